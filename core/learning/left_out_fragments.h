#ifndef GRAPHKIN_CORE_LEARNING_LEFT_OUT_FRAGMENTS_H_
#define GRAPHKIN_CORE_LEARNING_LEFT_OUT_FRAGMENTS_H_

#include <cstddef>
#include <span>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "core/search/corpus.h"
#include "core/search/top_k.h"

namespace graphkin {

// For each of `graphs`, finds the k nearest graphs that have a class under
// weighted fragments, exactly as the corpus without that graph would.
//
// Taking a graph away changes every weight, but only in one of two ways for its
// class: as the graph has the feature or not. So the corpus is weighed once for
// each class, not once for each graph.
//
// `graphs` are the corpus's own and have a class, as must at least one other.
// `visit` gets a position in them, from several threads at a time.
absl::Status SearchLeavingOut(
    const Corpus& corpus, Weighting weighting,
    std::span<const GraphRecord* const> graphs, size_t k,
    const Context& context,
    absl::FunctionRef<void(size_t, const SearchResult&)> visit);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LEARNING_LEFT_OUT_FRAGMENTS_H_
