#include "core/lattice/census.h"

#include <algorithm>
#include <cstddef>
#include <functional>

#include "core/graph/components.h"

namespace graphkin {
namespace {

// Sorts `counts` and adds up those of equal keys.
template <typename Counts>
void Consolidate(Counts& counts) {
  std::ranges::sort(counts);
  size_t kept = 0;
  for (const auto& entry : counts) {
    if (kept > 0 && counts[kept - 1].first == entry.first) {
      counts[kept - 1].second += entry.second;
    } else {
      counts[kept++] = entry;
    }
  }
  counts.resize(kept);
}

template <typename Counts>
uint64_t InBoth(const Counts& a, const Counts& b) {
  uint64_t overlap = 0;
  auto other = b.begin();
  for (const auto& [key, count] : a) {
    while (other != b.end() && other->first < key) ++other;
    if (other == b.end()) break;
    if (other->first == key) overlap += std::min(count, other->second);
  }
  return overlap;
}

// Two labels have at least as many common ancestors below top as the deepest of
// them is deep, so the overlap of these counts bounds the depths of meets.
// Returns the sum of the depths.
uint64_t CountAncestors(const LabelTable& labels,
                        std::vector<std::pair<LabelId, uint64_t>>& counts) {
  std::erase_if(counts, [](const auto& entry) { return entry.first == kTop; });
  uint64_t depths = 0;
  std::vector<LabelId> ancestors;
  for (const auto& [label, count] : std::vector(counts)) {
    depths += count * labels.Depth(label);
    ancestors.clear();
    labels.AppendAncestors(label, ancestors);
    for (const LabelId above : ancestors) counts.emplace_back(above, count);
  }
  Consolidate(counts);
  return depths;
}

}  // namespace

EdgeType TypeOf(const Graph& graph, const Edge& edge) {
  LabelId source = graph.label(edge.source);
  LabelId target = graph.label(edge.target);
  if (!graph.directed() && source > target) std::swap(source, target);
  return {source, target, edge.label, edge.source == edge.target ? 1U : 0U};
}

Census::Census(const Graph& graph, const LabelTable& labels)
    : ordered_(labels.ordered()),
      components_(Components(graph).count()),
      edges_(graph.edge_count()),
      degrees_(graph.vertex_count()) {
  vertex_labels_.reserve(graph.vertex_count());
  edge_labels_.reserve(edges_);
  for (const LabelId label : graph.labels()) {
    vertex_labels_.emplace_back(label, 1);
  }
  for (const Edge& edge : graph.edges()) {
    ++degrees_[edge.source];
    ++degrees_[edge.target];
    edge_labels_.emplace_back(edge.label, 1);
    if (!ordered_) edge_types_.emplace_back(TypeOf(graph, edge), 1);
  }
  std::ranges::sort(degrees_, std::greater());
  Consolidate(vertex_labels_);
  Consolidate(edge_labels_);
  Consolidate(edge_types_);
  if (ordered_) {
    vertex_depths_ = CountAncestors(labels, vertex_labels_);
    edge_depths_ = CountAncestors(labels, edge_labels_);
  }
}

uint64_t Census::BoundApartFromEdges(const Census& other) const {
  const uint64_t components = std::min(components_, other.components_);
  const uint64_t vertices = InBoth(vertex_labels_, other.vertex_labels_);
  if (!ordered_) return std::min(components, vertices);
  const uint64_t edges = InBoth(edge_labels_, other.edge_labels_);
  return components +
         std::min({vertices, vertex_depths_, other.vertex_depths_}) +
         std::min({edges, edge_depths_, other.edge_depths_});
}

// A vertex of an anti-unifier has no more edges than either of its images.
uint64_t Census::BoundEdges(const Census& other) const {
  uint64_t ends = 0;
  for (size_t i = 0; i < std::min(degrees_.size(), other.degrees_.size());
       ++i) {
    ends += std::min(degrees_[i], other.degrees_[i]);
  }
  if (ordered_) return ends / 2;
  return std::min(ends / 2, InBoth(edge_labels_, other.edge_labels_));
}

uint64_t Census::BoundPlain(const Census& other) const {
  uint64_t edges = BoundEdges(other);
  if (!ordered_) {
    edges = std::min(edges, InBoth(edge_types_, other.edge_types_));
  }
  return BoundApartFromEdges(other) + edges;
}

uint64_t Census::BoundWithChains(const Census& other) const {
  return BoundApartFromEdges(other) + BoundEdges(other);
}

}  // namespace graphkin
