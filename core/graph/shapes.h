// The shapes that a graph can have. All take linear time and no recursion.

#ifndef GRAPHKIN_CORE_GRAPH_SHAPES_H_
#define GRAPHKIN_CORE_GRAPH_SHAPES_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin {

// Directions are ignored, except in `dag`.
struct Shapes {
  uint32_t components;
  bool connected;  // At most one component.
  bool tree;       // One component, with no cycle, loop or parallel edge.
  bool dag;
  std::vector<EdgeId> bridges;
};

Shapes ShapesOf(const Graph& graph);

// Whether `graph` is directed and has no directed cycle. A loop is a cycle.
bool IsDag(const Graph& graph);

// The edges whose removal would split their component, in ascending order.
std::vector<EdgeId> Bridges(const Graph& graph);

// Whether two edges have the same source and the same target, or in an
// undirected graph the same ends.
bool HasParallelEdges(const Graph& graph);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_SHAPES_H_
