// The parts of LayOut. Each of the LayOut functions here takes a connected
// graph, and puts it anywhere.

#ifndef GRAPHKIN_CORE_DRAWING_STYLES_H_
#define GRAPHKIN_CORE_DRAWING_STYLES_H_

#include <optional>
#include <vector>

#include "core/drawing/layout.h"

namespace graphkin::drawing {

// About how large the graph would be in layers; nothing if it would take too
// long, or be a tangle.
std::optional<Size> EstimateLayers(const Frame& frame, Style style);

absl::StatusOr<Layout> LayOutLayers(const Frame& frame, Style style,
                                    const Context& context);
absl::StatusOr<Layout> LayOutSkeleton(const Frame& frame,
                                      const Context& context);
absl::StatusOr<Layout> LayOutSprings(const Frame& frame,
                                     const Context& context);

// Scales `points` about the origin until the median edge is this long.
void ScaleEdgesTo(double length, const Graph& graph, std::span<Point> points);

// Turns `points` about their middle until they lie flat, or like their guides.
void Orient(const Frame& frame, std::span<Point> points);

// Moves `centers` until no two vertices overlap.
void Separate(const Frame& frame, std::span<Point> centers);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_STYLES_H_
