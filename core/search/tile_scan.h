// The inner loop of a search, in the widest SIMD that the processor has.

#ifndef GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_
#define GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/similarity/weights.h"

namespace graphkin {

// A tile is as many graphs as one cache line has bits.
inline constexpr size_t kTileSize = 512;
inline constexpr size_t kTileWords = kTileSize / 64;

// A bit for each graph of a tile.
struct alignas(64) TileRow {
  std::array<uint64_t, kTileWords> words;
};

struct TileQuery {
  std::span<const uint32_t> rows;   // Of the features that the query has.
  std::span<const Weight> weights;  // For each of `rows`; empty if all are 1.
  Weight total;                     // Of all the query's features.
  double floor;                     // The lowest score that is of interest.
};

struct TileResult {
  // Every graph that reaches the floor, and perhaps some a hair below it.
  TileRow promising;
  // What each promising graph shares with the query.
  std::array<Weight, kTileSize> shared;
};

// `totals` has the weight of each graph's features, and `shared_elsewhere` that
// of those it shares with the query outside `rows`; kTileSize values each.
void ScanTile(const TileRow* rows, const Weight* totals,
              const Weight* shared_elsewhere, const TileQuery& query,
              TileResult& result);

// The name of the instruction set that ScanTile uses.
const char* SimdTarget();

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_
