// Searches that decide on one vertex of the guest after another, and on each
// edge as soon as its ends are known.

#ifndef GRAPHKIN_CORE_LATTICE_OVERLAP_SEARCH_H_
#define GRAPHKIN_CORE_LATTICE_OVERLAP_SEARCH_H_

#include <cstdint>
#include <limits>
#include <span>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/lattice/overlap.h"

namespace graphkin {

struct BestOverlap {
  GraphOverlap overlap;
  // Below that of any overlap, as long as nothing is glued.
  int64_t gain = std::numeric_limits<int64_t>::min();
};

// Replaces `best` by an overlap of the most gain, if there is a better one.
// `pinned` is empty, or gives distinct partners to some vertices of the guest;
// each of those is glued to its partner if it can be, and else to none.
void ImproveOverlap(OverlapGains& gains, std::span<const VertexId> pinned,
                    BestOverlap& best, Budget& budget);

// Visits every overlap, the more promising first.
void ForEachOverlap(OverlapGains& gains, Budget& budget,
                    absl::FunctionRef<void(const GraphOverlap&)> visit);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_OVERLAP_SEARCH_H_
