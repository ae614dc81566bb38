#ifndef GRAPHKIN_CORE_LEARNING_TUNING_H_
#define GRAPHKIN_CORE_LEARNING_TUNING_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/measure.h"

namespace graphkin {

struct Tuning {
  struct Candidate {
    Weighting weighting = Weighting::kNone;
    size_t k = 1;
    double accuracy = 0;  // In validation, so the best one's is optimistic.
  };

  Candidate best;                     // The first of the most accurate.
  std::vector<Candidate> candidates;  // By weighting, and then by k.
  size_t validated = 0;               // The graphs that were held out.
  size_t folds = 0;                   // How many; 0 for leave-one-out.
  bool exact = true;                  // Whether all their neighbors were.
};

// Picks the weighting and k that classify the corpus's own graphs best when
// they are held out. It tries each weighting that the measure has, whatever
// `options` says, with k = 1, 3, 5, 7, 9 and 15.
//
// Validation is leave-one-out. It is by five folds with groups (`group_by` is
// as in Groups) and for properties. Of over 5,000 graphs, about so many are
// held out, in folds of at most a fifth.
absl::StatusOr<Tuning> Tune(const Corpus& corpus, const MeasureOptions& options,
                            std::string_view group_by, const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_TUNING_H_
