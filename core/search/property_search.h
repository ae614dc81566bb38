#ifndef GRAPHKIN_CORE_SEARCH_PROPERTY_SEARCH_H_
#define GRAPHKIN_CORE_SEARCH_PROPERTY_SEARCH_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/property_cache.h"
#include "core/search/property_weights.h"
#include "core/search/scorer.h"

namespace graphkin {

// The `properties` measure over one corpus, for a batch of queries. It holds on
// to the properties of the graphs that it was made for, whatever the cache
// evicts. The corpus and the cache must outlive it. Thread-safe.
class PropertySearch {
 public:
  // Disintegrates those graphs that `filter` chooses and the cache lacks.
  // Weights are over the whole corpus all the same.
  static absl::StatusOr<PropertySearch> Create(const Corpus& corpus,
                                               const Filter& filter,
                                               Weighting weighting,
                                               const PropertyOptions& options,
                                               PropertyCache& cache,
                                               const Context& context);

  // Makes scorers weigh by `weigher`, which must outlive them, in place of
  // weights(). Call it before any is made.
  void WeighBy(const PropertyWeigher& weigher) { weigher_ = &weigher; }

  // Scores as ScoreProperties does with the query first. Only chosen graphs may
  // be asked for. `labels` is the corpus's table or a fork of it. It, `query`
  // and this must outlive the scorer, and must not move.
  absl::StatusOr<std::unique_ptr<Scorer>> ScorerFor(
      const Graph& query, const LabelTable& labels,
      const Context& context) const;

  const PropertyWeights& weights() const { return *weights_; }

  // The distinct properties of the chosen graphs, in no useful order.
  std::span<const Property* const> properties() const { return properties_; }

  // How many of the chosen graphs have properties that were not found.
  uint64_t inexact_graphs() const { return inexact_graphs_; }

 private:
  class QueryScorer;

  // Of a graph that was not chosen, `set` is null.
  struct Entry {
    std::shared_ptr<const PropertySet> set;
    std::vector<uint32_t> numbers;  // Of its properties, in properties_.
  };

  PropertySearch(const Corpus& corpus, const PropertyOptions& options,
                 PropertyCache& cache)
      : corpus_(&corpus), options_(options), cache_(&cache) {}

  absl::Status Disintegrate(const Filter& filter, const Context& context);
  void NumberProperties();

  const Corpus* corpus_;
  PropertyOptions options_;
  PropertyCache* cache_;
  std::unique_ptr<PropertyWeights> weights_;
  const PropertyWeigher* weigher_ = nullptr;
  std::vector<std::vector<Entry>> entries_;  // By part and slot.
  std::vector<const Property*> properties_;
  std::vector<Graph> patterns_;  // The same as graphs.
  uint64_t inexact_graphs_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_PROPERTY_SEARCH_H_
