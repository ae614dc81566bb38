#ifndef GRAPHKIN_CORE_SEARCH_WITHIN_H_
#define GRAPHKIN_CORE_SEARCH_WITHIN_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/refinement/operators.h"
#include "core/search/corpus.h"
#include "core/subsumption/relation.h"

namespace graphkin {

inline constexpr uint64_t kDefaultWithinBudget = 2'000'000;

struct WithinOptions {
  Relation relation = {};  // Chains are read as ForOperators says.
  bool trees_only = false;
  Filter filter = {};
  uint64_t budget = kDefaultWithinBudget;  // For each graph.
  Window window = {};
};

// The graphs that a pattern subsumes.
struct MatchCounts {
  bool operator==(const MatchCounts&) const = default;

  uint64_t count = 0;
  std::map<std::string, uint64_t> by_class;  // "" stands for no class.
};

struct CountedRefinement {
  Refinement refinement;
  MatchCounts matches;
};

struct WithinResult {
  // Those in the window. The highest count comes first, and equal counts are in
  // the order of Refine.
  std::vector<CountedRefinement> refinements;
  size_t total = 0;     // Of refinements, in the window or not.
  MatchCounts matches;  // Of the pattern itself.

  // False if the budget ran out on the graphs in `undecided`, which is sorted
  // by id. Each count may then be short by up to their number.
  bool exact = true;
  std::vector<const GraphRecord*> undecided;
};

// The downward refinements of `pattern`, as Refine gives them, that subsume a
// graph of the corpus that passes the filter. Their labels come from the data.
// A flat "*" is an ordinary label.
//
// `labels` is the corpus's table or a fork of it, and `pattern` is directed if
// the corpus is.
absl::StatusOr<WithinResult> RefineWithin(const Corpus& corpus,
                                          const Graph& pattern,
                                          const LabelTable& labels,
                                          const WithinOptions& options,
                                          const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_WITHIN_H_
