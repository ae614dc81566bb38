#ifndef GRAPHKIN_CORE_SUBSUMPTION_TREE_MATCHER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_TREE_MATCHER_H_

#include "core/base/budget.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Decides plain subsumption under object identity in polynomial time, where the
// pattern is a tree and the target a forest; edges may point either way. On
// kYes it fills in `witness.vertices`.
Verdict MatchTree(const Problem& problem, const Domains& domains,
                  Budget& budget, Witness& witness);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_TREE_MATCHER_H_
