#ifndef GRAPHKIN_CORE_SEARCH_PROPERTY_WEIGHTS_H_
#define GRAPHKIN_CORE_SEARCH_PROPERTY_WEIGHTS_H_

#include <cstdint>
#include <memory>
#include <shared_mutex>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/corpus_classes.h"
#include "core/search/property_cache.h"
#include "core/similarity/properties.h"
#include "core/similarity/weights.h"

namespace graphkin {

// The live graphs of a corpus that a property subsumes.
struct PropertySupport {
  GraphCount subsumed;
  uint64_t undecided = 0;
};

// Weighs by a support that may be in doubt. It is made as a Weigher is.
class SupportWeigher {
 public:
  SupportWeigher(Weighting weighting, uint64_t graphs,
                 const std::vector<uint64_t>& class_sizes);

  WeightRange Weigh(const PropertySupport& support) const;

  // Nothing weighs more.
  Weight most() const;

 private:
  WeightRange GainRange(const PropertySupport& support) const;

  Weighting weighting_;
  Weigher weigher_;
  Weigher plain_gain_;
  uint64_t with_class_;
};

// The weights of properties over one revision of a dataset, each counted on
// first use from the cached supports of its segments. Make one for a request.
// The corpus and the cache must outlive it. Thread-safe.
class PropertyWeights final : public PropertyWeigher {
 public:
  // Fails if the weighting needs classes and no graph has one.
  static absl::StatusOr<std::unique_ptr<PropertyWeights>> Create(
      const Corpus& corpus, Weighting weighting, const PropertyOptions& options,
      PropertyCache& cache);

  // Also for a property of a graph that is not in the corpus.
  absl::StatusOr<WeightRange> Weigh(const Property& property,
                                    const Context& context) const override;
  Weight most() const override { return weigher_.most(); }

  absl::StatusOr<PropertySupport> SupportOf(const Property& property,
                                            const Context& context) const;
  WeightRange WeightOf(const PropertySupport& support) const {
    return weigher_.Weigh(support);
  }

  const CorpusClasses& classes() const { return classes_; }

 private:
  PropertyWeights(const Corpus& corpus, Weighting weighting,
                  const PropertyOptions& options, PropertyCache& cache);

  const Corpus& corpus_;
  const Weighting weighting_;
  const PropertyOptions options_;
  PropertyCache& cache_;
  const CorpusClasses classes_;
  const SupportWeigher weigher_;

  mutable std::shared_mutex mutex_;
  mutable absl::flat_hash_map<std::string, WeightRange> known_;  // By key.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_PROPERTY_WEIGHTS_H_
