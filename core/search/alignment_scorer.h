#ifndef GRAPHKIN_CORE_SEARCH_ALIGNMENT_SCORER_H_
#define GRAPHKIN_CORE_SEARCH_ALIGNMENT_SCORER_H_

#include <cstdint>

#include "core/base/status.h"
#include "core/search/scorer.h"
#include "core/similarity/alignment.h"
#include "core/similarity/alignment_worth.h"

namespace graphkin {

class AlignmentScorer : public Scorer {
 public:
  // `labels` is the corpus's table or a fork of it. It and `query` must outlive
  // this.
  AlignmentScorer(const Graph& query, const LabelTable& labels, uint64_t steps)
      : query_(query), labels_(labels), steps_(steps), census_(query, labels) {}

  double UpperBound(const Member& graph) const override {
    const LabelCensus other(Unpack(graph), labels_);
    return AlignmentScore(census_.MostShared(other), census_.Total(),
                          other.Total());
  }

  absl::StatusOr<Score> ScoreOf(const Member& graph, double floor,
                                const Context& context) const override {
    Budget budget(steps_, context.cancellation);
    GK_ASSIGN_OR_RETURN(const Alignment alignment,
                        Align(query_, Unpack(graph), labels_, budget, floor));
    return alignment.score();
  }

 private:
  Graph Unpack(const Member& graph) const {
    return graph.record->ToGraph(labels_, query_.directed());
  }

  const Graph& query_;
  const LabelTable& labels_;
  uint64_t steps_;
  LabelCensus census_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_ALIGNMENT_SCORER_H_
