#include "core/lattice/path_rule.h"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/graph/shapes.h"

namespace graphkin {
namespace {

constexpr uint32_t kFar = std::numeric_limits<uint32_t>::max();

std::vector<uint32_t> Distances(const Graph& graph,
                                std::vector<VertexId> queue) {
  std::vector<uint32_t> distances(graph.vertex_count(), kFar);
  for (const VertexId v : queue) distances[v] = 0;
  queue.reserve(graph.vertex_count());
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const Arc& arc : graph.Arcs(queue[i])) {
      if (distances[arc.to] != kFar) continue;
      distances[arc.to] = distances[queue[i]] + 1;
      queue.push_back(arc.to);
    }
  }
  return distances;
}

// The vertices whose farthest vertex is nearest.
std::vector<VertexId> Center(const Graph& graph, Budget& budget) {
  std::vector<VertexId> center;
  uint32_t radius = kFar;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (!budget.Spend(graph.vertex_count() + graph.edge_count())) break;
    const uint32_t farthest = std::ranges::max(Distances(graph, {v}));
    if (farthest > radius) continue;
    if (farthest < std::exchange(radius, farthest)) center.clear();
    center.push_back(v);
  }
  return center;
}

using EdgeLabels = std::array<LabelId, 3>;

EdgeLabels EdgeLabelsOf(const Graph& graph, const Edge& edge,
                        const LabelTable& labels) {
  EdgeLabels type = {graph.label(edge.source), edge.label,
                     graph.label(edge.target)};
  if (!graph.directed() && labels.Text(type[2]) < labels.Text(type[0])) {
    std::swap(type[0], type[2]);
  }
  return type;
}

}  // namespace

PathRule::PathRule(const Graph& first, const LabelTable& labels, Budget& budget)
    : labels_(&labels), distances_(Distances(first, Center(first, budget))) {}

Step PathRule::Next(const Graph& graph) {
  if (!element_) element_ = Choose(graph);
  const auto [vertex, edge] = *element_;
  const bool ordered = labels_->ordered();
  if (ordered && vertex != kNoVertex && graph.label(vertex) != kTop) {
    return {.rule = RuleFor(Action::kRaiseVertex, ordered),
            .vertex = vertex,
            .vertex_label = Parent(graph.label(vertex))};
  }
  if (ordered && edge != kNoEdge && graph.edges()[edge].label != kTop) {
    return {.rule = RuleFor(Action::kRaiseEdge, ordered),
            .edge = edge,
            .edge_label = Parent(graph.edges()[edge].label)};
  }
  element_.reset();
  if (vertex == kNoVertex) {
    return {.rule = RuleFor(Action::kRemoveEdge, ordered), .edge = edge};
  }
  distances_.erase(distances_.begin() + vertex);
  return {.rule = RuleFor(Action::kRemoveVertex, ordered), .vertex = vertex};
}

PathRule::Element PathRule::Choose(const Graph& graph) const {
  if (graph.edge_count() == 0) return {.vertex = 0};
  absl::flat_hash_map<EdgeLabels, uint32_t> counts(graph.edge_count());
  for (const Edge& edge : graph.edges()) {
    ++counts[EdgeLabelsOf(graph, edge, *labels_)];
  }
  const auto rank = [&](EdgeId e) {
    const Edge& edge = graph.edges()[e];
    const EdgeLabels type = EdgeLabelsOf(graph, edge, *labels_);
    return std::tuple(counts[type],
                      distances_[edge.source] + distances_[edge.target],
                      labels_->Text(type[0]), labels_->Text(type[1]),
                      labels_->Text(type[2]), e);
  };
  const std::vector<EdgeId> bridges = Bridges(graph);
  Element best;
  decltype(rank(0)) best_rank;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const VertexId leaf = LeafOf(graph, graph.edges()[e]);
    if (leaf == kNoVertex && std::ranges::binary_search(bridges, e)) continue;
    if (const auto own = rank(e); own > best_rank) {
      best = {leaf, e};
      best_rank = own;
    }
  }
  return best;
}

// kNoVertex if neither end is a leaf.
VertexId PathRule::LeafOf(const Graph& graph, const Edge& edge) const {
  if (edge.source == edge.target) return kNoVertex;
  if (graph.Arcs(edge.source).size() > 1) {
    return graph.Arcs(edge.target).size() > 1 ? kNoVertex : edge.target;
  }
  if (graph.Arcs(edge.target).size() > 1) return edge.source;
  return std::ranges::max(edge.source, edge.target, {}, [&](VertexId v) {
    return std::tuple(distances_[v], labels_->Text(graph.label(v)), v);
  });
}

LabelId PathRule::Parent(LabelId label) const {
  return std::ranges::max(labels_->DirectParents(label), {},
                          [&](LabelId up) { return labels_->Depth(up); });
}

}  // namespace graphkin
