#ifndef GRAPHKIN_CORE_REFINEMENT_PATH_BUILDER_H_
#define GRAPHKIN_CORE_REFINEMENT_PATH_BUILDER_H_

#include <optional>

#include "core/base/budget.h"
#include "core/refinement/path.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// The path that grows `start` into `goal` around `witness`, which must keep
// object identity and disjoint chains. Only the numbering of `goal` orders the
// steps. Empty if the budget runs out.
std::optional<RefinementPath> BuildPath(const Graph& start, const Graph& goal,
                                        Witness witness,
                                        const LabelTable& labels,
                                        Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_PATH_BUILDER_H_
