#ifndef GRAPHKIN_CORE_DRAWING_RINGS_H_
#define GRAPHKIN_CORE_DRAWING_RINGS_H_

#include <vector>

#include "core/graph/graph.h"

namespace graphkin::drawing {

// Its vertices, in order around it.
using Ring = std::vector<VertexId>;

// For each edge of an undirected graph, the shortest ring through it if that
// has three to eight vertices; else an empty one. It starts at the edge's
// target and ends at its source.
std::vector<Ring> RingsOfEdges(const Graph& graph);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_RINGS_H_
