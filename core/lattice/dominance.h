#ifndef GRAPHKIN_CORE_LATTICE_DOMINANCE_H_
#define GRAPHKIN_CORE_LATTICE_DOMINANCE_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/budget.h"
#include "core/lattice/costs.h"
#include "core/subsumption/matcher.h"

namespace graphkin {

// Subsumes, for a search that asks very often: it also pays for setting the
// matcher up. A cancellation gives kUnknown, and stays in the budget's status.
inline Subsumption TrySubsumes(const Problem& problem, Budget& budget) {
  constexpr uint64_t kStepsPerElement = 32;
  if (!budget.Spend(kStepsPerElement * (ElementCount(problem.pattern) +
                                        ElementCount(problem.target)))) {
    return {Verdict::kUnknown};
  }
  return Subsumes(problem, budget).value_or(Subsumption{Verdict::kUnknown});
}

// Drops each item that an earlier one dominates, which must be transitive.
// `dominates(earlier, later)` gives a Verdict, and at the first kUnknown all
// that is left is dropped too. Returns whether there was none.
template <typename Item, typename Dominates>
bool DropDominated(std::vector<Item>& items, Dominates dominates) {
  std::vector<Item> kept;
  Verdict verdict = Verdict::kNo;
  for (size_t i = 0; i < items.size() && verdict != Verdict::kUnknown; ++i) {
    const bool stays = std::ranges::all_of(kept, [&](const Item& earlier) {
      verdict = dominates(earlier, items[i]);
      return verdict == Verdict::kNo;
    });
    if (stays) kept.push_back(std::move(items[i]));
  }
  items = std::move(kept);
  return verdict != Verdict::kUnknown;
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_DOMINANCE_H_
