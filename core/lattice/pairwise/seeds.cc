#include "core/lattice/pairwise/seeds.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <ranges>

namespace graphkin::pairwise {

Seeds::Seeds(const Graph& graph, const Graph& other)
    : graph_(graph),
      removed_(graph.vertex_count()),
      parents_(graph.vertex_count(), kNoVertex) {
  partners_.reserve(graph.vertex_count());
  for (const LabelId label : graph.labels()) {
    partners_.push_back(std::ranges::count(other.labels(), label));
  }
}

std::optional<VertexId> Seeds::Next(uint64_t least_edges) {
  Forget();
  VertexId outermost = kNoVertex;
  for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
    if (removed_[v] || parents_[v] != kNoVertex) continue;
    if (const uint64_t edges = Explore(v); edges >= least_edges) {
      least_edges = edges + 1;
      outermost = order_.back();
    }
  }
  if (outermost == kNoVertex) return std::nullopt;

  Forget();
  Explore(outermost);
  const VertexId seed = Choose();
  removed_[seed] = true;
  return seed;
}

// Each partner is a search of its own, and the largest branch of the
// breadth-first tree is roughly what a seed leaves to later ones.
VertexId Seeds::Choose() const {
  std::vector<size_t> below(graph_.vertex_count(), 1);
  std::vector<size_t> largest_child(graph_.vertex_count());
  VertexId seed = kNoVertex;
  uint64_t least = std::numeric_limits<uint64_t>::max();
  for (const VertexId v : std::views::reverse(order_)) {
    const size_t branch = std::max(largest_child[v], order_.size() - below[v]);
    if (const uint64_t cost = partners_[v] * (branch + 1); cost < least) {
      least = cost;
      seed = v;
    }
    below[parents_[v]] += below[v];
    largest_child[parents_[v]] = std::max(largest_child[parents_[v]], below[v]);
  }
  return seed;
}

uint64_t Seeds::Explore(VertexId root) {
  uint64_t edges = 0;
  size_t next = order_.size();
  order_.push_back(root);
  parents_[root] = root;
  for (; next < order_.size(); ++next) {
    const VertexId v = order_[next];
    for (const Arc& arc : graph_.Arcs(v, Way::kOut)) {
      if (!removed_[arc.to] && (graph_.directed() || v <= arc.to)) ++edges;
    }
    for (const Arc& arc : graph_.Arcs(v)) {
      if (removed_[arc.to] || parents_[arc.to] != kNoVertex) continue;
      parents_[arc.to] = v;
      order_.push_back(arc.to);
    }
  }
  return edges;
}

void Seeds::Forget() {
  for (const VertexId v : order_) parents_[v] = kNoVertex;
  order_.clear();
}

}  // namespace graphkin::pairwise
