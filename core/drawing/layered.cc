// Layered layouts. An edge has a box in each layer that it crosses, one of them
// the size of its label, so neither it nor its label runs into anything.
//
// All is worked out as if layers were rows, and turned at the end if they are
// to be columns.

#include <algorithm>
#include <map>
#include <utility>

#include "core/base/status.h"
#include "core/drawing/graphviz.h"
#include "core/drawing/ranks.h"
#include "core/drawing/routes.h"
#include "core/drawing/styles.h"
#include "core/graph/components.h"

namespace graphkin::drawing {
namespace {

// The time that Graphviz takes grows with the boxes, and faster with those of
// edges that a spanning tree would not have.
constexpr size_t kMaxLayerBoxes = 2000;
constexpr size_t kMaxExtraBoxes = 500;

constexpr double kArrowRoom = 7;
constexpr double kPortGap = 11;

class Layering {
 public:
  Layering(const Frame& frame, Style style)
      : frame_(frame),
        turned_(style == Style::kRightward),
        ranks_(RankVertices(frame.graph, frame.upward)) {}

  // Whether there are few enough boxes for Build.
  bool Fits() const {
    const Graph& graph = frame_.graph;
    size_t boxes = graph.vertex_count();
    for (const Edge& edge : graph.edges()) {
      const auto [low, high] =
          std::minmax(ranks_[edge.source], ranks_[edge.target]);
      if (low < high) boxes += 2 * size_t{high - low} - 1;
    }
    const size_t of_tree = 2 * size_t{graph.vertex_count()};
    return boxes <= std::min(kMaxLayerBoxes, of_tree + kMaxExtraBoxes);
  }

  // Vertices take the even layers, and the first boxes.
  void Build() {
    for (VertexId v = 0; v < ranks_.size(); ++v) {
      Size size = Turn(frame_.vertices[v].size);
      size.width += 2 * LoopReach(frame_, v, LoopSide());
      AddBox(2 * ranks_[v], size);
    }
    for (EdgeId e = 0; e < frame_.graph.edge_count(); ++e) AddChain(e);
  }

  Size Estimate() const {
    Size all;
    for (const Layer& layer : layers_) {
      all.width = std::max(all.width, layer.breadth);
      all.height += layer.depth + kLeastRise;
    }
    return Turn(all);
  }

  absl::StatusOr<Layout> Place(const Context& context) {
    std::vector<double> breadths;
    breadths.reserve(boxes_.size());
    for (const Box& box : boxes_) breadths.push_back(box.size.width);
    GK_ASSIGN_OR_RETURN(across_,
                        ArrangeLayers(breadths, ties_, Gap(), context));
    StackLayers();
    Layout layout;
    for (VertexId v = 0; v < ranks_.size(); ++v)
      layout.centers.push_back(Turn(Center(v)));
    const auto ports = SpreadPorts();
    for (EdgeId e = 0; e < chains_.size(); ++e)
      layout.routes.push_back(Follow(e, ports[e]));
    for (VertexId v = 0; v < ranks_.size(); ++v)
      RouteLoops(frame_, v, LoopSide(), layout);
    return layout;
  }

 private:
  struct Box {
    uint32_t layer;
    Size size;
  };

  struct Layer {
    double breadth = 0;
    double depth = 0;
    double top = 0;
  };

  // How far off center an edge leaves its upper end, and meets its lower one.
  using Ports = std::array<double, 2>;

  static constexpr double kLeastRise = 13;
  static constexpr double kMostRise = 90;

  Size Turn(Size s) const { return turned_ ? Size{s.height, s.width} : s; }
  Point Turn(Point p) const { return turned_ ? Point{p.y, p.x} : p; }
  Point LoopSide() const { return turned_ ? Point{0, -1} : Point{1, 0}; }
  double Gap() const { return turned_ ? 10 : 16; }

  uint32_t AddBox(uint32_t layer, Size size) {
    if (layer >= layers_.size()) layers_.resize(layer + 1);
    layers_[layer].breadth += size.width + Gap();
    layers_[layer].depth = std::max(layers_[layer].depth, size.height);
    boxes_.push_back({layer, size});
    return boxes_.size() - 1;
  }

  // The label goes next to the lower end, since edges fan out more than in.
  void AddChain(EdgeId e) {
    std::vector<uint32_t>& chain = chains_.emplace_back();
    VertexId upper = frame_.graph.edges()[e].source;
    VertexId lower = frame_.graph.edges()[e].target;
    if (upper == lower) return;
    if (ranks_[upper] > ranks_[lower]) std::swap(upper, lower);
    const uint32_t last = boxes_[lower].layer - 1;
    chain.push_back(upper);
    for (uint32_t layer = boxes_[upper].layer + 1; layer <= last; ++layer) {
      chain.push_back(
          AddBox(layer, layer == last ? Turn(frame_.edges[e].label) : Size{}));
    }
    chain.push_back(lower);
    for (size_t i = 1; i < chain.size(); ++i)
      ties_.push_back({chain[i - 1], chain[i], i == 1 ? 1U : 4U});
  }

