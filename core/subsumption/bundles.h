// A bundle is the arcs that join one pair of vertices in one way.

#ifndef GRAPHKIN_CORE_SUBSUMPTION_BUNDLES_H_
#define GRAPHKIN_CORE_SUBSUMPTION_BUNDLES_H_

#include <algorithm>
#include <span>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Finds an edge of the target's bundle for each edge of the pattern's, a
// distinct one under object identity, and reports the pairs to `pair`.
bool PairBundles(const Problem& problem, std::span<const Arc> wanted,
                 std::span<const Arc> offered, Budget& budget,
                 absl::FunctionRef<void(EdgeId wanted, EdgeId offered)> pair);

// Whether PairBundles would succeed.
inline bool BundleFits(const Problem& problem, std::span<const Arc> wanted,
                       std::span<const Arc> offered, Budget& budget) {
  if (wanted.size() != 1) {
    return PairBundles(problem, wanted, offered, budget, [](EdgeId, EdgeId) {});
  }
  return std::ranges::any_of(offered, [&](const Arc& arc) {
    return problem.order.Covers(wanted[0].label, arc.label);
  });
}

// Resets `witness.chains`, then gives a chain of one edge to each edge of every
// bundle that fits between the images of its ends.
void PairDirectEdges(const Problem& problem, Witness& witness, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_BUNDLES_H_
