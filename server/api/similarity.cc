// Compare and Search.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/text.h"
#include "core/search/fragment_search.h"
#include "graphkin/v1/query_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/explanations.h"
#include "server/api/method.h"
#include "server/api/pairs.h"

namespace graphkin::api {
namespace {

absl::StatusOr<Weighting> FromProto(v1::Weights weights) {
  switch (weights) {
    case v1::WEIGHTS_UNSPECIFIED:
    case v1::WEIGHTS_NONE:
      return Weighting::kNone;
    case v1::WEIGHTS_GAIN:
      return Weighting::kGain;
    case v1::WEIGHTS_GAIN_SQUARED:
      return Weighting::kGainSquared;
    case v1::WEIGHTS_RARITY:
      return Weighting::kRarity;
    default:
      return InvalidArgument("similarity.weights: {} is not known",
                             static_cast<int>(weights));
  }
}

// Scores pairs of graphs as one request asks.
class Judge {
 public:
  static absl::StatusOr<Judge> Create(const v1::Similarity& similarity,
                                      Scope& scope, const Context& context) {
    if (!v1::Measure_IsValid(similarity.measure())) {
      return InvalidArgument("similarity.measure: {} is not known",
                             static_cast<int>(similarity.measure()));
    }
    if (similarity.relation().ByteSizeLong() > 0) {
      scope.Warn("the relation does not apply to the fragments measure");
    }
    Judge judge(scope.labels());
    GK_ASSIGN_OR_RETURN(judge.weighting_, FromProto(similarity.weights()));
    if (judge.weighting_ == Weighting::kNone) return judge;
    if (scope.dataset() == nullptr) {
      return InvalidArgument("weights need a dataset to be taken from");
    }
    auto weights = scope.dataset()->corpus->Weights(judge.weighting_, context);
    if (!weights.ok()) {
      return At("dataset " + Quote(scope.dataset()->name), weights.status());
    }
    judge.weights_ = *weights;
    return judge;
  }

  Weighting weighting() const { return weighting_; }

  absl::StatusOr<double> Score(const Graph& first, const Graph& second,
                               const Context& context) const {
    FragmentFeatures features(*labels_);
    GK_ASSIGN_OR_RETURN(auto of_first, features.Of(first, context));
    GK_ASSIGN_OR_RETURN(auto of_second, features.Of(second, context));
    std::ranges::sort(of_first);
    std::ranges::sort(of_second);
    return OverlapOf(of_first, of_second, [&](Feature f) { return Weigh(f); })
        .Score();
  }

  absl::Status Explain(Operand first, Operand second, uint32_t limit,
                       v1::Explanation& out, const Context& context) const {
    GK_ASSIGN_OR_RETURN(const auto explanation,
                        ExplainFragments(
                            first.graph, second.graph, *labels_,
                            [&](Feature f) { return Weigh(f); },
                            OrDefault(limit, kDefaultExplainLimit), context));
    ToProto(explanation, first.record, second.record, weighting_,
            *out.mutable_fragments());
    return absl::OkStatus();
  }

 private:
  explicit Judge(const LabelTable& labels) : labels_(&labels) {}

  Weight Weigh(Feature feature) const {
    return weights_ == nullptr ? 1 : weights_->Of(feature);
  }

  const LabelTable* labels_;
  Weighting weighting_ = Weighting::kNone;
  const CorpusWeights* weights_ = nullptr;
};

template <typename Result>
void PutExactScore(double score, Result& result) {
  result.set_score(score);
  result.set_upper_bound(score);
  result.set_exact(true);
}

absl::Status Compare(Catalog& catalog, const v1::CompareRequest& request,
                     v1::CompareResponse& response, const Context& context) {
  GK_ASSIGN_OR_RETURN(
      Scope scope, Scope::Open(catalog, request.dataset(), request.ontology(),
                               Scope::Dataset::kOptional));
  GK_ASSIGN_OR_RETURN(
      const Pairs pairs,
      Pairs::Read(scope, request.first(), request.second(), context));
  GK_ASSIGN_OR_RETURN(const Judge judge,
                      Judge::Create(request.similarity(), scope, context));
  scope.Sign(response);
  const auto answer = [&](Operand first, Operand second,
                          v1::CompareResult& result) -> absl::Status {
    GK_ASSIGN_OR_RETURN(const double score,
                        judge.Score(first.graph, second.graph, context));
    PutExactScore(score, result);
    if (!request.explain()) return absl::OkStatus();
    return judge.Explain(first, second, request.explain_limit(),
                         *result.mutable_explanation(), context);
  };
  return pairs.AnswerEach(response, context, answer);
}

struct SearchJob {
  absl::Status Answer(const Input& query, v1::SearchResult& result,
                      const Context& context) const {
    GK_ASSIGN_OR_RETURN(const Graph graph, scope.GraphOf(query));
    GK_ASSIGN_OR_RETURN(const auto features,
                        FragmentFeatures(scope.labels()).Of(graph, context));
    const RankingOptions options{OrDefault(request.k(), kDefaultSearchK),
                                 request.min_score(), query.stored};
    GK_ASSIGN_OR_RETURN(const auto hits,
                        search.TopK(features, options, context));
    result.mutable_id()->assign(query.record.id());
    result.set_exact(true);
    for (const Hit& hit : hits) {
      v1::Hit& out = *result.add_hits();
      out.mutable_id()->assign(hit.graph->id());
      out.mutable_class_name()->assign(hit.graph->class_name());
      PutExactScore(hit.score, out);
    }
    if (!request.explain()) return absl::OkStatus();
    return context.ForEach(hits.size(), [&](size_t i) {
      const GraphRecord& record = *hits[i].graph;
      const Graph other = record.ToGraph(scope.labels(), graph.directed());
      return judge.Explain(
          {query.record, graph}, {record, other}, request.explain_limit(),
          *result.mutable_hits(i)->mutable_explanation(), context);
    });
  }

  const v1::SearchRequest& request;
  const Scope& scope;
  const Judge& judge;
  const FragmentSearch& search;
};

absl::Status Search(Catalog& catalog, const v1::SearchRequest& request,
                    v1::SearchResponse& response, const Context& context) {
  if (std::isnan(request.min_score()) || request.min_score() < 0 ||
      request.min_score() > 1) {
    return InvalidArgument("min_score must be from 0 to 1, not {}",
                           request.min_score());
  }
  GK_ASSIGN_OR_RETURN(const Filter filter, api::FromProto(request.filter()));
  GK_ASSIGN_OR_RETURN(
      Scope scope, Scope::Open(catalog, request.dataset(), request.ontology(),
                               Scope::Dataset::kRequired));
  GK_ASSIGN_OR_RETURN(const auto queries,
                      scope.Read("queries", request.queries(), context));
  GK_ASSIGN_OR_RETURN(const Judge judge,
                      Judge::Create(request.similarity(), scope, context));
  GK_ASSIGN_OR_RETURN(
      const auto search,
      FragmentSearch::Create(*scope.dataset()->corpus, judge.weighting(),
                             filter, context));
  scope.Sign(response);
  for (size_t i = 0; i < queries.size(); ++i) response.add_results();
  const SearchJob job{request, scope, judge, search};
  return context.ForEach(queries.size(), [&](size_t i) {
    return job.Answer(queries[i], *response.mutable_results(i), context);
  });
}

}  // namespace

Methods SimilarityMethods() {
  return {UnaryMethod(Compare), UnaryMethod(Search)};
}

}  // namespace graphkin::api
