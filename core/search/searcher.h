#ifndef GRAPHKIN_CORE_SEARCH_SEARCHER_H_
#define GRAPHKIN_CORE_SEARCH_SEARCHER_H_

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/fragment_search.h"
#include "core/search/measure.h"
#include "core/search/property_search.h"
#include "core/search/scorer.h"
#include "core/search/top_k.h"

namespace graphkin {

// Compares a batch of queries with the graphs of a corpus, under any measure.
// The corpus must outlive it. Thread-safe.
//
// A query may have labels that the corpus lacks. One that states no direction
// takes the corpus's, and one that states the other is an error.
class Searcher {
 public:
  // The filter limits the hits; weights are always those of the whole corpus.
  static absl::StatusOr<Searcher> Create(const Corpus& corpus,
                                         const MeasureOptions& options,
                                         const Filter& filter,
                                         const Context& context);

  // Equals a full scan. To leave a stored query out of its own hits, name it in
  // `ranking.excluded`.
  absl::StatusOr<SearchResult> TopK(const GraphRecord& query,
                                    const RankingOptions& ranking,
                                    const Context& context) const;

  // The graphs that the filter chooses, in no useful order.
  std::vector<Member> Members() const;

  // Fills `scores` with one for each of `graphs`.
  absl::Status ScoreEach(const GraphRecord& query,
                         std::span<const Member> graphs,
                         std::span<Score> scores, const Context& context) const;

 private:
  struct Query {
    LabelTable labels;
    Graph graph;
  };

  Searcher(const Corpus& corpus, MeasureOptions options)
      : corpus_(&corpus), options_(std::move(options)) {}

  absl::StatusOr<Query> Prepare(const GraphRecord& record) const;

  // `query` must outlive the result.
  absl::StatusOr<std::unique_ptr<Scorer>> MakeScorer(
      const Query& query, const Context& context) const;

  const Corpus* corpus_;
  MeasureOptions options_;
  std::vector<Bitset> chosen_;  // By part.
  // Each only under its measure.
  std::optional<FragmentSearch> fragments_;
  std::optional<PropertySearch> properties_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SEARCHER_H_
