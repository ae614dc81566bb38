// The `alignment` measure.

#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/score.h"

namespace graphkin {

// A step is about one cell of a matrix read, so this is under a second.
inline constexpr uint64_t kDefaultAlignmentBudget = 100'000'000;

// The vertices, or the edges, of two graphs side by side.
struct Pairing {
  struct Pair {
    uint32_t first;
    uint32_t second;
    // The deepest common ancestor of their labels. Empty if the labels are flat
    // and differ, as they may at the ends of paired edges.
    std::optional<LabelId> common;
    uint32_t worth;
  };

  std::vector<Pair> pairs;  // By rising `first`.
  std::vector<uint32_t> only_first;
  std::vector<uint32_t> only_second;
};

struct Alignment {
  Score score() const;

  // Shared over one total; 1 if that is 0.
  double precision() const;
  double recall() const;

  uint64_t shared = 0;
  uint64_t shared_bound = 0;  // Above `shared` only if the search was cut off.
  uint64_t first_total = 0;
  uint64_t second_total = 0;

  // Their worths add up to `shared`. A pair that is worth nothing is there only
  // as the end of a pair of edges.
  Pairing vertices;
  Pairing edges;
};

// Pairs vertices one to one, and then edges between paired ends, so that the
// pairs are worth the most. Both graphs must be directed, or neither. Fails
// only if cancelled.
//
// Whatever the budget, isomorphic graphs score 1 and any others get a greedy
// alignment. That is all for graphs with over a million pairs of vertices, or
// half as many ways to pair edges: a search would take too much memory.
//
// The search is cut off once the score's upper bound is below `floor`, but is
// not steered by it.
absl::StatusOr<Alignment> Align(const Graph& first, const Graph& second,
                                const LabelTable& table, Budget& budget,
                                double floor = 0);

// Twice `shared` over the sum of the totals; 1 if that is 0.
double AlignmentScore(uint64_t shared, uint64_t first_total,
                      uint64_t second_total);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_H_
