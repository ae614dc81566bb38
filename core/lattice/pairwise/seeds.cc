#include "core/lattice/pairwise/seeds.h"

#include <cstddef>

namespace graphkin::pairwise {

std::optional<VertexId> Seeds::Next(uint64_t least_edges) {
  Forget();
  VertexId rim = kNoVertex;
  for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
    if (removed_[v] || parents_[v] != kNoVertex) continue;
    if (const uint64_t edges = Explore(v); edges >= least_edges) {
      least_edges = edges + 1;
      rim = order_.back();
    }
  }
  if (rim == kNoVertex) return std::nullopt;

  // The centroid of a breadth-first tree from the rim.
  Forget();
  Explore(rim);
  for (const VertexId v : order_) weights_[v] = 1;
  size_t i = order_.size() - 1;
  for (; size_t{2} * weights_[order_[i]] < order_.size(); --i) {
    weights_[parents_[order_[i]]] += weights_[order_[i]];
  }
  removed_[order_[i]] = true;
  return order_[i];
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
