#ifndef GRAPHKIN_CORE_SUBSUMPTION_CULPRITS_H_
#define GRAPHKIN_CORE_SUBSUMPTION_CULPRITS_H_

#include <algorithm>
#include <cstdint>

#include "absl/container/inlined_vector.h"

namespace graphkin {

// The levels of a search whose choices had a part in a dead end. Its size is
// bounded: beyond that it blames all early levels, which is always safe.
class Culprits {
 public:
  bool empty() const { return all_below_ == 0 && levels_.empty(); }

  // Must not be empty.
  uint32_t latest() const {
    return levels_.empty() ? all_below_ - 1 : levels_.back();
  }

  void Clear() {
    all_below_ = 0;
    levels_.resize(0);
  }

  void Add(uint32_t level) {
    if (level < all_below_) return;
    auto* const at = std::ranges::lower_bound(levels_, level);
    if (at != levels_.end() && *at == level) return;
    levels_.insert(at, level);
    if (levels_.size() > kMaxLevels) AddAllBelow(levels_.front() + 1);
  }

  void AddAllBelow(uint32_t level) {
    if (level <= all_below_) return;
    all_below_ = level;
    levels_.erase(levels_.begin(), std::ranges::lower_bound(levels_, level));
  }

  // Adds those of `other` that lie below `limit`.
  void Merge(const Culprits& other, uint32_t limit) {
    AddAllBelow(std::min(other.all_below_, limit));
    for (const uint32_t level : other.levels_) {
      if (level < limit) Add(level);
    }
  }

 private:
  static constexpr size_t kMaxLevels = 64;

  uint32_t all_below_ = 0;
  absl::InlinedVector<uint32_t, 6> levels_;  // Sorted; none below all_below_.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_CULPRITS_H_
