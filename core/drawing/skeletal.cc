// Layouts of molecules. Graphviz unfolds the skeleton; struts then pull bonds
// to one length, rings to regular polygons, and other bonds to even angles.

#include <map>
#include <utility>

#include "core/base/status.h"
#include "core/drawing/graphviz.h"
#include "core/drawing/rings.h"
#include "core/drawing/routes.h"
#include "core/drawing/styles.h"

namespace graphkin::drawing {
namespace {

constexpr double kBondPixels = 40;
constexpr double kLeastBareBondPixels = 12;

// All other lengths are in bonds.
constexpr double kAtomRoom = 0.8;
constexpr double kFlawless = 0.05;

// Unfolding can leave a twist, which another start may not have. This many
// atoms are laid out in all, over at most this many starts.
constexpr uint32_t kAtomsOverAllStarts = 480;
constexpr uint32_t kMaxStarts = 8;

constexpr int kSettlingRounds = 200;
constexpr int kRoundsBetweenSurveys = 20;

// The distance across two bonds that meet at `angle`.
double Span(double angle) { return 2 * std::sin(angle / 2); }

// Moves two points by `share` of what it takes to be a spring's length apart.
void Pull(const Spring& spring, double share, std::span<Point> points) {
  const Point apart = points[spring.second] - points[spring.first];
  const Point move = (apart - Unit(apart) * spring.length) * (share / 2);
  points[spring.first] += move;
  points[spring.second] -= move;
}

class Skeleton {
 public:
  explicit Skeleton(const Frame& frame)
      : frame_(frame), neighbors_(frame.vertices.size()) {
    for (const Edge& edge : frame.graph.edges()) {
      if (edge.source == edge.target || !Fix(edge.source, edge.target, 1))
        continue;
      bonds_.push_back(struts_.back());
      neighbors_[edge.source].push_back(edge.target);
      neighbors_[edge.target].push_back(edge.source);
    }
    std::vector<Ring> rings = RingsOfEdges(frame.graph);
    std::ranges::stable_sort(rings, {}, &Ring::size);
    for (const Ring& ring : rings) Brace(ring);
  }

  absl::StatusOr<std::vector<Point>> Unfold(uint32_t seed,
                                            const Context& context) const {
    // Up to three bonds follow each other around an atom in any order.
    std::vector<Spring> springs = struts_;
    for (VertexId v = 0; v < neighbors_.size(); ++v) {
      if (neighbors_[v].size() <= 3) AddAngles(v, neighbors_[v], springs);
    }
    GK_ASSIGN_OR_RETURN(
        auto points, RelaxSprings(neighbors_.size(), springs, seed, context));
    ScaleEdgesTo(1, frame_.graph, points);
    return points;
  }

  // Returns how flawed the result is.
  double Settle(std::span<Point> points) const {
    std::vector<Spring> angles;
    std::vector<Spring> crowded;
    for (int round = 0; round < kSettlingRounds; ++round) {
      if (round % kRoundsBetweenSurveys == 0) {
        angles = Angles(points);
        crowded = Crowded(points);
      }
      for (const Spring& pair : crowded) {
        if (Error(pair, points) < 0) Pull(pair, 0.6, points);
      }
      for (const Spring& angle : angles) Pull(angle, 0.3, points);
      for (const Spring& strut : struts_) Pull(strut, 1, points);
    }
    double flaws = Crossings(points);
    for (const Spring& angle : angles)
      flaws += std::pow(Error(angle, points), 2);
    for (const Spring& strut : struts_)
      flaws += 4 * std::pow(Error(strut, points), 2);
    return flaws;
  }

 private:
  static double Error(const Spring& spring, std::span<const Point> points) {
    return Length(points[spring.first] - points[spring.second]) - spring.length;
  }

  // Sets the distance of two atoms, unless it is set; returns whether it did.
  bool Fix(VertexId v, VertexId w, double length) {
    if (!fixed_.emplace(std::minmax(v, w), length).second) return false;
    struts_.push_back({v, w, length});
    return true;
  }

  void Brace(const Ring& ring) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const double step = kFullTurn / static_cast<double>(ring.size());
      for (size_t j = 0; j < i; ++j) {
        Fix(ring[i], ring[j],
            Span(step * static_cast<double>(i - j)) / Span(step));
      }
    }
  }

  // A triple bond, or two double ones, make a straight line.
  bool IsStraight(VertexId v) const {
    int orders = 0;
    for (const Arc& arc : frame_.graph.Arcs(v))
      orders += arc.to == v ? 0 : frame_.edges[arc.edge].order;
    return orders >= 4;
  }

