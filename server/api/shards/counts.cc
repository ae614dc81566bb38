#include "server/api/shards/counts.h"

#include <charconv>
#include <limits>
#include <memory>
#include <utility>

#include "core/search/shard_weights.h"

namespace graphkin::api {

absl::Status AddCounts(
    const google::protobuf::RepeatedPtrField<v1::FeatureCounts>& more,
    FeatureCounts& sum) {
  for (const v1::FeatureCounts& counts : more) {
    const int size = counts.features_size();
    const bool all_decided = counts.undecided_counts().empty();
    if (counts.counts_size() != size ||
        (!all_decided && counts.undecided_counts_size() != size)) {
      return InvalidArgument("the counts of class {} are not one to a feature",
                             Quote(counts.class_name()));
    }
    ClassFeatures& to = sum[ToNfc(counts.class_name())];
    if (counts.graph_count() >
        std::numeric_limits<uint64_t>::max() - to.graphs) {
      return InvalidArgument("the counts are of too many graphs");
    }
    to.graphs += counts.graph_count();
    for (int i = 0; i < size; ++i) {
      to.rows.push_back({counts.features(i), counts.counts(i),
                         all_decided ? 0 : counts.undecided_counts(i)});
    }
  }
  return absl::OkStatus();
}

std::string DigestText(uint64_t digest) {
  return fmt::format("{:016x}", digest);
}

absl::StatusOr<MeasureOptions> WithShardWeights(MeasureOptions options,
                                                const v1::ShardWeights& weights,
                                                bool has_queries,
                                                const Scope& scope) {
  const std::string& text = weights.digest();
  if (options.weighting == Weighting::kNone) {
    if (text.empty()) return options;
    return InvalidArgument("a digest needs a similarity that has weights");
  }
  uint64_t digest = 0;
  std::from_chars(text.data(), text.data() + text.size(), digest, 16);
  if (text != DigestText(digest)) {
    return InvalidArgument("{} is not a digest from PutFeatureCounts",
                           Quote(text));
  }
  options.shard_weights = scope.dataset()->corpus->shard_weights().Find(digest);
  if (options.shard_weights == nullptr) {
    return NotFound("dataset {} has no counts with digest {}; put them again",
                    Quote(scope.dataset()->name), text);
  }
  GK_RETURN_IF_ERROR(options.shard_weights->CheckIsFor(options));
  if (!has_queries) return options;
  FeatureCounts counts;
  GK_RETURN_IF_ERROR(AddCounts(weights.query_counts(), counts));
  GK_ASSIGN_OR_RETURN(ShardWeights both,
                      options.shard_weights->ForQueries(std::move(counts)));
  options.shard_weights = std::make_shared<ShardWeights>(std::move(both));
  return options;
}

}  // namespace graphkin::api
