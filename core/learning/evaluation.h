#ifndef GRAPHKIN_CORE_LEARNING_EVALUATION_H_
#define GRAPHKIN_CORE_LEARNING_EVALUATION_H_

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/learning/tuning.h"
#include "core/search/corpus.h"
#include "core/search/measure.h"

namespace graphkin {

struct EvaluationOptions {
  MeasureOptions measure = {};
  size_t k = 1;

  // At least 2, or 0 to leave out one graph, or one group, at a time.
  size_t folds = 0;

  // A metadata key. Graphs with the same value are held out together.
  std::string group_by = {};

  // Replaces the weighting and k by what Tune picks without the held-out fold.
  // Where one graph or group is left out at a time, a tenth of them share a
  // choice, which is made without any of them.
  bool tune = false;
};

// Its records and text live as long as the corpus.
struct Evaluation {
  struct Prediction {
    const GraphRecord* graph;
    std::string_view class_name;
  };

  double accuracy() const {
    return static_cast<double>(correct) /
           static_cast<double>(predictions.size());
  }

  std::vector<Prediction> predictions;  // For each graph with a class, by id.
  size_t correct = 0;

  // Counts by true class and then by predicted class, without zeros.
  std::map<std::string_view, std::map<std::string_view, size_t>> confusion;

  size_t folds = 0;             // How many sets of graphs were held out.
  std::vector<Tuning> tunings;  // Each choice that was made.
  bool exact = true;            // Whether every list of neighbors was.
};

// Cross-validates k-nearest-neighbor classification. A held-out graph takes no
// part in the weights or the tuning that classify it. Folds are the same on
// every run and for every order of the dataset.
absl::StatusOr<Evaluation> Evaluate(const Corpus& corpus,
                                    EvaluationOptions options,
                                    const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_EVALUATION_H_