  // Shares out the angle that rings leave among the bonds `around` an atom.
  void AddAngles(VertexId v, std::span<const VertexId> around,
                 std::vector<Spring>& out) const {
    if (around.size() < 2) return;
    std::vector<Spring> open;
    double left = kFullTurn;
    for (size_t i = around.size() == 2 ? 1 : 0; i < around.size(); ++i) {
      const VertexId next = around[(i + 1) % around.size()];
      const auto fixed = fixed_.find(std::minmax(around[i], next));
      if (fixed == fixed_.end()) {
        open.push_back({around[i], next, 0});
      } else {
        left -= 2 * std::asin(std::min(1.0, fixed->second / 2));
      }
    }
    if (around.size() == 2) left = IsStraight(v) ? kHalfTurn : kFullTurn / 3;
    for (Spring& spring : open) {
      const double angle = left / static_cast<double>(open.size());
      spring.length = std::max(kAtomRoom, Span(angle));
      out.push_back(spring);
    }
  }

  std::vector<Spring> Angles(std::span<const Point> points) const {
    std::vector<Spring> angles;
    for (VertexId v = 0; v < neighbors_.size(); ++v) {
      std::vector<VertexId> around = neighbors_[v];
      std::ranges::stable_sort(
          around, {}, [&](VertexId w) { return Angle(points[w] - points[v]); });
      AddAngles(v, around, angles);
    }
    return angles;
  }

  // The atoms that may come too close before the next survey.
  static std::vector<Spring> Crowded(std::span<const Point> points) {
    std::vector<Spring> pairs;
    for (VertexId v = 0; v < points.size(); ++v) {
      for (VertexId w = 0; w < v; ++w) {
        const Point apart = points[v] - points[w];
        if (Dot(apart, apart) < 2) pairs.push_back({v, w, kAtomRoom});
      }
    }
    return pairs;
  }

  double Crossings(std::span<const Point> points) const {
    const auto parts = [&](const Spring& a, const Spring& b) {
      const Point from = points[a.first];
      const Point along = points[a.second] - from;
      return Cross(along, points[b.first] - from) *
                 Cross(along, points[b.second] - from) <
             -1e-9;
    };
    double count = 0;
    for (size_t i = 0; i < bonds_.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        if (parts(bonds_[i], bonds_[j]) && parts(bonds_[j], bonds_[i])) ++count;
      }
    }
    return count;
  }

  const Frame& frame_;
  std::vector<std::vector<VertexId>> neighbors_;
  std::vector<Spring> bonds_;
  std::vector<Spring> struts_;  // The bonds, and the chords of rings.
  std::map<std::pair<VertexId, VertexId>, double> fixed_;  // Their lengths.
};

// Leaves some of each bond to be seen, however wide its atoms are.
double BondPixels(const Frame& frame) {
  double pixels = kBondPixels;
  for (const Edge& edge : frame.graph.edges()) {
    pixels = std::max(pixels, frame.vertices[edge.source].size.width / 2 +
                                  frame.vertices[edge.target].size.width / 2 +
                                  kLeastBareBondPixels);
  }
  return pixels;
}

// Turns `points` the least way that stands hexagons on a corner.
void SnapToHexagons(const Graph& graph, std::span<Point> points) {
  if (points.size() <= 2) return;
  Point phase;
  for (const Edge& edge : graph.edges())
    phase -= Toward(6 * Angle(points[edge.target] - points[edge.source]));
  Rotate(-Angle(phase) / 6, points);
}

}  // namespace

absl::StatusOr<Layout> LayOutSkeleton(const Frame& frame,
                                      const Context& context) {
  const Skeleton skeleton(frame);
  const uint32_t starts = std::clamp(
      kAtomsOverAllStarts / frame.graph.vertex_count(), 1U, kMaxStarts);
  std::vector<Point> best;
  double least = std::numeric_limits<double>::infinity();
  for (uint32_t seed = 1; seed <= starts && least > kFlawless; ++seed) {
    GK_ASSIGN_OR_RETURN(auto points, skeleton.Unfold(seed, context));
    if (const double flaws = skeleton.Settle(points); flaws < least) {
      least = flaws;
      best = std::move(points);
    }
  }
  ScaleEdgesTo(BondPixels(frame), frame.graph, best);
  Orient(frame, best);
  SnapToHexagons(frame.graph, best);
  Separate(frame, best);
  return RouteDirectly(frame, std::move(best));
}

}  // namespace graphkin::drawing
