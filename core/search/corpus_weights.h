#ifndef GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_
#define GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/search/segment.h"
#include "core/similarity/weights.h"

namespace graphkin {

class Corpus;

// The weights of fragment features over one corpus, which must outlive them.
// Immutable, and cheap to copy.
class CorpusWeights {
 public:
  using Overlay = std::function<std::optional<Weight>(Feature)>;

  static absl::StatusOr<CorpusWeights> Compute(const Corpus& corpus,
                                               Weighting weighting,
                                               const Context& context);

  // With `weight` for the features that the corpus has and `unseen` for others,
  // whatever its own counts are. `weighting` must not be kNone.
  static absl::StatusOr<CorpusWeights> Given(const Corpus& corpus,
                                             Weighting weighting,
                                             WeightOf weight, Weight unseen,
                                             const Context& context);

  // These weights, except where `overlay` has one. It must agree with them on
  // the features of live graphs.
  CorpusWeights Overlaid(Overlay overlay) const;

  // Whether every feature weighs 1.
  bool uniform() const { return weighting_ == Weighting::kNone; }

  // Also for a feature that no graph of the corpus has.
  Weight Of(Feature feature) const;

  size_t Bytes() const;

  // By part of the corpus.
  const FeatureIndex& Index(size_t part) const {
    return indexes_[part]->features;
  }
  const SlotTotals& Totals(size_t part) const {
    return uniform() ? indexes_[part]->unweighted : tables_->totals[part];
  }

 private:
  // For each part, the weight of each entry of its index.
  using ByEntry = std::vector<std::vector<Weight>>;

  struct Tables {
    ByEntry by_entry;
    std::vector<SlotTotals> totals;
  };

  CorpusWeights() = default;

  absl::StatusOr<ByEntry> WeighEntries(const Corpus& corpus,
                                       const Context& context);
  absl::Status MakeTables(ByEntry by_entry, const Context& context);

  Weighting weighting_ = Weighting::kNone;
  std::vector<const FragmentIndex*> indexes_;
  std::shared_ptr<const Tables> tables_;  // Null if uniform.
  Weight unseen_ = 1;
  Overlay overlay_;  // May be empty.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_CORPUS_WEIGHTS_H_
