// Highway compiles this file once for each instruction set.

#include "core/search/tile_scan.h"

#include <bit>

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
using Planes = std::array<TileRow, 32>;

// Adds two bits to each bit of `sum`, and returns the carry.
HWY_INLINE Vector AddPair(Vector& sum, Vector a, Vector b) {
  const Vector differ = hn::Xor(a, b);
  const Vector carry = hn::OrAnd(hn::And(a, b), differ, sum);
  sum = hn::Xor(sum, differ);
  return carry;
}

// Counts in how many of `chosen` rows each graph is, for the graphs in one
// vector from `word` on. Carry-save adders take about three operations a row.
void CountColumn(const TileRow* rows, std::span<const uint32_t> chosen,
                 size_t word, size_t depth, Planes& planes) {
  const auto row = [&](size_t i) HWY_ATTR {
    return i < chosen.size() ? hn::Load(kWords, &rows[chosen[i]].words[word])
                             : hn::Zero(kWords);
  };
  const auto plane = [&](size_t p) { return &planes[p].words[word]; };
  for (size_t p = 3; p < depth; ++p) {
    hn::Store(hn::Zero(kWords), kWords, plane(p));
  }
  Vector ones = hn::Zero(kWords);
  Vector twos = ones;
  Vector fours = ones;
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

// A bit for each lane in which shared / (query + total - shared) >= floor.
HWY_INLINE uint64_t ReachFloor(Vector shared, Vector totals,
                               const TileQuery& query) {
  constexpr hn::Rebind<double, Words> kReals;
  const auto real = [&](Vector whole) HWY_ATTR {
    return hn::ConvertTo(kReals,
                         hn::BitCast(hn::RebindToSigned<Words>(), whole));
  };
  const double share = kSlack * query.floor / (1 + query.floor);
  const auto both = real(hn::Add(totals, hn::Set(kWords, query.total)));
  std::array<uint8_t, 8> bits = {};
  hn::StoreMaskBits(kReals,
                    hn::Ge(real(shared), hn::Mul(both, hn::Set(kReals, share))),
                    bits.data());
  return bits[0];
}

// Adds `weight(i)` to each graph in `row(i)`, for i below `count`, and compares
// the sums with the floor.
template <typename Row, typename RowWeight>
HWY_INLINE void SumRows(size_t count, Row row, RowWeight weight,
                        const Weight* totals, const Weight* start,
                        const TileQuery& query, TileResult& result) {
  result.promising = {};
  for (size_t first = 0; first < kTileSize; first += kBlock * kLanes) {
    Vector sums[kBlock];  // std::array drops the alignment.
#pragma GCC unroll 8
    for (size_t v = 0; v < kBlock; ++v) {
      sums[v] = hn::LoadU(kWords, start + first + v * kLanes);
    }
    for (size_t i = 0; i < count; ++i) {
      const uint64_t& bits = row(i).words[first / 64];
      const Vector addend = hn::Set(kWords, weight(i));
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
      promising |= ReachFloor(sums[v], hn::LoadU(kWords, totals + at), query)
                   << (at % 64);
    }
    result.promising.words[first / 64] |= promising;
  }
}

void Scan(const TileRow* rows, const Weight* totals, const Weight* start,
          const TileQuery& query, TileResult& result) {
  if (!query.weights.empty()) {
    SumRows(
        query.rows.size(),
        [&](size_t i) -> const TileRow& { return rows[query.rows[i]]; },
        [&](size_t i) { return query.weights[i]; }, totals, start, query,
        result);
    return;
  }
  Planes planes;
  const size_t depth = std::bit_width(query.rows.size());
  for (size_t word = 0; word < kTileWords; word += kLanes) {
    CountColumn(rows, query.rows, word, depth, planes);
  }
  SumRows(
      depth, [&](size_t p) -> const TileRow& { return planes[p]; },
      [](size_t p) { return Weight{1} << p; }, totals, start, query, result);
}

const char* Target() { return hwy::TargetName(HWY_TARGET); }

}  // namespace
}  // namespace graphkin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graphkin {

HWY_EXPORT(Scan);
HWY_EXPORT(Target);

void ScanTile(const TileRow* rows, const Weight* totals,
              const Weight* shared_elsewhere, const TileQuery& query,
              TileResult& result) {
  HWY_DYNAMIC_DISPATCH(Scan)(rows, totals, shared_elsewhere, query, result);
}

const char* SimdTarget() { return HWY_DYNAMIC_DISPATCH(Target)(); }

}  // namespace graphkin
#endif
