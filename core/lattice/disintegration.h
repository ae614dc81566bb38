#ifndef GRAPHKIN_CORE_LATTICE_DISINTEGRATION_H_
#define GRAPHKIN_CORE_LATTICE_DISINTEGRATION_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/remainder.h"
#include "core/lattice/subgraph.h"
#include "core/refinement/rule.h"
#include "core/subsumption/relation.h"

namespace graphkin {

inline constexpr uint64_t kDefaultDisintegrationBudget = 50'000'000;

// The `vertices` of both graphs are those of the graph that is disintegrated.
struct DisintegrationStep {
  Rule rule;
  uint32_t component;  // Counted in the order in which they are taken.
  Subgraph result;     // What is left of that component.
  Remainder remainder;
};

struct Disintegration {
  std::vector<DisintegrationStep> steps;
  // If the budget ran out before the empty graph, at most this many are
  // missing.
  uint64_t missing_steps = 0;
  // No step is missing, and every remainder is exact.
  bool exact = true;
};

// Takes each component along the path of PathRule to the empty graph. Without
// object identity a step starts from the core of the last result. Chains are
// those of ForOperators(relation). A smaller budget changes no step's result
// and no exact remainder. Fails only if the budget's cancellation fires.
absl::StatusOr<Disintegration> Disintegrate(const Graph& graph,
                                            const LabelTable& labels,
                                            Relation relation, Budget& budget);

// The same, in memory that does not grow with the steps: each is shown to
// `visit` and then dropped. Returns the `missing_steps`.
absl::StatusOr<uint64_t> VisitDisintegration(
    const Graph& graph, const LabelTable& labels, Relation relation,
    Budget& budget, absl::FunctionRef<void(const DisintegrationStep&)> visit);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_DISINTEGRATION_H_