  // Layers lie further apart where edges have far to go sideways.
  void StackLayers() {
    std::vector<double> rises(layers_.size());
    for (const Tie& tie : ties_) {
      double& rise = rises[boxes_[tie.lower].layer];
      const double shift = std::abs(across_[tie.upper] - across_[tie.lower]);
      rise = std::max(rise, std::min(kMostRise, kLeastRise + shift * 0.16));
    }
    for (size_t i = 1; i < layers_.size(); ++i)
      layers_[i].top = layers_[i - 1].top + layers_[i - 1].depth + rises[i];
  }

  // Columns of vertices read best flush left.
  Point Center(uint32_t box) const {
    const Layer& layer = layers_[boxes_[box].layer];
    const bool flush = turned_ && box < ranks_.size();
    const double depth = flush ? boxes_[box].size.height : layer.depth;
    return {across_[box], layer.top + depth / 2};
  }

  // Edges meet a side of a vertex in the order of where they come from.
  std::vector<Ports> SpreadPorts() const {
    std::map<std::pair<VertexId, size_t>,
             std::vector<std::pair<double, EdgeId>>>
        sides;
    for (EdgeId e = 0; e < chains_.size(); ++e) {
      const std::vector<uint32_t>& chain = chains_[e];
      if (chain.empty()) continue;
      sides[{chain.front(), 0}].emplace_back(across_[chain[1]], e);
      sides[{chain.back(), 1}].emplace_back(across_[chain.rbegin()[1]], e);
    }
    std::vector<Ports> ports(chains_.size());
    for (auto& [side, edges] : sides) {
      std::ranges::sort(edges);
      const auto count = static_cast<double>(edges.size());
      const double room = 0.8 * Turn(frame_.vertices[side.first].size).width;
      const double step = std::min(kPortGap, room / count);
      double offset = -step * (count - 1) / 2;
      for (const auto& [from, e] : edges) {
        ports[e][side.second] = offset;
        offset += step;
      }
    }
    return ports;
  }

  // Straight through each layer, and in an S from one to the next.
  Route Follow(EdgeId e, Ports ports) const {
    const std::vector<uint32_t>& chain = chains_[e];
    if (chain.empty()) return {};
    const auto rim = [&](uint32_t box, double port, double sign) {
      return Center(box) + Point{port, sign * boxes_[box].size.height / 2};
    };
    const Point end = rim(chain.back(), ports[1], -1);
    std::vector<Point> points = {rim(chain.front(), ports[0], 1)};
    const auto run_to = [&](double y) {
      const Point from = points.back();
      if (y > from.y)
        points.insert(points.end(), {from, {from.x, y}, {from.x, y}});
    };
    const bool forward = frame_.graph.edges()[e].source == chain.front();
    for (size_t i = 1; i < chain.size(); ++i) {
      const bool last = i + 1 == chain.size();
      const Layer& above = layers_[boxes_[chain[i - 1]].layer];
      const Point to{last ? end.x : across_[chain[i]],
                     layers_[boxes_[chain[i]].layer].top -
                         (last && forward ? kArrowRoom : 0)};
      if (to.x == points.back().x) continue;
      run_to(above.top + above.depth + (i == 1 && !forward ? kArrowRoom : 0));
      const Point from = points.back();
      const double y = (from.y + to.y) / 2;
      points.insert(points.end(), {{from.x, y}, {to.x, y}, to});
    }
    run_to(end.y);
    if (!forward) std::ranges::reverse(points);
    for (Point& point : points) point = Turn(point);
    return {std::move(points), Turn(Center(chain.rbegin()[1]))};
  }

  const Frame& frame_;
  const bool turned_;
  const std::vector<uint32_t> ranks_;
  std::vector<Box> boxes_;
  std::vector<Layer> layers_;
  std::vector<Tie> ties_;
  std::vector<std::vector<uint32_t>> chains_;  // By edge; empty for a loop.
  std::vector<double> across_;                 // By box.
};

}  // namespace

std::optional<Size> EstimateLayers(const Frame& frame, Style style) {
  // Layers would suggest a flow that an undirected network does not have.
  if (!frame.graph.directed() && !IsForest(frame.graph)) return std::nullopt;
  Layering layering(frame, style);
  if (!layering.Fits()) return std::nullopt;
  layering.Build();
  return layering.Estimate();
}

absl::StatusOr<Layout> LayOutLayers(const Frame& frame, Style style,
                                    const Context& context) {
  Layering layering(frame, style);
  layering.Build();
  return layering.Place(context);
}

}  // namespace graphkin::drawing
