// Hashes that are the same in every process and on every machine.

#ifndef GRAPHKIN_CORE_BASE_HASH_H_
#define GRAPHKIN_CORE_BASE_HASH_H_

#include <cstdint>
#include <string_view>

namespace graphkin {

uint64_t HashText(std::string_view text);

// A bijection in which every input bit reaches every output bit (the constants
// are SplitMix64's). Sums of mixed values make sound hashes of multisets.
constexpr uint64_t Mix(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

// The hash of a sequence.
template <typename... Rest>
constexpr uint64_t HashOf(uint64_t first, Rest... rest) {
  ((first = Mix((first + 1) * 0x9e3779b97f4a7c15 + uint64_t{rest})), ...);
  return first;
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_HASH_H_
