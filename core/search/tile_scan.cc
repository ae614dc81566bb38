// Highway compiles this file once for each instruction set.

#include "core/search/tile_scan.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>

#include "core/base/bitset.h"

// Arrays cannot hold the vectors of unknown size that these targets use.
#define HWY_DISABLED_TARGETS \
  (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/tile_scan.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "hwy/highway.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace graphkin::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<uint64_t, kTileWords>;
using Vector = hn::Vec<Words>;

constexpr Words kWords;
constexpr size_t kLanes = hn::MaxLanes(kWords);

// Vectors summed at a time; they stay in registers.
constexpr size_t kBlock = 8;

// Makes up for rounding, so that no graph at the floor is missed.
constexpr double kSlack = 1 - 1e-9;

// A count for each graph of a tile: row i has bit i of all counts.
using Planes = std::array<TileRow, 64>;

// Adds two bits to each bit of `sum`, and returns the carry.
HWY_INLINE Vector AddPair(Vector& sum, Vector a, Vector b) {
  const Vector differ = hn::Xor(a, b);
  const Vector carry = hn::OrAnd(hn::And(a, b), differ, sum);
  sum = hn::Xor(sum, differ);
  return carry;
}

// Adds 1 to `planes[0..depth)` for each of the `chosen` rows that a graph is
// in, for the graphs in one vector from `word` on. Carry-save adders take about
// three operations a row. Three planes are touched whatever the depth.
HWY_INLINE void AddRows(const TileRow* rows, std::span<const uint32_t> chosen,
                        size_t word, TileRow* planes, size_t depth) {
  const auto row = [&](size_t i) HWY_ATTR {
    return i < chosen.size() ? hn::Load(kWords, &rows[chosen[i]].words[word])
                             : hn::Zero(kWords);
  };
  const auto plane = [&](size_t p) { return &planes[p].words[word]; };
  Vector ones = hn::Load(kWords, plane(0));
  Vector twos = hn::Load(kWords, plane(1));
  Vector fours = hn::Load(kWords, plane(2));
  const auto add_four = [&](size_t i) HWY_ATTR {
    const Vector low = AddPair(ones, row(i), row(i + 1));
    return AddPair(twos, low, AddPair(ones, row(i + 2), row(i + 3)));
  };
  for (size_t i = 0; i < chosen.size(); i += 8) {
    const Vector low = add_four(i);
    Vector carry = AddPair(fours, low, add_four(i + 4));
    for (size_t p = 3; p < depth; ++p) {
      const Vector before = hn::Load(kWords, plane(p));
      hn::Store(hn::Xor(before, carry), kWords, plane(p));
      carry = hn::And(before, carry);
    }
  }
  hn::Store(ones, kWords, plane(0));
  hn::Store(twos, kWords, plane(1));
  hn::Store(fours, kWords, plane(2));
}

// The graphs whose count is `least` or more, which must fit in `depth` bits.
HWY_INLINE TileRow AtLeast(const Planes& planes, size_t depth, uint64_t least) {
  TileRow enough;
  for (size_t word = 0; word < kTileWords; word += kLanes) {
    Vector so_far = hn::Not(hn::Zero(kWords));  // Going by the lower bits.
    for (size_t p = 0; p < depth; ++p) {
      const Vector bit = hn::Load(kWords, &planes[p].words[word]);
      so_far =
          (least >> p) % 2 == 1 ? hn::And(so_far, bit) : hn::Or(so_far, bit);
    }
    hn::Store(so_far, kWords, &enough.words[word]);
  }
  return enough;
}

// The lanes of the `v`th vector of a block whose bits are set in `bits`.
HWY_INLINE hn::Mask<Words> LanesOf(const uint64_t& bits, size_t shift,
                                   size_t v) {
  if constexpr (kLanes == 8) {
    return hn::LoadMaskBits(kWords,
                            reinterpret_cast<const uint8_t*>(&bits) + v);
  }
  alignas(64) static constexpr std::array<uint64_t, 8> kBits = {
      1, 2, 4, 8, 16, 32, 64, 128};
  return hn::TestBit(hn::Set(kWords, bits >> (shift + v * kLanes)),
                     hn::Load(kWords, kBits.data()));
}

// A bit for each lane in which `shared` is at least this `share` of `both`.
HWY_INLINE uint64_t ReachShare(Vector shared, Vector both, double share) {
  constexpr hn::Rebind<double, Words> kReals;
  const auto real = [&](Vector whole) HWY_ATTR {
    return hn::ConvertTo(kReals,
                         hn::BitCast(hn::RebindToSigned<Words>(), whole));
  };
  std::array<uint8_t, 8> bits = {};
  hn::StoreMaskBits(
      kReals, hn::Ge(real(shared), hn::Mul(real(both), hn::Set(kReals, share))),
      bits.data());
  return bits[0];
}

// Turns the counts of one block of graphs into weights, and marks those that
// reach their own share.
HWY_INLINE void WeighBlock(const Tile& tile, const CoarseRows& rows,
                           const Planes& planes, size_t first, Weight total,
                           double share, TileResult& result) {
  Vector sums[kBlock];  // std::array drops the alignment.
#pragma GCC unroll 8
  for (size_t v = 0; v < kBlock; ++v) {
    sums[v] = hn::LoadU(kWords, tile.elsewhere + first + v * kLanes);
  }
  for (size_t p = 0; p < rows.depth(); ++p) {
    const uint64_t& bits = planes[p].words[first / 64];
    const Vector addend = hn::Set(kWords, rows.unit() << p);
#pragma GCC unroll 8
    for (size_t v = 0; v < kBlock; ++v) {
      sums[v] = hn::IfThenElse(LanesOf(bits, first % 64, v),
                               hn::Add(sums[v], addend), sums[v]);
    }
  }
  uint64_t promising = 0;
#pragma GCC unroll 8
  for (size_t v = 0; v < kBlock; ++v) {
    const size_t at = first + v * kLanes;
    hn::StoreU(sums[v], kWords, &result.shared[at]);
    const Vector both =
        hn::Add(hn::LoadU(kWords, tile.totals + at), hn::Set(kWords, total));
    promising |= ReachShare(sums[v], both, share) << (at % 64);
  }
  result.promising.words[first / 64] |= promising;
}

void Scan(const Tile& tile, const CoarseRows& rows, Weight total, double floor,
          TileResult& result) {
  result.promising = {};
  // shared / (both - shared) >= floor, solved for shared.
  const double share = kSlack * floor / (1 + floor);
  const double lacking = share * static_cast<double>(total + tile.least_total) -
                         static_cast<double>(tile.most_elsewhere);
  const auto least = static_cast<uint64_t>(
      std::ceil(std::max(lacking, 0.0) / static_cast<double>(rows.unit())));
  const size_t depth = rows.depth();
  if (least >> depth != 0) return;

  Planes planes;
  std::fill_n(planes.begin(), depth + 2, TileRow{});
  for (const auto& [by_bit, units_after] : rows.stages()) {
    for (size_t word = 0; word < kTileWords; word += kLanes) {
      for (size_t bit = 0; bit < by_bit.size(); ++bit) {
        if (by_bit[bit].empty()) continue;
        AddRows(tile.rows, by_bit[bit], word, &planes[bit], depth - bit);
      }
    }
    if (least > units_after &&
        AtLeast(planes, depth, least - units_after).words == TileRow{}.words) {
      return;
    }
  }
  // Most blocks have no graph that shares what even the lightest one needs.
  const TileRow enough = AtLeast(planes, depth, least);
  constexpr size_t kGraphs = kBlock * kLanes;
  for (size_t first = 0; first < kTileSize; first += kGraphs) {
    if (enough.words[first / 64] >> (first % 64) << (64 - kGraphs) != 0) {
      WeighBlock(tile, rows, planes, first, total, share, result);
    }
  }
}

const char* Target() { return hwy::TargetName(HWY_TARGET); }

}  // namespace
}  // namespace graphkin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graphkin {

