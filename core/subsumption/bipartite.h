#ifndef GRAPHKIN_CORE_SUBSUMPTION_BIPARTITE_H_
#define GRAPHKIN_CORE_SUBSUMPTION_BIPARTITE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"

namespace graphkin {

// Gives each group as many of its options as it demands, and no item to two
// groups. Treating equal askers as one group keeps a star of twins linear.
// Reuse an instance to save its allocations.
class Bipartite {
 public:
  void Clear();

  // Groups are numbered from 0 as they are added.
  void AddGroup(uint32_t demand);

  // Offers `item` to the latest group, which must not have it yet. Memory grows
  // with the largest item.
  void AddOption(uint32_t item);

  // Whether all demands can be met. Also false if the budget runs out.
  bool Solve(Budget& budget);

  // After a failure: groups that together demand more than they are offered.
  std::span<const uint32_t> stuck() const { return reached_; }

  // After a success: the items that `group` got.
  void ForEachGiven(uint32_t group,
                    absl::FunctionRef<void(uint32_t)> visit) const;

  // After a success: the items without which there is no solution.
  void ForEachNeeded(Budget& budget, absl::FunctionRef<void(uint32_t)> visit);

 private:
  static constexpr uint32_t kNobody = ~uint32_t{0};

  struct Group {
    uint32_t missing;
    size_t begin;  // Its options.
    size_t end;
    // While a search has reached it: who wants which of its items.
    uint32_t asker = kNobody;
    uint32_t asked_item = 0;
  };

  std::span<const uint32_t> Options(uint32_t group) const {
    return {options_.data() + groups_[group].begin,
            options_.data() + groups_[group].end};
  }

  bool Augment(uint32_t start, Budget& budget);

  std::vector<Group> groups_;
  std::vector<uint32_t> options_;
  std::vector<uint32_t> owners_;  // By item.
  std::vector<uint32_t> reached_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_BIPARTITE_H_
