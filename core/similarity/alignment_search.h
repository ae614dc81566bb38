#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_SEARCH_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_SEARCH_H_

#include <cstdint>
#include <optional>

#include "core/base/budget.h"
#include "core/similarity/alignment_model.h"

namespace graphkin {

struct AlignmentImprovement {
  std::optional<Partners> partners;  // Empty if none better was found.
  uint64_t bound;                    // No alignment is worth more.
};

// Branch and bound for the best alignment that is worth more than `known`,
// given that none is worth more than `bound`. Stops early once none can be
// worth `wanted`.
AlignmentImprovement ImproveAlignment(AlignmentModel model, uint64_t known,
                                      uint64_t bound, uint64_t wanted,
                                      Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_SEARCH_H_
