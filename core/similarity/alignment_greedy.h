#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_GREEDY_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_GREEDY_H_

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/alignment_worth.h"

namespace graphkin {

// A fair alignment in about linear time and memory: it pairs vertices whose
// surroundings are rare and alike, and spreads from them along edges. It takes
// steps from `budget`, but stops early only if that is cancelled.
Partners AlignGreedily(const Graph& first, const Graph& second,
                       const LabelTable& table, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_GREEDY_H_
