#ifndef GRAPHKIN_CORE_SUBSUMPTION_BACKTRACKER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_BACKTRACKER_H_

#include "core/base/budget.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// The complete search, for every relation. On kYes it fills in
// `witness.vertices`, and `witness.chains` too unless the relation is plain.
//
// It places one vertex after the other, without recursion. From a dead end it
// jumps back to the latest choice that had a part in it, and it never tries for
// a vertex what has failed for its twin.
Verdict Backtrack(const Problem& problem, const Domains& domains,
                  Budget& budget, Witness& witness);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_BACKTRACKER_H_
