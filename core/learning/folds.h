// Splitting a corpus for cross-validation.

#ifndef GRAPHKIN_CORE_LEARNING_FOLDS_H_
#define GRAPHKIN_CORE_LEARNING_FOLDS_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"

namespace graphkin {

// Graphs that are held out together.
using Fold = std::vector<const GraphRecord*>;

// The smallest folds: one for each graph that has a class or, if `group_by` is
// not empty, for each value of that metadata key that such a graph has. A graph
// without the key is a group of its own. They come in the order for Deal, which
// ids, classes and the key's values alone decide.
//
// Fails if there are fewer than two, or if no graph has the key.
absl::StatusOr<std::vector<Fold>> Groups(const Corpus& corpus,
                                         std::string_view group_by);

// Deals groups into `count` folds, from 1 to their number. Folds get about the
// same number of graphs and, from groups of one, of each class.
std::vector<Fold> Deal(std::span<const Fold> groups, size_t count);

// The rest of the corpus. It shares indexes, but has weights of its own.
std::shared_ptr<const Corpus> Without(const Corpus& corpus, const Fold& fold);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_FOLDS_H_
