#ifndef GRAPHKIN_CORE_SEARCH_TOP_K_H_
#define GRAPHKIN_CORE_SEARCH_TOP_K_H_

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/search/ranking.h"
#include "core/search/scorer.h"
#include "core/similarity/score.h"

namespace graphkin {

struct Neighbor {
  friend bool operator==(const Neighbor&, const Neighbor&) = default;

  const GraphRecord* graph;
  Score score;
};

struct SearchResult {
  // For hits that are all exact.
  static SearchResult Exactly(std::span<const Hit> hits);

  std::vector<Neighbor> hits;  // By falling Score::value, and then by id.

  // Whether all hits are exact, and no graph whose score is not could enter.
  bool exact = true;

  // Of the graphs whose score is not exact and that could enter, the one that
  // could rank highest, with its bound. Shards need it to merge `exact`.
  std::optional<Hit> contender = {};
};

// What scoring every graph would give, whatever the timing of threads. Scores
// graphs in parallel by falling bound, and skips those that can no longer
// enter.
absl::StatusOr<SearchResult> TopKByBounds(const Scorer& scorer,
                                          std::span<const Member> graphs,
                                          const RankingOptions& options,
                                          const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_TOP_K_H_
