#ifndef GRAPHKIN_CORE_SEARCH_FRAGMENT_SCORER_H_
#define GRAPHKIN_CORE_SEARCH_FRAGMENT_SCORER_H_

#include <span>
#include <vector>

#include "core/search/corpus.h"
#include "core/search/scorer.h"

namespace graphkin {

// Scores a query against every graph of a corpus at once. FragmentSearch is
// faster where only the best are wanted.
class FragmentScorer : public Scorer {
 public:
  // `weights` are the corpus's, and must outlive this.
  FragmentScorer(const Corpus& corpus, const CorpusWeights& weights,
                 std::span<const Feature> query)
      : weights_(weights) {
    for (const Corpus::Part& part : corpus.parts()) {
      shared_.emplace_back(part.segment->size());
    }
    for (const Feature feature : query) Add(feature, weights.Of(feature));
  }

  double UpperBound(const Member& graph) const override {
    return Overlap{shared_[graph.part][graph.slot], total_,
                   weights_.Totals(graph.part).by_slot[graph.slot]}
        .Score();
  }

  absl::StatusOr<Score> ScoreOf(const Member& graph, double /*floor*/,
                                const Context& /*context*/) const override {
    return Score::Exactly(UpperBound(graph));
  }

 private:
  void Add(Feature feature, Weight weight) {
    total_ += weight;
    for (size_t part = 0; part < shared_.size(); ++part) {
      const FeatureIndex& index = weights_.Index(part);
      if (const FeatureIndex::Entry* entry = index.Find(feature)) {
        index.ForEachSlot(*entry, [shared = shared_[part].data(), weight](
                                      size_t slot) { shared[slot] += weight; });
      }
    }
  }

  const CorpusWeights& weights_;
  Weight total_ = 0;
  std::vector<std::vector<Weight>> shared_;  // By part and slot.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_FRAGMENT_SCORER_H_
