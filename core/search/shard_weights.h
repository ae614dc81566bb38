#ifndef GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_H_
#define GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/feature_counts.h"
#include "core/search/measure.h"
#include "core/similarity/properties.h"

namespace graphkin {

// The weights of a corpus that is one shard of a larger dataset: exactly those
// that the whole would have, made from counts that were summed over all shards.
// The corpus must outlive them. Immutable, and cheap to copy.
class ShardWeights final : public PropertyWeigher {
 public:
  // `counts` must cover the features of the corpus; others are not kept.
  // `options` come from Resolve, and have a weighting.
  static absl::StatusOr<ShardWeights> Create(const Corpus& corpus,
                                             const MeasureOptions& options,
                                             FeatureCounts counts,
                                             const Context& context);

  // Fails unless `options` are those of Create.
  absl::Status CheckIsFor(const MeasureOptions& options) const;

  // These weights, and those of some queries' features, which the corpus may
  // lack. Fails unless `counts` are over the same graphs as those of Create.
  absl::StatusOr<ShardWeights> ForQueries(FeatureCounts counts) const;

  // Equal where Create made equal weights for equal options.
  uint64_t digest() const { return digest_; }

  // Only under the measure `fragments`.
  const CorpusWeights& fragments() const { return *fragments_; }

  // Only under the measure `properties`.
  absl::StatusOr<WeightRange> Weigh(const Property& property,
                                    const Context& context) const override;
  Weight most() const override;

 private:
  class Table;

  ShardWeights() = default;

  Weighting weighting_ = Weighting::kNone;
  uint64_t options_hash_ = 0;
  uint64_t digest_ = 0;
  // It has no rows under `fragments`, whose weights lie beside the index.
  std::shared_ptr<const Table> own_;
  std::shared_ptr<const Table> queries_;  // May be null.
  std::optional<CorpusWeights> fragments_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_H_
