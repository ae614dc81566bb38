#ifndef GRAPHKIN_CORE_DRAWING_RANKS_H_
#define GRAPHKIN_CORE_DRAWING_RANKS_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin::drawing {

// A layer for each vertex, from 0, such that only loops stay within one. Edges
// lead to later layers, or if `upward` to earlier ones, but for those that
// close a cycle. An undirected graph hangs from its best connected vertex.
std::vector<uint32_t> RankVertices(const Graph& graph, bool upward);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_RANKS_H_
