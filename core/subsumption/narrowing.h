#ifndef GRAPHKIN_CORE_SUBSUMPTION_NARROWING_H_
#define GRAPHKIN_CORE_SUBSUMPTION_NARROWING_H_

#include "core/base/budget.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Drops from `domains` each vertex whose surroundings cannot hold those of the
// pattern's vertex, until none is left to drop or the budget runs out. Returns
// kNo if that leaves no room for the pattern, else kUnknown.
//
// Without object identity, a search for a tree never backtracks after this.
Verdict Narrow(const Problem& problem, Domains& domains, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_NARROWING_H_
