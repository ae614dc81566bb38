#include "core/search/top_k.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"

namespace graphkin {
namespace {

constexpr size_t kBoundsPerTask = 64;

struct Candidate {
  const Member* graph = nullptr;
  double bound = 1;
  std::optional<Score> score;
};

absl::StatusOr<std::vector<Candidate>> ByPromise(const Scorer& scorer,
                                                 std::span<const Member> graphs,
                                                 const Context& context) {
  std::vector<Candidate> candidates(graphs.size());
  GK_RETURN_IF_ERROR(context.ForEachRun(
      graphs.size(), kBoundsPerTask, [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) {
          candidates[i] = {&graphs[i], scorer.UpperBound(graphs[i]), {}};
        }
        return absl::OkStatus();
      }));
  std::ranges::sort(candidates, [](const Candidate& a, const Candidate& b) {
    if (a.bound != b.bound) return a.bound > b.bound;
    return a.graph->record->id() < b.graph->record->id();
  });
  return candidates;
}

// Timing decides whether a graph that cannot enter was scored, so its own bound
// must clear it here too.
std::optional<Hit> BestContender(std::span<const Candidate> candidates,
                                 Ranking& ranking) {
  std::optional<Hit> best;
  for (const auto& [graph, bound, score] : candidates) {
    if (!score || score->exact) continue;
    const Hit at_most{graph->record, std::min(bound, score->upper_bound)};
    if (ranking.Admits(at_most) && (!best || Outranks(at_most, *best))) {
      best = at_most;
    }
  }
  return best;
}

}  // namespace

SearchResult SearchResult::Exactly(std::span<const Hit> hits) {
  SearchResult result;
  result.hits.reserve(hits.size());
  for (const Hit& hit : hits) {
    result.hits.push_back({hit.graph, Score::Exactly(hit.score)});
  }
  return result;
}

absl::StatusOr<SearchResult> TopKByBounds(const Scorer& scorer,
                                          std::span<const Member> graphs,
                                          const RankingOptions& options,
                                          const Context& context) {
  GK_ASSIGN_OR_RETURN(auto candidates, ByPromise(scorer, graphs, context));
  Ranking ranking(options);
  GK_RETURN_IF_ERROR(
      context.ForEach(candidates.size(), [&](size_t i) -> absl::Status {
        auto& [graph, bound, score] = candidates[i];
        if (!ranking.Admits({graph->record, bound})) return absl::OkStatus();
        GK_ASSIGN_OR_RETURN(score,
                            scorer.ScoreOf(*graph, ranking.floor(), context));
        ranking.Offer({graph->record, score->value});
        return absl::OkStatus();
      }));

  SearchResult result;
  result.contender = BestContender(candidates, ranking);
  result.exact = !result.contender;
  absl::flat_hash_map<const GraphRecord*, Score> scores;
  for (const Candidate& candidate : candidates) {
    if (candidate.score) scores[candidate.graph->record] = *candidate.score;
  }
  for (const Hit& hit : std::move(ranking).Finish()) {
    result.hits.push_back({hit.graph, scores[hit.graph]});
    if (!result.hits.back().score.exact) result.exact = false;
  }
  return result;
}

}  // namespace graphkin
