#ifndef GRAPHKIN_CORE_SUBSUMPTION_MATCHER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_MATCHER_H_

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/subsumption/problem.h"

namespace graphkin {

struct Subsumption {
  Verdict verdict;
  Witness witness = {};  // Only for kYes.
};

// Decides whether the pattern subsumes the target. A step of the budget is
// about one vertex or edge looked at. Fails only if the budget's cancellation
// fires.
absl::StatusOr<Subsumption> Subsumes(const Problem& problem, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_MATCHER_H_
