#ifndef GRAPHKIN_CORE_SEARCH_FRAGMENT_SEARCH_H_
#define GRAPHKIN_CORE_SEARCH_FRAGMENT_SEARCH_H_

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/bitset.h"
#include "core/search/corpus.h"
#include "core/search/ranking.h"

namespace graphkin {

// Exact top-k under the fragments measure, for a batch of queries. The corpus
// must outlive it. Thread-safe.
class FragmentSearch {
 public:
  // The filter limits the hits; weights are always those of the whole corpus.
  static absl::StatusOr<FragmentSearch> Create(const Corpus& corpus,
                                               Weighting weighting,
                                               const Filter& filter,
                                               const Context& context);

  // With weights that are not the corpus's own. They must outlive it.
  static absl::StatusOr<FragmentSearch> Create(const Corpus& corpus,
                                               const CorpusWeights& weights,
                                               const Filter& filter,
                                               const Context& context);

  const CorpusWeights& weights() const { return *weights_; }

  // `features` are what FragmentFeatures gives for the query.
  absl::StatusOr<std::vector<Hit>> TopK(std::span<const Feature> features,
                                        const RankingOptions& options,
                                        const Context& context) const;

 private:
  FragmentSearch(const Corpus& corpus, const CorpusWeights& weights,
                 std::vector<Bitset> chosen)
      : corpus_(&corpus), weights_(&weights), chosen_(std::move(chosen)) {}

  const Corpus* corpus_;
  const CorpusWeights* weights_;
  std::vector<Bitset> chosen_;  // By part.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_FRAGMENT_SEARCH_H_
