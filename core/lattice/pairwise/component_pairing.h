#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_COMPONENT_PAIRING_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_COMPONENT_PAIRING_H_

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/connected.h"

namespace graphkin::pairwise {

// Pairs the components of any two graphs one to one, so that the sizes of their
// anti-unifiers add up to the most.
CommonPart PairComponents(const Graph& a, const Graph& b,
                          const LabelTable& labels, Effort effort,
                          Budget& budget);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_COMPONENT_PAIRING_H_
