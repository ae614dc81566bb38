#ifndef GRAPHKIN_CORE_LATTICE_PIECE_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_PIECE_SEARCH_H_

#include "core/base/budget.h"
#include "core/lattice/findings.h"
#include "core/lattice/joint.h"
#include "core/lattice/label_tally.h"

namespace graphkin {

// SearchJoints for flat labels and plain subsumption, where an anti-unifier is
// a connected piece of the base. It grows pieces and matches each against the
// other graphs, so its time only adds up with each graph.
bool SearchPieces(const JointProblem& problem, LabelTally& tally,
                  Findings& findings, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PIECE_SEARCH_H_
