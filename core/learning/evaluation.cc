#include "core/learning/evaluation.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/text.h"
#include "core/learning/folds.h"
#include "core/learning/held_out.h"

namespace graphkin {
namespace {

// Tuning anew for each graph that is left out would take cubic time.
constexpr size_t kSharedTunings = 10;

absl::StatusOr<std::vector<Fold>> MakeFolds(const Corpus& corpus,
                                            const EvaluationOptions& options) {
  if (options.folds == 1) return InvalidArgument("folds must be at least 2");
  GK_ASSIGN_OR_RETURN(auto groups, Groups(corpus, options.group_by));
  if (options.folds > groups.size()) {
    return InvalidArgument(
        "{} folds are too many for {} with a class", options.folds,
        Counted(groups.size(), options.group_by.empty() ? "graph" : "group"));
  }
  if (options.folds == 0) return groups;
  return Deal(groups, options.folds);
}

absl::Status Test(const Corpus& corpus, std::span<const Fold> folds,
                  const MeasureOptions& measure, size_t k,
                  const Context& context, Evaluation& evaluation) {
  GK_ASSIGN_OR_RETURN(
      const auto graphs,
      ClassifyHeldOut(corpus, folds, measure, std::span(&k, 1), context));
  for (const auto& [graph, votes, exact] : graphs) {
    evaluation.predictions.push_back({graph, votes[0]});
    ++evaluation.confusion[graph->class_name()][votes[0]];
    if (votes[0] == graph->class_name()) ++evaluation.correct;
    if (!exact) evaluation.exact = false;
  }
  return absl::OkStatus();
}

absl::Status TuneAndTest(const Corpus& corpus, std::span<const Fold> folds,
                         const EvaluationOptions& options,
                         const Context& context, Evaluation& evaluation) {
  const size_t rounds = options.folds != 0
                            ? options.folds
                            : std::min(kSharedTunings, folds.size());
  for (size_t round = 0; round < rounds; ++round) {
    std::vector<Fold> own;
    for (size_t i = round; i < folds.size(); i += rounds) {
      own.push_back(folds[i]);
    }
    auto tuning = Tune(*Without(corpus, Deal(own, 1)[0]), options.measure,
                       options.group_by, context);
    if (absl::IsFailedPrecondition(tuning.status())) {
      return At("tuning inside a fold", tuning.status());
    }
    GK_RETURN_IF_ERROR(tuning.status());
    MeasureOptions measure = options.measure;
    measure.weighting = tuning->best.weighting;
    GK_RETURN_IF_ERROR(
        Test(corpus, own, measure, tuning->best.k, context, evaluation));
    if (!tuning->exact) evaluation.exact = false;
    evaluation.tunings.push_back(*std::move(tuning));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Evaluation> Evaluate(const Corpus& corpus,
                                    EvaluationOptions options,
                                    const Context& context) {
  if (options.k == 0) return InvalidArgument("k must be at least 1");
  // Once, so that all folds share a cache.
  GK_ASSIGN_OR_RETURN(options.measure, Resolve(options.measure));
  GK_ASSIGN_OR_RETURN(const auto folds, MakeFolds(corpus, options));
  Evaluation evaluation;
  evaluation.folds = folds.size();
  GK_RETURN_IF_ERROR(
      options.tune ? TuneAndTest(corpus, folds, options, context, evaluation)
                   : Test(corpus, folds, options.measure, options.k, context,
                          evaluation));
  std::ranges::sort(
      evaluation.predictions, {},
      [](const Evaluation::Prediction& one) { return one.graph->id(); });
  return evaluation;
}

}  // namespace graphkin
