#include "core/lattice/label_joins.h"

#include <algorithm>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/lattice/costs.h"

namespace graphkin {

LabelJoins::List LabelJoins::OfOrdered(LabelId a, LabelId b, Budget& budget) {
  const auto [it, is_new] = known_.try_emplace({a, b});
  if (is_new) {
    budget.Spend(2 * kStepsToKeep);
    // The deeper label tends to have fewer descendants. If one covers the
    // other, that is also the answer.
    it->second = table_->Depth(a) >= table_->Depth(b) ? Search(a, b, budget)
                                                      : Search(b, a, budget);
  }
  return it->second;
}

// Goes down from `start`, and no further than to what `other` covers.
LabelJoins::List LabelJoins::Search(LabelId start, LabelId other,
                                    Budget& budget) const {
  constexpr uint64_t kStepsPerLabel = 16;
  const LabelOrder order(*table_, LabelOrder::Star::kOrdinary);
  std::vector<LabelId> common;
  std::vector<LabelId> open = {start};
  absl::flat_hash_set<LabelId> seen;
  while (!open.empty()) {
    const LabelId label = open.back();
    open.pop_back();
    budget.Spend(kStepsPerLabel);
    if (order.Covers(other, label)) {
      common.push_back(label);
      continue;
    }
    for (const LabelId child : table_->DirectChildren(label)) {
      if (seen.insert(child).second) open.push_back(child);
    }
  }
  std::ranges::sort(common, {}, [&](LabelId label) {
    return std::pair(table_->Depth(label), table_->Text(label));
  });
  List joins;
  for (const LabelId label : common) {
    const auto covers = [&](LabelId kept) { return order.Covers(kept, label); };
    if (std::ranges::none_of(joins, covers)) joins.push_back(label);
  }
  return joins;
}

}  // namespace graphkin
