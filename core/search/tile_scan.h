// The inner loop of a search, in the widest SIMD that the processor has.

#ifndef GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_
#define GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/similarity/weights.h"

namespace graphkin {

// A tile is as many graphs as one cache line has bits.
inline constexpr size_t kTileSize = 512;
inline constexpr size_t kTileWords = kTileSize / 64;

// A bit for each graph of a tile.
struct alignas(64) TileRow {
  std::array<uint64_t, kTileWords> words;
};

// Weighs a query's rows in whole units, rounded up, so that they can be summed
// bit by bit. The rarest come first, in stages: most tiles have no graph with
// enough of those, and their other rows are never read.
class CoarseRows {
 public:
  struct Stage {
    // For each bit, the rows whose weight has it.
    std::vector<std::vector<uint32_t>> by_bit;
    uint64_t units_after = 0;  // Of all later stages.
  };

  // Higher rows are rarer. `weights` has one for each of `rows`, or is empty if
  // all are 1; the sums are then exact. `total` is the weight of all the
  // query's features.
  CoarseRows(std::span<const uint32_t> rows, std::span<const Weight> weights,
             Weight total);

  Weight unit() const { return unit_; }

  // The bits that a sum can have.
  size_t depth() const { return depth_; }

  std::span<const Stage> stages() const { return stages_; }

 private:
  Weight unit_ = 1;
  size_t depth_ = 0;
  std::vector<Stage> stages_;
};

// The graphs of one tile, as one query sees them.
struct Tile {
  const TileRow* rows;
  // These two have a value for each graph.
  const Weight* totals;     // The weight of its features.
  const Weight* elsewhere;  // What it shares with the query outside `rows`.
  Weight least_total;
  Weight most_elsewhere;
};

struct TileResult {
  // Every graph that reaches the floor, and some that fall a little short.
  TileRow promising;
  // At least what each promising graph shares with the query.
  std::array<Weight, kTileSize> shared;
};

// `total` is the query's weight, and `floor` the lowest score of interest.
void ScanTile(const Tile& tile, const CoarseRows& rows, Weight total,
              double floor, TileResult& result);

// The name of the instruction set that ScanTile uses.
const char* SimdTarget();

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_TILE_SCAN_H_
