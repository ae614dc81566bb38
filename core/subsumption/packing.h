#ifndef GRAPHKIN_CORE_SUBSUMPTION_PACKING_H_
#define GRAPHKIN_CORE_SUBSUMPTION_PACKING_H_

#include "core/base/budget.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Returns kNo if the pattern has more copies of some component than the target
// can hold side by side, else kUnknown. A search would find that out only by
// trying every way to seat all but one. The relation must have object identity.
Verdict CheckPacking(const Problem& problem, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_PACKING_H_
