// All that we ask of Graphviz: where numbered boxes go. It never sees text and
// routes no edge, which is where it is least sturdy.
//
// Each graph must be connected and have no loop. Calls are repeatable and
// thread-safe, but run one at a time. One that is cancelled while it waits does
// not start; one that has started runs to its end.

#ifndef GRAPHKIN_CORE_DRAWING_GRAPHVIZ_H_
#define GRAPHKIN_CORE_DRAWING_GRAPHVIZ_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/drawing/geometry.h"

namespace graphkin::drawing {

// Joins a box to one in the next layer.
struct Tie {
  uint32_t upper;
  uint32_t lower;
  uint32_t weight;  // How much it matters that the two line up.
};

// Where each box's center lies along its layer, so that few ties cross.
absl::StatusOr<std::vector<double>> ArrangeLayers(
    std::span<const double> breadths, std::span<const Tie> ties, double gap,
    const Context& context);

struct Spring {
  uint32_t first;
  uint32_t second;
  double length;
};

// Points that lie about as far apart as the springs say, at any scale.
absl::StatusOr<std::vector<Point>> RelaxSprings(uint32_t count,
                                                std::span<const Spring> springs,
                                                uint32_t seed,
                                                const Context& context);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_GRAPHVIZ_H_
