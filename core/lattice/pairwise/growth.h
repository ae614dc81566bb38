#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_GROWTH_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_GROWTH_H_

#include "core/base/budget.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/pair_model.h"

namespace graphkin::pairwise {

// Looks for a larger part than `best` by local search: grows parts greedily
// from several seeds, then tears pieces off the largest and grows it again.
// Proves nothing, but takes graphs of any size in linear memory.
void ImproveByGrowth(PairModel& model, Budget& budget, CommonPart& best);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_GROWTH_H_
