// LearningService.

#include "core/learning/classifier.h"
#include "core/learning/evaluation.h"
#include "graphkin/v1/learning_service.pb.h"
#include "server/api/convert.h"
#include "server/api/judge.h"
#include "server/api/method.h"

namespace graphkin::api {
namespace {

constexpr auto kRequired = Scope::Dataset::kRequired;

void PutCandidate(Measure measure, const Tuning::Candidate& candidate,
                  v1::Candidate& out) {
  ToProto(DatasetDefaults{measure, candidate.weighting, candidate.k},
          *out.mutable_choice());
  out.set_accuracy(candidate.accuracy);
}

absl::Status AnswerClassify(Catalog& catalog,
                            const v1::ClassifyRequest& request,
                            v1::ClassifyResponse& response,
                            const Context& context) {
  GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request, kRequired));
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadMeasure(request.similarity(), catalog, scope));
  GK_ASSIGN_OR_RETURN(
      const auto ranking,
      ReadRanking(request, OrDefault(request.k(),
                                     scope.DefaultsFor(measure.measure).k)));
  GK_ASSIGN_OR_RETURN(const auto queries,
                      scope.Read("queries", request.queries(), context));
  GK_ASSIGN_OR_RETURN(const auto classifier,
                      scope.OnDataset(Classifier::Create(
                          *scope.dataset()->corpus, measure, filter, context)));
  GK_ASSIGN_OR_RETURN(
      const Judge judge,
      Judge::Create(measure, ExplainLimit(request), scope, context));
  const auto answer = [&](const Input& query, const Graph& graph,
                          v1::ClassifyResult& result) -> absl::Status {
    GK_ASSIGN_OR_RETURN(
        const auto found,
        classifier.Classify(query.record,
                            {ranking.k, ranking.min_score, query.stored},
                            context));
    result.mutable_class_name()->assign(found.class_name);
    result.set_exact(found.neighbors.exact);
    return judge.PutHits({query.record, graph}, found.neighbors.hits,
                         *result.mutable_neighbors(), context);
  };
  return scope.AnswerEach(queries, response, context, answer);
}

absl::Status AnswerEvaluate(Catalog& catalog,
                            const v1::EvaluateRequest& request,
                            v1::EvaluateResponse& response,
                            const Context& context) {
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request, kRequired));
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadMeasure(request.similarity(), catalog, scope));
  const EvaluationOptions options{
      measure, OrDefault(request.k(), scope.DefaultsFor(measure.measure).k),
      request.folds(), ToNfc(request.group_by()), request.tune()};
  GK_ASSIGN_OR_RETURN(
      const Evaluation found,
      scope.OnDataset(Evaluate(*scope.dataset()->corpus, options, context)));
  scope.Sign(response);
  response.set_accuracy(found.accuracy());
  response.set_correct_count(found.correct);
  response.set_graph_count(found.predictions.size());
  response.set_fold_count(found.folds);
  response.set_exact(found.exact);
  for (const auto& [actual, row] : found.confusion) {
    for (const auto& [predicted, count] : row) {
      v1::EvaluateResponse::Cell& cell = *response.add_confusion();
      cell.mutable_actual()->assign(actual);
      cell.mutable_predicted()->assign(predicted);
      cell.set_count(count);
    }
  }
  for (const Tuning& tuning : found.tunings) {
    PutCandidate(measure.measure, tuning.best, *response.add_tuned());
  }
  return absl::OkStatus();
}

absl::Status AnswerTune(Catalog& catalog, const v1::TuneRequest& request,
                        v1::TuneResponse& response, const Context& context) {
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request, kRequired));
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadMeasure(request.similarity(), catalog, scope));
  GK_ASSIGN_OR_RETURN(
      const Tuning found,
      scope.OnDataset(Tune(*scope.dataset()->corpus, measure,
                           ToNfc(request.group_by()), context)));
  scope.Sign(response);
  PutCandidate(measure.measure, found.best, *response.mutable_best());
  for (const Tuning::Candidate& candidate : found.candidates) {
    PutCandidate(measure.measure, candidate, *response.add_candidates());
  }
  response.set_graph_count(found.validated);
  response.set_exact(found.exact);
  return absl::OkStatus();
}

}  // namespace

Methods LearningMethods() {
  return {UnaryMethod(AnswerClassify), UnaryMethod(AnswerEvaluate),
          UnaryMethod(AnswerTune)};
}

}  // namespace graphkin::api
