#include "core/drawing/routes.h"

#include <map>
#include <utility>

namespace graphkin::drawing {
namespace {

constexpr double kLoopStep = 16;
constexpr double kLoopLabelGap = 3;
constexpr double kArcStep = 12;

// How much of a line in `direction` a box casts its shadow on.
double Shadow(Size size, Point direction) {
  return std::abs(direction.x) * size.width +
         std::abs(direction.y) * size.height;
}

// Where the ray from a box's center along `way` leaves it.
Point Exit(Size size, Point way) {
  const Point unit = Unit(way);
  return unit * (0.5 / std::max(std::abs(unit.x) / size.width,
                                std::abs(unit.y) / size.height));
}

// Where an edge at `v` that heads along `way` ends. With no arrowhead to show,
// it runs on under the vertex, whatever shape that has.
Point EdgeEnd(const Frame& frame, const Layout& layout, VertexId v, Point way) {
  if (!frame.graph.directed()) return layout.centers[v];
  return layout.centers[v] + Exit(frame.vertices[v].size, way);
}

// `bulge` is how far its middle lies off the straight line.
Route Bow(const Frame& frame, const Layout& layout, const Edge& edge,
          Point bulge) {
  const Point from = layout.centers[edge.source];
  const Point to = layout.centers[edge.target];
  const Point peak = Middle(from, to) + bulge;
  const Point start = EdgeEnd(frame, layout, edge.source, peak - from);
  const Point end = EdgeEnd(frame, layout, edge.target, peak - to);
  if (bulge == Point{}) return {{start, start, end, end}, Middle(start, end)};
  const Point lift = (peak - Middle(start, end)) * (4.0 / 3);
  const Point third = (end - start) * (1.0 / 3);
  return {{start, start + third + lift, end - third + lift, end}, peak};
}

void RouteBundle(const Frame& frame, VertexId first, VertexId second,
                 std::span<const EdgeId> bundle, Layout& layout) {
  const Point side =
      Normal(Unit(layout.centers[second] - layout.centers[first]));
  double step = kArcStep;
  for (const EdgeId e : bundle)
    step = std::max(step, Shadow(frame.edges[e].label, side) + 2);
  double offset = -step * static_cast<double>(bundle.size() - 1) / 2;
  for (const EdgeId e : bundle) {
    layout.routes[e] =
        Bow(frame, layout, frame.graph.edges()[e], side * offset);
    offset += step;
  }
}

}  // namespace

Point FreeDirection(const Graph& graph, std::span<const Point> centers,
                    VertexId v) {
  std::vector<double> angles;
  for (const Arc& arc : graph.Arcs(v)) {
    if (arc.to != v) angles.push_back(Angle(centers[arc.to] - centers[v]));
  }
  if (angles.empty()) return {0, -1};
  std::ranges::sort(angles);
  angles.push_back(angles.front() + kFullTurn);
  size_t widest = 1;
  for (size_t i = 2; i < angles.size(); ++i) {
    if (angles[i] - angles[i - 1] > angles[widest] - angles[widest - 1])
      widest = i;
  }
  return Toward((angles[widest] + angles[widest - 1]) / 2);
}

double LoopReach(const Frame& frame, VertexId v, Point direction) {
  double reach = 0;
  for (const Arc& loop : frame.graph.Between(v, Way::kOut, v)) {
    reach += kLoopStep + kLoopLabelGap +
             Shadow(frame.edges[loop.edge].label, direction);
  }
  return reach;
}

void RouteLoops(const Frame& frame, VertexId v, Point direction,
                Layout& layout) {
  const Point center = layout.centers[v];
  const Point rim = Exit(frame.vertices[v].size, direction);
  const Point side = Normal(direction);
  const Point start = EdgeEnd(frame, layout, v, rim - side * 6);
  const Point end = EdgeEnd(frame, layout, v, rim + side * 6);
  Point peak = center + rim;
  double spread = kLoopStep;
  for (const Arc& loop : frame.graph.Between(v, Way::kOut, v)) {
    const Size label = frame.edges[loop.edge].label;
    const double depth = Shadow(label, direction);
    peak += direction * kLoopStep;
    const Point pull = peak + (peak - Middle(start, end)) * (1.0 / 3);
    layout.routes[loop.edge] = {
        {start, pull - side * spread, pull + side * spread, end},
        peak + direction * (kLoopLabelGap + depth / 2)};
    peak += direction * (kLoopLabelGap + depth);
    spread += kLoopStep + Shadow(label, side);
  }
}

Layout RouteDirectly(const Frame& frame, std::vector<Point> centers) {
  const Graph& graph = frame.graph;
  Layout layout{std::move(centers), std::vector<Route>(graph.edge_count())};
  std::map<std::pair<VertexId, VertexId>, std::vector<EdgeId>> bundles;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edges()[e];
    bundles[std::minmax(edge.source, edge.target)].push_back(e);
  }
  for (const auto& [ends, bundle] : bundles) {
    const auto [v, w] = ends;
    if (v == w) {
      RouteLoops(frame, v, FreeDirection(graph, layout.centers, v), layout);
    } else {
      RouteBundle(frame, v, w, bundle, layout);
    }
  }
  return layout;
}

}  // namespace graphkin::drawing
