// ShardService.

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "core/lattice/subgraph.h"
#include "core/search/shard_weights.h"
#include "server/api/convert.h"
#include "server/api/method.h"
#include "server/api/resources.h"
#include "server/api/shards/counts.h"

namespace graphkin::api {
namespace {

// What the calls on a shard have in common: one revision, and one measure.
template <typename Request, typename Response>
class ShardCall : public TypedCall<Request, Response> {
 public:
  explicit ShardCall(Catalog& catalog) : catalog_(catalog) {}

 protected:
  absl::Status Open(const Request& request) {
    GK_ASSIGN_OR_RETURN(
        scope_, Scope::Open(catalog_, request, Scope::Dataset::kRequired));
    GK_ASSIGN_OR_RETURN(measure_,
                        ReadMeasure(request.similarity(), catalog_, scope_));
    return absl::OkStatus();
  }

  absl::Status OpenWeighted(const Request& request) {
    GK_RETURN_IF_ERROR(Open(request));
    if (measure_.weighting != Weighting::kNone) return absl::OkStatus();
    return InvalidArgument("similarity: counts are only needed for weights");
  }

  const Corpus& corpus() const { return *scope_.dataset()->corpus; }

  Catalog& catalog_;
  Scope scope_;
  MeasureOptions measure_;
};

class StreamPropertiesCall : public ShardCall<v1::StreamPropertiesRequest,
                                              v1::StreamPropertiesResponse> {
 public:
  using ShardCall::ShardCall;

 private:
  absl::Status Take(const Request& request, const Context& context) override {
    GK_RETURN_IF_ERROR(Open(request));
    if (measure_.measure != Measure::kProperties) {
      return InvalidArgument("similarity: the measure must be properties");
    }
    GK_ASSIGN_OR_RETURN(list_, FeaturesOf(corpus(), measure_, context));
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& /*context*/) override {
    response.set_revision(scope_.revision());
    for (size_t bytes = 0;
         next_ < list_.properties.size() && bytes < kStreamMessageBytes;) {
      const Property& property = list_.properties[next_++];
      v1::Graph& graph = *response.add_properties();
      ToProto(property.graph, graph);
      graph.set_id(DigestText(FeatureOf(property)));
      bytes += graph.ByteSizeLong();
    }
    return next_ < list_.properties.size();
  }

  FeatureList list_;
  size_t next_ = 0;
};

class CountFeaturesCall
    : public ShardCall<v1::CountFeaturesRequest, v1::CountFeaturesResponse> {
 public:
  using ShardCall::ShardCall;

 private:
  // A row takes about 10 bytes, and at most 28.
  static constexpr size_t kRowsToAMessage = kStreamMessageBytes / 16;

  absl::Status Take(const Request& request, const Context& context) override {
    GK_RETURN_IF_ERROR(OpenWeighted(request));
    GK_ASSIGN_OR_RETURN(const FeatureList list, Wanted(request, context));
    GK_ASSIGN_OR_RETURN(counts_,
                        CountFeatures(corpus(), list, measure_, context));
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<Graph>> ReadGraphs(std::string_view field,
                                                const GraphInputs& inputs,
                                                const Context& context) {
    GK_ASSIGN_OR_RETURN(const auto read, scope_.Read(field, inputs, context));
    std::vector<Graph> graphs;
    for (const Input& input : read) {
      GK_ASSIGN_OR_RETURN(graphs.emplace_back(), scope_.GraphOf(input));
    }
    return graphs;
  }

  absl::StatusOr<FeatureList> Wanted(const Request& request,
                                     const Context& context) {
    if (request.properties().empty()) {
      if (request.queries().empty()) {
        return FeaturesOf(corpus(), measure_, context);
      }
    } else if (measure_.measure != Measure::kProperties) {
      return InvalidArgument("properties: the measure must be properties");
    }
    GK_ASSIGN_OR_RETURN(const auto queries,
                        ReadGraphs("queries", request.queries(), context));
    GK_ASSIGN_OR_RETURN(
        const auto properties,
        ReadGraphs("properties", request.properties(), context));
    const LabelTable& labels = scope_.labels();
    GK_ASSIGN_OR_RETURN(FeatureList list,
                        FeaturesOf(queries, labels, measure_, context));
    // Supports are cached by key for all callers, so no caller may choose one.
    const size_t first = list.properties.size();
    list.properties.resize(first + properties.size());
    GK_RETURN_IF_ERROR(
        context.ForEach(properties.size(), [&](size_t i) -> absl::Status {
          CanonicalSubgraph ordered = InCanonicalOrder(properties[i], labels);
          Property& property = list.properties[first + i];
          property.key = std::move(ordered.key);
          GK_ASSIGN_OR_RETURN(property.graph,
                              AnonymousRecord(ordered.graph, labels));
          return absl::OkStatus();
        }));
    list.Normalize();
    return list;
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& /*context*/) override {
    response.set_revision(scope_.revision());
    for (size_t room = kRowsToAMessage; !counts_.empty() && room > 0;) {
      auto& [name, left] = *counts_.begin();
      v1::FeatureCounts& out = *response.add_counts();
      out.set_class_name(name);
      out.set_graph_count(std::exchange(left.graphs, 0));
      const auto rows =
          std::span(left.rows).last(std::min(room, left.rows.size()));
      const bool in_doubt = std::ranges::any_of(
          rows, [](const auto& row) { return row.undecided > 0; });
      for (const auto& [feature, having, undecided] : rows) {
        out.add_features(feature);
        out.add_counts(having);
        if (in_doubt) out.add_undecided_counts(undecided);
      }
      room -= std::min(room, rows.size() + name.size());
      left.rows.resize(left.rows.size() - rows.size());
      if (left.rows.empty()) counts_.erase(counts_.begin());
    }
    return !counts_.empty();
  }

  FeatureCounts counts_;  // What is still to be sent.
};

class PutFeatureCountsCall : public ShardCall<v1::PutFeatureCountsRequest,
                                              v1::PutFeatureCountsResponse> {
 public:
  using ShardCall::ShardCall;

 private:
  absl::Status Take(const Request& request,
                    const Context& /*context*/) override {
    if (!header_.started()) GK_RETURN_IF_ERROR(OpenWeighted(request));
    GK_RETURN_IF_ERROR(header_.Take({request.dataset()}, request.more()));
    return AddCounts(request.counts(), counts_);
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    GK_RETURN_IF_ERROR(header_.CheckWhole());
    GK_ASSIGN_OR_RETURN(ShardWeights weights,
                        scope_.OnDataset(ShardWeights::Create(
                            corpus(), measure_, std::move(counts_), context)));
    response.set_digest(DigestText(weights.digest()));
    response.set_revision(scope_.revision());
    corpus().shard_weights().Put(
        std::make_shared<ShardWeights>(std::move(weights)));
    return false;
  }

  UploadHeader header_;
  FeatureCounts counts_;
};

}  // namespace

Methods ShardMethods() {
  return {StreamingMethod<StreamPropertiesCall>(),
          StreamingMethod<CountFeaturesCall>(),
          StreamingMethod<PutFeatureCountsCall>()};
}

}  // namespace graphkin::api
