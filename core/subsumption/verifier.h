#ifndef GRAPHKIN_CORE_SUBSUMPTION_VERIFIER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_VERIFIER_H_

#include "core/subsumption/problem.h"

namespace graphkin {

// Whether `witness` shows that the pattern subsumes the target. Reads the
// definition off directly, and shares no code with the search.
bool Verify(const Problem& problem, const Witness& witness);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_VERIFIER_H_
