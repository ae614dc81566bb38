#ifndef GRAPHKIN_CORE_REFINEMENT_PATH_H_
#define GRAPHKIN_CORE_REFINEMENT_PATH_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/refinement/step.h"

namespace graphkin {

// Pays for deciding subsumption, and for each vertex and edge of each step.
inline constexpr uint64_t kDefaultPathBudget = 10'000'000;

struct RefinementPath {
  // Each refines the one before, and the first refines the general graph. None
  // if the two graphs are isomorphic. Vertices are only appended, so each keeps
  // its number throughout, and the general graph's come first.
  std::vector<Refinement> steps;

  // For each vertex of the last graph, the specific graph's that it stands for.
  std::vector<VertexId> images;

  // Whether the last graph is isomorphic to the specific one. Without object
  // identity it may only be equivalent, as no rule merges vertices.
  bool isomorphic = true;
};

// A path of downward steps from `general` to `specific`; not always a shortest.
// It splits edges, then adds vertices, then edges, and then lowers labels along
// their deepest parents. It starts further components with R0 or R0PO and makes
// parallel edges where it must. Chains are read as ForOperators says. Both
// graphs must be directed, or both undirected.
//
// Fails with
//   FAILED_PRECONDITION if `general` does not subsume `specific`,
//   NOT_FOUND if it does, but only by shared chains, which no rules make,
//   RESOURCE_EXHAUSTED if the budget runs out.
absl::StatusOr<RefinementPath> FindRefinementPath(const Graph& general,
                                                  const Graph& specific,
                                                  const LabelTable& labels,
                                                  Relation relation,
                                                  Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_PATH_H_
