#ifndef GRAPHKIN_CORE_GRAPH_GRAPH_H_
#define GRAPHKIN_CORE_GRAPH_GRAPH_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/graph/label.h"

namespace graphkin {

using VertexId = uint32_t;
using EdgeId = uint32_t;

inline constexpr VertexId kNoVertex = std::numeric_limits<VertexId>::max();
inline constexpr EdgeId kNoEdge = std::numeric_limits<EdgeId>::max();

struct Edge {
  VertexId source;
  VertexId target;
  LabelId label;

  VertexId OtherEnd(VertexId end) const {
    return end == source ? target : source;
  }
};

// An edge as seen from one of its ends.
struct Arc {
  VertexId to;
  LabelId label;
  EdgeId edge;
};

// Along an edge, or against it. An undirected edge goes both ways.
enum class Way : uint8_t { kOut, kIn };

constexpr Way Reverse(Way way) {
  return way == Way::kOut ? Way::kIn : Way::kOut;
}

// An immutable labeled multigraph on the vertices 0 to n-1.
class Graph {
 public:
  Graph() = default;

  // Every end of an edge must be below labels.size().
  Graph(bool directed, std::vector<LabelId> labels, std::vector<Edge> edges);

  bool directed() const { return directed_; }
  uint32_t vertex_count() const { return labels_.size(); }
  uint32_t edge_count() const { return edges_.size(); }
  LabelId label(VertexId v) const { return labels_[v]; }
  std::span<const LabelId> labels() const { return labels_; }
  std::span<const Edge> edges() const { return edges_; }

  // The ways that differ: both if directed, else only kOut.
  std::span<const Way> ways() const {
    return std::span(kWays).first(directed_ ? 2 : 1);
  }

  // The arcs of `v` that go `way`, sorted by far vertex and then by edge. A
  // loop is there once.
  std::span<const Arc> Arcs(VertexId v, Way way) const {
    return Slice(Slot(v, way), Slot(v, way) + 1);
  }

  // The arcs of `v` in all of ways(), so a directed loop is there twice.
  std::span<const Arc> Arcs(VertexId v) const {
    return Slice(Slot(v, Way::kOut), Slot(v, Way::kIn) + 1);
  }

  // The part of Arcs(v, way) that leads to `to`.
  std::span<const Arc> Between(VertexId v, Way way, VertexId to) const {
    return {std::ranges::equal_range(Arcs(v, way), to, {}, &Arc::to)};
  }

 private:
  static constexpr std::array kWays = {Way::kOut, Way::kIn};

  size_t Slot(VertexId v, Way way) const {
    return directed_ ? 2 * size_t{v} + static_cast<size_t>(way) : v;
  }

  std::span<const Arc> Slice(size_t first, size_t last) const {
    return {arcs_.data() + starts_[first], arcs_.data() + starts_[last]};
  }

  bool directed_ = true;
  std::vector<LabelId> labels_;
  std::vector<Edge> edges_;
  std::vector<uint32_t> starts_;  // By slot, into arcs_.
  std::vector<Arc> arcs_;
};

// Calls `visit` with each run of parallel arcs in a result of Arcs(v, way).
template <typename Visit>
void ForEachBundle(std::span<const Arc> arcs, Visit&& visit) {
  while (!arcs.empty()) {
    size_t size = 1;
    while (size < arcs.size() && arcs[size].to == arcs[0].to) ++size;
    visit(arcs.first(size));
    arcs = arcs.subspan(size);
  }
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_GRAPH_H_
