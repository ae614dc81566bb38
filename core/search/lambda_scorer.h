#ifndef GRAPHKIN_CORE_SEARCH_LAMBDA_SCORER_H_
#define GRAPHKIN_CORE_SEARCH_LAMBDA_SCORER_H_

#include "core/base/status.h"
#include "core/lattice/census.h"
#include "core/search/scorer.h"
#include "core/similarity/lambda.h"

namespace graphkin {

class LambdaScorer : public Scorer {
 public:
  // `labels` is the corpus's table or a fork of it. It and `query` must outlive
  // this.
  LambdaScorer(const Graph& query, const LabelTable& labels,
               const LambdaOptions& options)
      : query_(query),
        labels_(labels),
        options_(options),
        census_(query, labels) {}

  double UpperBound(const Member& graph) const override {
    return BoundLambda(census_, Census(Unpack(graph), labels_),
                       options_.relation);
  }

  absl::StatusOr<Score> ScoreOf(const Member& graph, double /*floor*/,
                                const Context& context) const override {
    GK_ASSIGN_OR_RETURN(
        const LambdaScore found,
        ScoreLambda(query_, Unpack(graph), labels_, options_, context));
    return found.score;
  }

 private:
  Graph Unpack(const Member& graph) const {
    return graph.record->ToGraph(labels_, query_.directed());
  }

  const Graph& query_;
  const LabelTable& labels_;
  LambdaOptions options_;
  Census census_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_LAMBDA_SCORER_H_
