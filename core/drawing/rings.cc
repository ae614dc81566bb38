#include "core/drawing/rings.h"

#include <utility>

#include "absl/container/flat_hash_map.h"

namespace graphkin::drawing {
namespace {

// Chemists do not draw larger rings as regular polygons.
constexpr size_t kMaxRingSize = 8;

Ring RingThrough(const Graph& graph, const Edge& edge) {
  if (edge.source == edge.target) return {};
  absl::flat_hash_map<VertexId, VertexId> before = {{edge.source, kNoVertex}};
  std::vector<VertexId> frontier = {edge.source};
  for (size_t size = 2; size <= kMaxRingSize; ++size) {
    for (const VertexId v : std::exchange(frontier, {})) {
      for (const Arc& arc : graph.Arcs(v)) {
        if (v == edge.source && arc.to == edge.target) continue;
        if (before.emplace(arc.to, v).second) frontier.push_back(arc.to);
      }
    }
    if (before.contains(edge.target)) break;
  }
  Ring ring;
  for (VertexId v = edge.target; before.contains(v); v = before.at(v))
    ring.push_back(v);
  return ring;
}

}  // namespace

std::vector<Ring> RingsOfEdges(const Graph& graph) {
  std::vector<Ring> rings;
  rings.reserve(graph.edge_count());
  for (const Edge& edge : graph.edges())
    rings.push_back(RingThrough(graph, edge));
  return rings;
}

}  // namespace graphkin::drawing