HWY_EXPORT(Scan);
HWY_EXPORT(Target);

CoarseRows::CoarseRows(std::span<const uint32_t> rows,
                       std::span<const Weight> weights, Weight total) {
  // All rounding together stays below this part of the query's weight.
  constexpr Weight kPrecision = 32;
  constexpr size_t kFirstStage = 16;
  if (!weights.empty()) unit_ = total / (kPrecision * rows.size()) + 1;
  std::vector<std::pair<uint32_t, Weight>> rarest_first(rows.size());
  uint64_t left = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const Weight units = weights.empty() ? 1 : (weights[i] + unit_ - 1) / unit_;
    rarest_first[i] = {rows[i], units};
    left += units;
  }
  depth_ = std::bit_width(left);
  std::ranges::sort(rarest_first, std::greater());
  for (size_t i = 0, end = kFirstStage; i < rows.size(); end *= 2) {
    auto& by_bit = stages_.emplace_back().by_bit;
    for (; i < std::min(end, rows.size()); ++i) {
      const Weight units = rarest_first[i].second;
      by_bit.resize(std::max<size_t>(by_bit.size(), std::bit_width(units)));
      ForEachBit(units, 0, [&](size_t bit) {
        by_bit[bit].reserve(end);
        by_bit[bit].push_back(rarest_first[i].first);
      });
      left -= units;
    }
    stages_.back().units_after = left;
  }
}

void ScanTile(const Tile& tile, const CoarseRows& rows, Weight total,
              double floor, TileResult& result) {
  HWY_DYNAMIC_DISPATCH(Scan)(tile, rows, total, floor, result);
}

const char* SimdTarget() { return HWY_DYNAMIC_DISPATCH(Target)(); }

}  // namespace graphkin
#endif
