#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_TREE_SOLVER_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_TREE_SOLVER_H_

#include "core/base/budget.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/pair_model.h"

namespace graphkin::pairwise {

// Whether the links of both graphs form trees, and SolveTrees has room for
// them.
bool FitsTreeSolver(const PairModel& model);

// Makes `best` exact in polynomial time: dynamic programming over pairs of
// subtrees, with an optimal assignment of their children. Leaves it as it is if
// the budget runs out.
void SolveTrees(PairModel& model, Budget& budget, CommonPart& best);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_TREE_SOLVER_H_
