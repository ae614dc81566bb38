#ifndef GRAPHKIN_CORE_LATTICE_PAIRED_COMPONENTS_H_
#define GRAPHKIN_CORE_LATTICE_PAIRED_COMPONENTS_H_

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/lattice/anti_unification.h"
#include "core/lattice/joint.h"

namespace graphkin {

// The largest anti-unifier of exactly two graphs under object identity: their
// components are paired so that the sizes add up to the most.
absl::StatusOr<AntiUnification> LargestOfPair(const JointProblem& problem,
                                              Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PAIRED_COMPONENTS_H_
