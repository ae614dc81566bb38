// Feature counts and shard weights, as requests carry them.

#ifndef GRAPHKIN_SERVER_API_SHARDS_COUNTS_H_
#define GRAPHKIN_SERVER_API_SHARDS_COUNTS_H_

#include <cstdint>
#include <string>

#include "core/search/feature_counts.h"
#include "graphkin/v1/shard_service.pb.h"
#include "server/api/judge.h"

namespace graphkin::api {

absl::Status AddCounts(
    const google::protobuf::RepeatedPtrField<v1::FeatureCounts>& more,
    FeatureCounts& sum);

std::string DigestText(uint64_t digest);

// `options` with the weights that `weights` names for the scope's dataset. With
// `has_queries`, it must bring their counts.
absl::StatusOr<MeasureOptions> WithShardWeights(MeasureOptions options,
                                                const v1::ShardWeights& weights,
                                                bool has_queries,
                                                const Scope& scope);

// ReadMeasure for a request with the fields `shard_weights` and `queries`.
// `scope` must have a dataset.
template <typename Request>
absl::StatusOr<MeasureOptions> ReadShardMeasure(const Request& request,
                                                const Catalog& catalog,
                                                Scope& scope) {
  auto options = ReadMeasure(request.similarity(), catalog, scope);
  if (!options.ok() || !request.has_shard_weights()) return options;
  options = WithShardWeights(*std::move(options), request.shard_weights(),
                             !request.queries().empty(), scope);
  if (!options.ok()) return At("shard_weights", options.status());
  return options;
}

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_SHARDS_COUNTS_H_
