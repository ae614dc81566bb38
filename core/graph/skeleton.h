#ifndef GRAPHKIN_CORE_GRAPH_SKELETON_H_
#define GRAPHKIN_CORE_GRAPH_SKELETON_H_

#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/signatures.h"

namespace graphkin {

// What is left of a graph once its trees and twins are folded into the colors
// of other vertices: the only part whose canonical order takes a search. Of a
// tree, one vertex is left. Colors and kinds ignore the numbering.
class Skeleton {
 public:
  // All the edges between two vertices, as seen from one of them.
  struct Link {
    VertexId to;
    uint32_t kind;
  };

  // Colors stand in for the labels of `graph`.
  Skeleton(const Graph& graph, std::span<const uint32_t> vertex_colors,
           std::span<const uint32_t> edge_colors);

  uint32_t vertex_count() const { return nodes_.size(); }
  bool IsLeft(VertexId v) const { return !nodes_[v].folded; }
  uint32_t Color(VertexId v) const { return nodes_[v].color; }

  // The links to vertices that are left, sorted by far vertex.
  auto Links(VertexId v) const {
    return AllLinks(v) |
           std::views::filter([this](Link link) { return IsLeft(link.to); });
  }

  // The two must be linked.
  uint32_t Kind(VertexId from, VertexId to) const;

  // Appends `v` and all that was folded into it, in canonical order.
  void Unfold(VertexId v, std::vector<VertexId>& out) const;

  // Extends `orbits`, which names a vertex for the orbit of each vertex that is
  // left, to the others.
  void UnfoldOrbits(std::span<VertexId> orbits) const;

 private:
  struct Node {
    uint32_t color = 0;
    uint32_t degree = 0;
    uint32_t first_link = 0;
    uint32_t end_link = 0;
    VertexId next = kNoVertex;  // A list: the vertex, then what it took in.
    VertexId last = kNoVertex;
    bool folded = false;
  };

  enum class Role : uint8_t { kLeaf, kLinkedTwin, kUnlinkedTwin };

  struct Fold {
    VertexId host;
    Role role;
    uint32_t kind;  // Of the link from guest to host.
    uint32_t guest_color;
    VertexId guest;
    uint32_t host_color = 0;  // After the round.
  };

  std::span<const Link> AllLinks(VertexId v) const {
    return {links_.data() + nodes_[v].first_link,
            links_.data() + nodes_[v].end_link};
  }

  void LinkVertices(const Graph& graph, std::span<const uint32_t> edge_colors);
  void ColorVertices(std::span<const uint32_t> vertex_colors);
  void FoldTrees();
  void PlanLeaf(VertexId leaf);
  void PlanLinkedTwins();
  void PlanUnlinkedTwins();
  bool SameLinksElsewhere(VertexId a, VertexId b) const;
  bool FinishRound();
  void RecolorHosts(std::span<Fold> round);

  SmallVector<Node> nodes_;
  SmallVector<Link> links_;
  SmallVector<Fold> folds_;
  size_t folds_done_ = 0;  // The others are planned for this round.
  SmallVector<VertexId> leaves_;
  uint32_t color_count_ = 0;
  Signatures signatures_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_SKELETON_H_
