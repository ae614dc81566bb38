#include "core/drawing/ranks.h"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

namespace graphkin::drawing {
namespace {

// The vertices in the reverse of the order in which a depth-first search along
// `way` is done with them. Only edges that close a cycle go backward in it.
std::vector<VertexId> FlowOrder(const Graph& graph, Way way) {
  std::vector<VertexId> starts(graph.vertex_count());
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::stable_sort(starts, std::greater(), [&](VertexId v) -> size_t {
    if (!graph.directed()) return graph.Arcs(v).size();
    return graph.Arcs(v, Reverse(way)).empty() ? 1 : 0;
  });
  std::vector<VertexId> order;
  std::vector<bool> seen(graph.vertex_count());
  std::vector<std::pair<VertexId, size_t>> path;  // With the arcs taken.
  const auto enter = [&](VertexId v) {
    if (!seen[v]) path.emplace_back(v, 0);
    seen[v] = true;
  };
  for (const VertexId start : starts) {
    for (enter(start); !path.empty();) {
      auto& [v, taken] = path.back();
      const auto arcs = graph.Arcs(v, way);
      if (taken < arcs.size()) {
        enter(arcs[taken++].to);
      } else {
        order.push_back(v);
        path.pop_back();
      }
    }
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

std::vector<uint32_t> RankVertices(const Graph& graph, bool upward) {
  const auto order = FlowOrder(graph, upward ? Way::kIn : Way::kOut);
  std::vector<uint32_t> position(order.size());
  for (uint32_t i = 0; i < order.size(); ++i) position[order[i]] = i;
  std::vector<uint32_t> ranks(order.size());
  for (const VertexId v : order) {
    for (const Arc& arc : graph.Arcs(v)) {
      if (position[arc.to] < position[v])
        ranks[v] = std::max(ranks[v], ranks[arc.to] + 1);
    }
  }
  // Each is now as early as it can be. Move it on where that shortens edges.
  for (const VertexId v : std::views::reverse(order)) {
    int pull = 0;
    uint32_t nearest = kNoVertex;
    for (const Arc& arc : graph.Arcs(v)) {
      if (position[arc.to] < position[v]) --pull;
      if (position[arc.to] <= position[v]) continue;
      ++pull;
      nearest = std::min(nearest, ranks[arc.to]);
    }
    if (pull > 0) ranks[v] = nearest - 1;
  }
  return ranks;
}

}  // namespace graphkin::drawing
