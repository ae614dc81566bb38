#ifndef GRAPHKIN_CORE_GRAPH_SIGNATURES_H_
#define GRAPHKIN_CORE_GRAPH_SIGNATURES_H_

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>

#include "absl/container/inlined_vector.h"

namespace graphkin {

// Most graphs that need a canonical form are tiny, and allocation would be most
// of their cost.
template <typename T>
using SmallVector = absl::InlinedVector<T, 32>;

// Ranks sequences of numbers. Unlike hashes, ranks cannot collide.
class Signatures {
 public:
  void Clear() {
    words_.resize(0);
    starts_.resize(0);
  }

  // Begins a sequence, which Add continues.
  void Start() { starts_.push_back(words_.size()); }
  void Add(uint32_t word) { words_.push_back(word); }

  // Sorts the sequences, and returns how many different ones there are.
  uint32_t Sort() {
    sorted_.resize(starts_.size());
    ranks_.resize(starts_.size());
    starts_.push_back(words_.size());
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::sort(sorted_, [&](uint32_t a, uint32_t b) {
      return std::ranges::lexicographical_compare(Words(a), Words(b));
    });
    uint32_t count = 0;
    for (size_t i = 0; i < sorted_.size(); ++i) {
      const bool repeats =
          i > 0 && std::ranges::equal(Words(sorted_[i - 1]), Words(sorted_[i]));
      if (!repeats) ++count;
      ranks_[sorted_[i]] = count - 1;
    }
    return count;
  }

  // After Sort. Sequences are numbered in the order of their Start.
  uint32_t Rank(uint32_t sequence) const { return ranks_[sequence]; }
  std::span<const uint32_t> sorted() const { return sorted_; }

 private:
  std::span<const uint32_t> Words(uint32_t sequence) const {
    return {words_.data() + starts_[sequence],
            words_.data() + starts_[sequence + 1]};
  }

  absl::InlinedVector<uint32_t, 128> words_;
  SmallVector<uint32_t> starts_;
  SmallVector<uint32_t> sorted_;
  SmallVector<uint32_t> ranks_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_SIGNATURES_H_
