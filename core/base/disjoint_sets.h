#ifndef GRAPHKIN_CORE_BASE_DISJOINT_SETS_H_
#define GRAPHKIN_CORE_BASE_DISJOINT_SETS_H_

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace graphkin {

// A partition of the numbers below a count. Each set is known by its leader.
class DisjointSets {
 public:
  // Each number starts in a set of its own.
  explicit DisjointSets(size_t count) : above_(count) {
    std::iota(above_.begin(), above_.end(), 0);
  }

  uint32_t Leader(uint32_t member) {
    while (above_[member] != member) {
      member = above_[member] = above_[above_[member]];
    }
    return member;
  }

  // The leader of `kept` leads the union.
  void Join(uint32_t kept, uint32_t merged) {
    const uint32_t leader = Leader(kept);
    above_[Leader(merged)] = leader;
  }

 private:
  std::vector<uint32_t> above_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_DISJOINT_SETS_H_
