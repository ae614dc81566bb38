#ifndef GRAPHKIN_CORE_LATTICE_REMAINDER_H_
#define GRAPHKIN_CORE_LATTICE_REMAINDER_H_

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/subgraph.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// What a specific graph says beyond a general one that subsumes it: a most
// general graph that subsumes the specific one, but neither the general one nor
// an upward refinement of the specific one that the general one subsumes. It is
// empty if the two are equivalent.
struct Remainder {
  // Its `vertices` say where it lies in the input.
  Subgraph property;
  // If false the budget ran out, and the remainder is some generalization of
  // `property`.
  bool exact = true;
};

// The paper's Algorithm 1. Of several remainders it picks one by structure and
// label text alone. Fails if `general` is found not to subsume `specific`, or
// if the budget's cancellation fires. kDefaultDisintegrationBudget suits it.
absl::StatusOr<Remainder> RemainderOf(const Graph& general,
                                      const Graph& specific,
                                      const LabelTable& labels,
                                      Relation relation, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_REMAINDER_H_
