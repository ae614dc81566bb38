#ifndef GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_
#define GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/search/segment.h"
#include "core/similarity/weights.h"

namespace graphkin {

class Corpus;

// The weights of fragment features over one corpus, which must outlive them.
class CorpusWeights {
 public:
  static absl::StatusOr<CorpusWeights> Compute(const Corpus& corpus,
                                               Weighting weighting,
                                               const Context& context);

  // Whether every feature weighs 1.
  bool uniform() const { return weighting_ == Weighting::kNone; }

  // Also for a feature that no graph of the corpus has.
  Weight Of(Feature feature) const;

  // By part of the corpus.
  const FeatureIndex& Index(size_t part) const {
    return indexes_[part]->features;
  }
  const SlotTotals& Totals(size_t part) const {
    return uniform() ? indexes_[part]->unweighted : totals_[part];
  }

 private:
  CorpusWeights() = default;

  absl::Status WeighEntries(const Corpus& corpus, const Context& context);
  absl::Status SumSlots(const Context& context);

  Weighting weighting_ = Weighting::kNone;
  std::vector<const FragmentIndex*> indexes_;
  std::vector<std::vector<Weight>> by_entry_;
  std::vector<SlotTotals> totals_;
  Weight unseen_ = 1;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_
