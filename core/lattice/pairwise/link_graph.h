#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_LINK_GRAPH_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_LINK_GRAPH_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin::pairwise {

// All the edges between a vertex and one neighbor.
struct Link {
  VertexId to;
  uint32_t kind;
};

// A graph as a simple undirected one. Parallel and opposite edges are folded
// into links and loops into vertices. Links that are alike share a kind, and so
// do vertices; kinds are numbered in order of appearance.
class LinkGraph {
 public:
  // Two lists of labels, each sorted by text. A link has those of its outgoing
  // and its incoming edges. A vertex has its own, and those of its loops.
  using Kind = std::array<absl::InlinedVector<LabelId, 2>, 2>;

  LinkGraph(const Graph& graph, const LabelTable& labels);

  uint32_t vertex_count() const { return kind_of_vertex_.size(); }
  uint32_t KindOf(VertexId v) const { return kind_of_vertex_[v]; }
  std::span<const Kind> vertex_kinds() const { return vertex_kinds_; }
  std::span<const Kind> link_kinds() const { return link_kinds_; }

  // Sorted by neighbor.
  std::span<const Link> Links(VertexId v) const {
    return {links_.data() + starts_[v], links_.data() + starts_[v + 1]};
  }

  // Null if the two are not neighbors.
  const Link* Find(VertexId from, VertexId to) const;

  // Each link is counted, and has an index, once from each of its ends.
  size_t link_count() const { return links_.size(); }
  size_t IndexOf(const Link& link) const { return &link - links_.data(); }

  // The first vertex with the most links. The graph must have a vertex.
  VertexId Hub() const;

 private:
  std::vector<uint32_t> kind_of_vertex_;
  std::vector<uint32_t> starts_;  // By vertex, into links_.
  std::vector<Link> links_;
  std::vector<Kind> vertex_kinds_;
  std::vector<Kind> link_kinds_;
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_LINK_GRAPH_H_
