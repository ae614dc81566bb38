#ifndef GRAPHKIN_CORE_SUBSUMPTION_COLORS_H_
#define GRAPHKIN_CORE_SUBSUMPTION_COLORS_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin {

// A hash of what lies within `rounds` edges of each vertex, labels ignored. An
// isomorphism takes each vertex to one of the same color.
std::vector<uint64_t> ShapeColors(const Graph& graph, int rounds);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_COLORS_H_
