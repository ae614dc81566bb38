#ifndef GRAPHKIN_CORE_LEARNING_CLASSIFIER_H_
#define GRAPHKIN_CORE_LEARNING_CLASSIFIER_H_

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "core/search/searcher.h"

namespace graphkin {

// The commonest class among `neighbors`, which are nearest first. A tie goes to
// the tied class with the nearest member. Empty if there are none.
std::string_view Vote(std::span<const Neighbor> neighbors);

struct Classification {
  // Lives as long as the corpus. Empty if no graph could vote, as when all
  // score below RankingOptions::min_score.
  std::string_view class_name;
  SearchResult neighbors;  // Those that voted.
};

// Gives a query the majority class of the nearest graphs that have a class. The
// corpus must outlive it. Thread-safe.
class Classifier {
 public:
  // Fails if no graph that the filter chooses has a class.
  static absl::StatusOr<Classifier> Create(const Corpus& corpus,
                                           const MeasureOptions& options,
                                           Filter filter,
                                           const Context& context);

  // `ranking.k` graphs vote.
  absl::StatusOr<Classification> Classify(const GraphRecord& query,
                                          const RankingOptions& ranking,
                                          const Context& context) const;

 private:
  explicit Classifier(Searcher searcher) : searcher_(std::move(searcher)) {}

  Searcher searcher_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_CLASSIFIER_H_
