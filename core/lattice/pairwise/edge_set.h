#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_SET_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_SET_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/base/bitset.h"
#include "core/graph/graph.h"

namespace graphkin::pairwise {

// A set of edges below 64 * Words that fits in registers.
template <size_t Words>
class EdgeSet {
 public:
  bool Has(EdgeId e) const { return (words_[WordOf(e)] & BitOf(e)) != 0; }
  void Add(EdgeId e) { words_[WordOf(e)] |= BitOf(e); }
  void Remove(EdgeId e) { words_[WordOf(e)] &= ~BitOf(e); }

  bool Any() const {
    uint64_t any = 0;
    for (const uint64_t word : words_) any |= word;
    return any != 0;
  }

  // Spelled out, because std::popcount is a library call on baseline x86-64.
  uint32_t Count() const {
    uint32_t count = 0;
    for (uint64_t x : words_) {
      x -= x >> 1 & 0x5555555555555555;
      x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
      count += ((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
    }
    return count;
  }

  // The set must not be empty.
  EdgeId First() const {
    size_t w = 0;
    while (w + 1 < Words && words_[w] == 0) ++w;
    return 64 * w + std::countr_zero(words_[w]);
  }

  template <typename Visit>
  void ForEach(Visit&& visit) const {
    for (size_t w = 0; w < Words; ++w) ForEachBit(words_[w], 64 * w, visit);
  }

  EdgeSet& operator|=(const EdgeSet& other) {
    for (size_t w = 0; w < Words; ++w) words_[w] |= other.words_[w];
    return *this;
  }
  EdgeSet& operator&=(const EdgeSet& other) {
    for (size_t w = 0; w < Words; ++w) words_[w] &= other.words_[w];
    return *this;
  }
  EdgeSet& operator-=(const EdgeSet& other) {
    for (size_t w = 0; w < Words; ++w) words_[w] &= ~other.words_[w];
    return *this;
  }

  friend EdgeSet operator|(EdgeSet a, const EdgeSet& b) { return a |= b; }
  friend EdgeSet operator&(EdgeSet a, const EdgeSet& b) { return a &= b; }
  friend EdgeSet operator-(EdgeSet a, const EdgeSet& b) { return a -= b; }
  friend bool operator==(const EdgeSet&, const EdgeSet&) = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const EdgeSet& set) {
    for (const uint64_t word : set.words_) {
      hash = Hash::combine(std::move(hash), word);
    }
    return hash;
  }

 private:
  static size_t WordOf(EdgeId e) { return Words == 1 ? 0 : e / 64; }
  static uint64_t BitOf(EdgeId e) { return uint64_t{1} << e % 64; }

  std::array<uint64_t, Words> words_ = {};
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_SET_H_
