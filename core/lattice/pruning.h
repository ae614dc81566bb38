#ifndef GRAPHKIN_CORE_LATTICE_PRUNING_H_
#define GRAPHKIN_CORE_LATTICE_PRUNING_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"

namespace graphkin {

// A graph that is still being changed.
struct Draft {
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  std::vector<VertexId> origins;  // The vertex behind each, in another graph.
};

// Takes out of `draft` all that upward rules can remove while `keeps` stays
// true, trying later edges first. `keeps` must be true of `draft`, and of any
// graph if it is true of a part of it. Vertices must be numbered in the order
// in which a search of the graph, along its edges in their order, finds them.
// Stops early if `budget` runs out.
void Prune(Draft& draft, absl::FunctionRef<bool(const Draft&)> keeps,
           Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PRUNING_H_
