// Layouts of networks, and the steps that they share with those of molecules.

#include <utility>

#include "core/base/status.h"
#include "core/drawing/graphviz.h"
#include "core/drawing/routes.h"
#include "core/drawing/styles.h"

namespace graphkin::drawing {
namespace {

constexpr double kClearance = 5;
constexpr double kBareEdgeLength = 44;

// Fewer guides than this do not tell a picture from its mirror image.
constexpr size_t kLeastGuides = 3;

// Pushes each two vertices that overlap apart; returns whether there were any.
bool PushApart(const Frame& frame, std::span<Point> centers) {
  bool overlapped = false;
  for (size_t v = 0; v < centers.size(); ++v) {
    const Point own = frame.vertices[v].size.half();
    for (size_t w = 0; w < v; ++w) {
      const Point need = own + frame.vertices[w].size.half();
      const Point apart = centers[v] - centers[w];
      const Point lack{need.x - std::abs(apart.x), need.y - std::abs(apart.y)};
      if (lack.x <= 0 || lack.y <= 0) continue;
      const Point push =
          lack.x < lack.y
              ? Point{std::copysign(lack.x + kClearance, apart.x) / 2, 0}
              : Point{0, std::copysign(lack.y + kClearance, apart.y) / 2};
      centers[v] += push;
      centers[w] -= push;
      overlapped = true;
    }
  }
  return overlapped;
}

// The turn that brings `points` nearest to their guides, as a vector whose
// length says how well they then agree.
Point BestTurn(const Frame& frame, std::span<const Point> points) {
  Point own_sum;
  Point guide_sum;
  Point turn;
  size_t count = 0;
  for (size_t v = 0; v < points.size(); ++v) {
    const std::optional<Point>& guide = frame.vertices[v].guide;
    if (!guide) continue;
    own_sum += points[v];
    guide_sum += *guide;
    turn += {Dot(points[v], *guide), Cross(points[v], *guide)};
    ++count;
  }
  if (count < kLeastGuides) return {};
  return turn - Point{Dot(own_sum, guide_sum), Cross(own_sum, guide_sum)} *
                    (1 / static_cast<double>(count));
}

}  // namespace

void ScaleEdgesTo(double length, const Graph& graph, std::span<Point> points) {
  std::vector<double> lengths;
  for (const Edge& edge : graph.edges()) {
    const double own = Length(points[edge.source] - points[edge.target]);
    if (own > 0) lengths.push_back(own);
  }
  if (lengths.empty()) return;
  std::ranges::sort(lengths);
  for (Point& point : points)
    point = point * (length / lengths[lengths.size() / 2]);
}

void Orient(const Frame& frame, std::span<Point> points) {
  Point middle;
  for (const Point point : points)
    middle += point * (1 / static_cast<double>(points.size()));
  Point moment;  // At twice the angle of the longest axis.
  std::vector<Point> mirrored;
  for (Point& point : points) {
    point -= middle;
    moment += {point.x * point.x - point.y * point.y, 2 * point.x * point.y};
    mirrored.push_back({point.x, -point.y});
  }
  if (Length(BestTurn(frame, mirrored)) > Length(BestTurn(frame, points)))
    std::ranges::copy(mirrored, points.begin());
  const Point turn = BestTurn(frame, points);
  Rotate(turn == Point{} ? -Angle(moment) / 2 : Angle(turn), points);
}

void Separate(const Frame& frame, std::span<Point> centers) {
  // Pushing alone need not end; with ever more room it does.
  for (int round = 1; PushApart(frame, centers); ++round) {
    if (round % 4 != 0) continue;
    for (Point& center : centers) center = center * 1.06;
  }
}

absl::StatusOr<Layout> LayOutSprings(const Frame& frame,
                                     const Context& context) {
  const Graph& graph = frame.graph;
  std::vector<Spring> springs;
  double room = 0;  // That all edges take, with their ends and labels.
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edges()[e];
    if (edge.source == edge.target) continue;
    springs.push_back({edge.source, edge.target, 1});
    room += kBareEdgeLength + frame.edges[e].label.width +
            frame.vertices[edge.source].size.width / 2 +
            frame.vertices[edge.target].size.width / 2;
  }
  GK_ASSIGN_OR_RETURN(auto centers,
                      RelaxSprings(graph.vertex_count(), springs, 1, context));
  if (!springs.empty())
    ScaleEdgesTo(room / static_cast<double>(springs.size()), graph, centers);
  Orient(frame, centers);
  Separate(frame, centers);
  return RouteDirectly(frame, std::move(centers));
}

}  // namespace graphkin::drawing
