#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_SEARCH_H_

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/lattice/pairwise/common_part.h"

namespace graphkin::pairwise {

// Whether neither graph has more than 1,024 edges.
bool FitsFlatSearch(const Graph& a, const Graph& b);

// A branch and bound on bit sets, for connected graphs with flat labels. Makes
// `best` exact unless the budget runs out.
void SearchFlat(const Graph& a, const Graph& b, Budget& budget,
                CommonPart& best);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_SEARCH_H_
