// What remainder.h and disintegration.h have in common.

#ifndef GRAPHKIN_CORE_LATTICE_REMAINDER_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_REMAINDER_SEARCH_H_

#include <optional>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/remainder.h"
#include "core/lattice/subgraph.h"
#include "core/refinement/step.h"
#include "core/subsumption/relation.h"

namespace graphkin {

struct RemainderProblem {
  const Graph& general;
  const Subgraph& specific;  // Its order of vertices and edges breaks ties.
  const LabelTable& labels;
  Relation relation;  // A result of ForOperators.

  // The step that leads from a connected `specific` to `general`, if one does.
  // It must not shorten a chain.
  std::optional<Step> step = {};
};

// Returns what the paper's Algorithm 1 could, without walking there step by
// step. Grows a part of `specific` outward from what the step changed, by
// doubling, until it is a property that `general` lacks; prunes that from far
// to near; then raises its labels and shortens its chains. A cancellation gives
// an inexact result and shows in `budget.status()`.
Remainder FindRemainder(const RemainderProblem& problem, Budget& budget);

// `part` in canonical order, with the source that it had.
CanonicalSubgraph CanonicalPart(const Subgraph& part, const LabelTable& labels);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_REMAINDER_SEARCH_H_
