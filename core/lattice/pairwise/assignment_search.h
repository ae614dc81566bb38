#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_ASSIGNMENT_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_ASSIGNMENT_SEARCH_H_

#include "core/base/budget.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/pair_model.h"

namespace graphkin::pairwise {

// Whether there is room for a table of all pairs of vertices.
bool FitsAssignmentSearch(const PairModel& model);

// The general solver: a branch and bound that grows a connected part pair by
// pair, and bounds the rest by an optimal assignment of the vertices that are
// still in reach. Makes `best` exact unless the budget runs out.
void SearchByAssignment(PairModel& model, Budget& budget, CommonPart& best);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_ASSIGNMENT_SEARCH_H_
