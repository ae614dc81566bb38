// Connected anti-unifiers of two graphs or more, under object identity. These
// functions leave a cancellation in the budget's status.

#ifndef GRAPHKIN_CORE_LATTICE_CONNECTED_COMMON_H_
#define GRAPHKIN_CORE_LATTICE_CONNECTED_COMMON_H_

#include "core/base/budget.h"
#include "core/lattice/anti_unification.h"
#include "core/lattice/joint.h"

namespace graphkin {

// One of the largest.
AntiUnification LargestConnected(const JointProblem& problem, Budget& budget);

// All the maximal ones, unsorted and among repeats and lesser ones.
AntiUnification ListConnected(const JointProblem& problem, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_CONNECTED_COMMON_H_
