#include "server/api/judge.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/search/shard_weights.h"
#include "server/api/convert.h"
#include "server/api/explanations.h"

namespace graphkin::api {
namespace {

template <typename Result>
void PutScore(const Score& score, Result& result) {
  result.set_score(score.value);
  result.set_upper_bound(score.upper_bound);
  result.set_exact(score.exact);
}

}  // namespace

absl::StatusOr<MeasureOptions> ReadMeasure(const v1::Similarity& similarity,
                                           const Catalog& catalog,
                                           Scope& scope) {
  GK_ASSIGN_OR_RETURN(const auto measure, FromProto(similarity.measure()));
  GK_ASSIGN_OR_RETURN(const auto weighting, FromProto(similarity.weights()));
  GK_ASSIGN_OR_RETURN(const Relation relation,
                      FromProto(similarity.relation()));
  const DatasetDefaults defaults = scope.DefaultsFor(measure);
  MeasureOptions options{defaults.measure,
                         weighting.value_or(defaults.weighting),
                         {},
                         similarity.budget(),
                         catalog.property_cache()};
  if (HasRelation(options.measure)) {
    options.relation = relation;
  } else if (!relation.plain() || !relation.identity) {
    scope.Warn(
        "the relation applies only to the measures properties and "
        "anti-unification");
  }
  return Resolve(std::move(options));
}

absl::StatusOr<Judge> Judge::Create(MeasureOptions options,
                                    size_t explain_limit, const Scope& scope,
                                    const Context& context) {
  Judge judge(std::move(options), explain_limit, scope.labels());
  const MeasureOptions& own = judge.options_;
  if (own.weighting == Weighting::kNone) return judge;
  if (scope.dataset() == nullptr) {
    return InvalidArgument("weights need a dataset to be taken from");
  }
  const Corpus& corpus = *scope.dataset()->corpus;
  if (own.shard_weights != nullptr) {
    judge.property_weights_ = own.shard_weights;
    if (own.measure == Measure::kFragments) {
      judge.fragment_weights_ = &own.shard_weights->fragments();
    }
  } else if (own.measure == Measure::kFragments) {
    GK_ASSIGN_OR_RETURN(judge.fragment_weights_, scope.OnDataset(corpus.Weights(
                                                     own.weighting, context)));
  } else {
    GK_ASSIGN_OR_RETURN(judge.property_weights_,
                        scope.OnDataset(PropertyWeights::Create(
                            corpus, own.weighting, {own.relation, own.budget},
                            *own.property_cache)));
  }
  return judge;
}

absl::Status Judge::Compare(Operand first, Operand second,
                            v1::CompareResult& result,
                            const Context& context) const {
  // In the order of Measure.
  static constexpr std::array kJudges = {
      &Judge::ByFragments, &Judge::ByProperties, &Judge::ByAntiUnification,
      &Judge::ByAlignment};
  const auto measure = kJudges[static_cast<size_t>(options_.measure)];
  GK_ASSIGN_OR_RETURN(const Score score,
                      (this->*measure)(first, second, result, context));
  PutScore(score, result);
  if (result.has_explanation()) {
    NameLabels(first.record, second.record, *labels_,
               *result.mutable_explanation());
  }
  return absl::OkStatus();
}

absl::Status Judge::PutHits(Operand query, std::span<const Neighbor> hits,
                            google::protobuf::RepeatedPtrField<v1::Hit>& out,
                            const Context& context) const {
  for (const Neighbor& hit : hits) {
    v1::Hit& to = *out.Add();
    to.mutable_id()->assign(hit.graph->id());
    to.mutable_class_name()->assign(hit.graph->class_name());
    PutScore(hit.score, to);
  }
  if (explain_limit_ == 0) return absl::OkStatus();
  return context.ForEach(hits.size(), [&](size_t i) {
    const GraphRecord& record = *hits[i].graph;
    const Graph graph = record.ToGraph(*labels_, query.graph.directed());
    v1::CompareResult pair;
    absl::Status status = Compare(query, {record, graph}, pair, context);
    *out[i].mutable_explanation() = pair.explanation();
    return status;
  });
}

absl::StatusOr<Score> Judge::ByFragments(Operand first, Operand second,
                                         v1::CompareResult& result,
                                         const Context& context) const {
  const auto weight = [&](Feature feature) {
    return fragment_weights_ == nullptr ? 1 : fragment_weights_->Of(feature);
  };
  if (explain_limit_ > 0) {
    GK_ASSIGN_OR_RETURN(const auto why,
                        ExplainFragments(first.graph, second.graph, *labels_,
                                         weight, explain_limit_, context));
    ToProto(why, first.record, second.record, options_.weighting,
            *result.mutable_explanation()->mutable_fragments());
    return Score::Exactly(why.overlap.Score());
  }
  FragmentFeatures features(*labels_);
  GK_ASSIGN_OR_RETURN(auto of_first, features.Of(first.graph, context));
  GK_ASSIGN_OR_RETURN(auto of_second, features.Of(second.graph, context));
  std::ranges::sort(of_first);
  std::ranges::sort(of_second);
  return Score::Exactly(OverlapOf(of_first, of_second, weight).Score());
}

absl::StatusOr<Score> Judge::ByProperties(Operand first, Operand second,
                                          v1::CompareResult& result,
                                          const Context& context) const {
  const PropertyOptions options{options_.relation, options_.budget};
  PropertyCache& cache = *options_.property_cache;
  GK_ASSIGN_OR_RETURN(
      const auto of_first,
      cache.Properties(first.graph, *labels_, options, context));
  GK_ASSIGN_OR_RETURN(
      const auto of_second,
      cache.Properties(second.graph, *labels_, options, context));
  const PropertyPair pair{
      {{{first.graph, *of_first}, {second.graph, *of_second}}},
      *labels_,
      options,
      property_weights_.get()};
  if (explain_limit_ == 0) return ScoreProperties(pair, context);
  GK_ASSIGN_OR_RETURN(const auto why,
                      ExplainProperties(pair, explain_limit_, context));
  ToProto(why, first.record, second.record, options_.weighting,
          *result.mutable_explanation()->mutable_properties());
  return why.score;
}

absl::StatusOr<Score> Judge::ByAntiUnification(Operand first, Operand second,
                                               v1::CompareResult& result,
                                               const Context& context) const {
  const LambdaOptions options{options_.relation, options_.budget};
  if (explain_limit_ == 0) {
    GK_ASSIGN_OR_RETURN(
        const auto found,
        ScoreLambda(first.graph, second.graph, *labels_, options, context));
    result.set_shared(found.shared);
    return found.score;
  }
  GK_ASSIGN_OR_RETURN(
      const auto why,
      ExplainLambda(first.graph, second.graph, *labels_, options, context));
  ToProto(why, first.record, second.record, *labels_,
          *result.mutable_explanation()->mutable_anti_unification());
  result.set_shared(why.shared);
  return why.score;
}

absl::StatusOr<Score> Judge::ByAlignment(Operand first, Operand second,
                                         v1::CompareResult& result,
                                         const Context& context) const {
  Budget budget(options_.budget, context.cancellation);
  GK_ASSIGN_OR_RETURN(const Alignment found,
                      Align(first.graph, second.graph, *labels_, budget));
  result.set_shared(found.shared);
  v1::AlignmentTotals& totals = *result.mutable_alignment();
  totals.set_first_total(found.first_total);
  totals.set_second_total(found.second_total);
  totals.set_precision(found.precision());
  totals.set_recall(found.recall());
  if (explain_limit_ > 0) {
    ToProto(found, first.record, second.record, *labels_,
            first.graph.directed(),
            *result.mutable_explanation()->mutable_alignment());
  }
  return found.score();
}

}  // namespace graphkin::api
