// What the searches of this folder pay for work that counts no steps itself.
// The prices keep a step near the same time everywhere, and what a search holds
// in memory to about a byte for each step of its budget.

#ifndef GRAPHKIN_CORE_LATTICE_COSTS_H_
#define GRAPHKIN_CORE_LATTICE_COSTS_H_

#include <cstdint>

#include "core/graph/graph.h"

namespace graphkin {

// To keep a vertex, an edge or a choice for later.
inline constexpr uint64_t kStepsToKeep = 64;

inline uint64_t ElementCount(const Graph& graph) {
  return uint64_t{graph.vertex_count()} + graph.edge_count();
}

// To keep a graph, and to put it in canonical order.
inline uint64_t StepsToList(const Graph& graph) {
  return 2 * kStepsToKeep * (ElementCount(graph) + 8);
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_COSTS_H_
