#ifndef GRAPHKIN_CORE_LATTICE_JOINT_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_JOINT_SEARCH_H_

#include <cstdint>

#include "core/base/budget.h"
#include "core/lattice/findings.h"
#include "core/lattice/joint.h"
#include "core/lattice/label_tally.h"

namespace graphkin {

// Branch and bound that grows a joint in all graphs at once. An edge of the
// base that touches the joint either starts a link or stays out for good. It
// suits every relation with object identity, but its time multiplies with each
// graph.

// Returns whether the search was complete.
bool SearchJoints(const JointProblem& problem, LabelTally& tally,
                  Findings& findings, Budget& budget);

// Searches only the joints that contain `start`, which must have a vertex, and
// whose new chains have at most `longest` edges.
void ExtendJoint(const JointProblem& problem, const Joint& start,
                 uint32_t longest, LabelTally& tally, Findings& findings,
                 Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_JOINT_SEARCH_H_
