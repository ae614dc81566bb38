// Edges that are not part of a layered layout.

#ifndef GRAPHKIN_CORE_DRAWING_ROUTES_H_
#define GRAPHKIN_CORE_DRAWING_ROUTES_H_

#include <span>
#include <vector>

#include "core/drawing/layout.h"

namespace graphkin::drawing {

// The direction from `v` that is farthest from those of its edges.
Point FreeDirection(const Graph& graph, std::span<const Point> centers,
                    VertexId v);

// How far the loops of `v` and their labels reach beyond it in `direction`.
double LoopReach(const Frame& frame, VertexId v, Point direction);

// Sets the routes of the loops of `v`, one around the other.
void RouteLoops(const Frame& frame, VertexId v, Point direction,
                Layout& layout);

// Joins the vertices by lines, and by arcs where edges are parallel.
Layout RouteDirectly(const Frame& frame, std::vector<Point> centers);

// The point halfway along the curve that has these four control points.
inline Point Halfway(std::span<const Point> curve) {
  return (curve[0] + curve[3] + (curve[1] + curve[2]) * 3) * 0.125;
}

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_ROUTES_H_
