#ifndef GRAPHKIN_CORE_BASE_BITSET_H_
#define GRAPHKIN_CORE_BASE_BITSET_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace graphkin {

// Calls `visit` with `base` plus the position of each set bit, lowest first.
template <typename Visit>
void ForEachBit(uint64_t word, size_t base, Visit&& visit) {
  for (; word != 0; word &= word - 1) visit(base + std::countr_zero(word));
}

// A set of the numbers below a size that is fixed at construction.
class Bitset {
 public:
  Bitset() = default;
  explicit Bitset(size_t size, bool full = false)
      : words_((size + 63) / 64, full ? ~uint64_t{0} : 0) {
    if (full && size % 64 != 0) words_.back() >>= 64 - size % 64;
  }

  bool Has(size_t i) const { return (words_[i / 64] >> (i % 64) & 1) != 0; }
  void Add(size_t i) { words_[i / 64] |= uint64_t{1} << (i % 64); }
  void Remove(size_t i) { words_[i / 64] &= ~(uint64_t{1} << (i % 64)); }

  // `other` must have the same size.
  void Intersect(const Bitset& other) {
    for (size_t w = 0; w < words_.size(); ++w) words_[w] &= other.words_[w];
  }

  bool Empty() const {
    return std::ranges::all_of(words_, [](uint64_t w) { return w == 0; });
  }

  size_t Count() const {
    size_t count = 0;
    for (const uint64_t word : words_) count += std::popcount(word);
    return count;
  }

  // `visit` may remove the member that it is given.
  template <typename Visit>
  void ForEach(Visit&& visit) const {
    for (size_t w = 0; w < words_.size(); ++w) {
      ForEachBit(words_[w], w * 64, visit);
    }
  }

  std::span<uint64_t> words() { return words_; }
  std::span<const uint64_t> words() const { return words_; }

 private:
  std::vector<uint64_t> words_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_BITSET_H_
