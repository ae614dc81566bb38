#include "core/drawing/excerpt.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace graphkin::drawing {
namespace {

// Takes vertices breadth first, until it has enough.
class Spread {
 public:
  Spread(const Graph& graph, size_t limit)
      : graph_(graph),
        limit_(limit),
        has_vertex_(graph.vertex_count()),
        came_by_(graph.edge_count()) {}

  // Goes on from all that it has, and then from each of `starts`, through
  // vertices that `pass`.
  template <typename Pass>
  void Cover(std::span<const VertexId> starts, Pass pass) {
    size_t next = 0;
    for (const VertexId start : starts) {
      for (; next < order_.size() && order_.size() < limit_; ++next) {
        for (const Arc& arc : graph_.Arcs(order_[next])) {
          if (pass(arc.to) && Take(arc.to)) came_by_[arc.edge] = true;
        }
      }
      if (pass(start)) Take(start);
    }
  }

  const std::vector<VertexId>& order() const { return order_; }
  bool Has(VertexId v) const { return has_vertex_[v]; }
  bool CameBy(EdgeId e) const { return came_by_[e]; }

 private:
  bool Take(VertexId v) {
    if (has_vertex_[v] || order_.size() == limit_) return false;
    has_vertex_[v] = true;
    order_.push_back(v);
    return true;
  }

  const Graph& graph_;
  const size_t limit_;
  std::vector<VertexId> order_;
  std::vector<bool> has_vertex_;
  std::vector<bool> came_by_;
};

}  // namespace

Excerpt ChooseExcerpt(const Graph& graph, const Paints& paints,
                      uint32_t max_vertices) {
  std::vector<VertexId> starts(graph.vertex_count());
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::stable_sort(starts, std::greater(),
                           [&](VertexId v) { return graph.Arcs(v).size(); });
  Spread spread(graph, max_vertices);
  spread.Cover(starts, [&](VertexId v) {
    return paints.vertices[v].tone > Tone::kApart;
  });
  spread.Cover(starts, [](VertexId) { return true; });

  std::vector<EdgeId> edges;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edges()[e];
    if (spread.Has(edge.source) && spread.Has(edge.target)) edges.push_back(e);
  }
  std::ranges::stable_sort(edges, std::greater(), [&](EdgeId e) {
    return std::pair(spread.CameBy(e), paints.edges[e].tone);
  });
  Excerpt excerpt{spread.order(), {}};
  absl::flat_hash_map<std::pair<VertexId, VertexId>, size_t> bundles;
  for (const EdgeId e : edges) {
    if (excerpt.edges.size() == kEdgesPerVertex * max_vertices) break;
    const Edge& edge = graph.edges()[e];
    const std::pair<VertexId, VertexId> ends =
        std::minmax(edge.source, edge.target);
    if (++bundles[ends] <= kMaxParallelEdges) excerpt.edges.push_back(e);
  }
  std::ranges::sort(excerpt.vertices);
  std::ranges::sort(excerpt.edges);
  return excerpt;
}

}  // namespace graphkin::drawing
