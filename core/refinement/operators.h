// The paper's eight refinement operators: downward or upward, flat or ordered
// as the label table is, plain or transitive.

#ifndef GRAPHKIN_CORE_REFINEMENT_OPERATORS_H_
#define GRAPHKIN_CORE_REFINEMENT_OPERATORS_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/refinement/step.h"

namespace graphkin {

// A step is about one vertex or edge of one refinement looked at.
inline constexpr uint64_t kDefaultRefineBudget = 20'000'000;

// A part of a list.
struct Window {
  bool Has(size_t index) const {
    return index >= offset && index - offset < limit;
  }

  size_t offset = 0;
  size_t limit = std::numeric_limits<size_t>::max();
};

struct RefineOptions {
  Heading heading = Heading::kDown;
  bool transitive = false;
  // Keeps only trees, directions ignored, and the empty graph.
  bool trees_only = false;
  // What downward rules draw on besides the ontology, for vertices and edges
  // alike. By default, the labels of the graph.
  std::optional<std::vector<LabelId>> alphabet = {};
  Window window = {};
};

struct RefinementPage {
  std::vector<Refinement> refinements;
  // Whether another refinement was found after the window.
  bool more = false;
  // False if the budget ran out first. The page then has only its beginning,
  // and later pages need a larger budget too.
  bool exact = true;
};

// The refinements of `graph` in the window, each once up to isomorphism, under
// the first rule that gives it. None has a parallel edge unless `graph` has.
// Their order is by rule, then canonical place, then label text.
//
// Work ends with the window, but those before it are paid for again. Fails only
// if the budget's cancellation fires.
absl::StatusOr<RefinementPage> Refine(const Graph& graph,
                                      const LabelTable& labels,
                                      const RefineOptions& options,
                                      Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_OPERATORS_H_
