#ifndef GRAPHKIN_CORE_LEARNING_HELD_OUT_H_
#define GRAPHKIN_CORE_LEARNING_HELD_OUT_H_

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/learning/folds.h"
#include "core/search/measure.h"

namespace graphkin {

struct HeldOut {
  const GraphRecord* graph;
  // The class that it gets for each k. These live as long as the corpus.
  std::vector<std::string_view> votes = {};
  bool exact = true;  // Whether its neighbors are.
};

// Classifies each graph of the folds that has a class, by the corpus without
// its fold: the fold takes no part in the weights either. `ks` rise.
absl::StatusOr<std::vector<HeldOut>> ClassifyHeldOut(
    const Corpus& corpus, std::span<const Fold> folds,
    const MeasureOptions& options, std::span<const size_t> ks,
    const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_HELD_OUT_H_
