// Where the vertices and edges of a graph go. Knows sizes, but no text.

#ifndef GRAPHKIN_CORE_DRAWING_LAYOUT_H_
#define GRAPHKIN_CORE_DRAWING_LAYOUT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/drawing/geometry.h"
#include "core/graph/graph.h"

namespace graphkin::drawing {

// A graph to lay out. Its labels are not read.
struct Frame {
  struct Vertex {
    Size size;
    // Where its partner lies in another picture, which this one should mirror.
    std::optional<Point> guide = {};
  };

  struct Edge {
    Size label;         // Zero if it shows none.
    uint8_t order = 1;  // Of a bond.
  };

  Graph graph;
  std::vector<Vertex> vertices = {};
  std::vector<Edge> edges = {};
  bool upward = false;  // Edges point from later layers to earlier ones.
};

struct Route {
  // Cubic Bezier curves end to end, from source to target: a point, and then
  // three for each curve. A straight piece has its ends for control points.
  std::vector<Point> points;
  Point label;
};

struct Layout {
  std::vector<Point> centers;
  std::vector<Route> routes;
  Size size = {};  // All lies between the origin and this.
};

enum class Style : uint8_t {
  kDownward,   // In rows.
  kRightward,  // In columns.
  kSkeletal,   // As chemists draw.
  kSprings,
};

// What a reader takes in without scrolling.
inline constexpr Size kComfortableRoom{1100, 900};

// The style for each of some graphs that are not molecules, and will stand side
// by side in `room`. This bounds the time that LayOut takes.
std::vector<Style> ChooseStyles(std::span<const Frame> frames,
                                Size room = kComfortableRoom);

// Vertices do not overlap. Repeatable and thread-safe.
absl::StatusOr<Layout> LayOut(const Frame& frame, Style style,
                              const Context& context);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_LAYOUT_H_
