#include "core/graph/shapes.h"

#include <algorithm>
#include <span>

#include "core/graph/components.h"

namespace graphkin {

Shapes ShapesOf(const Graph& graph) {
  const uint32_t components = Components(graph).count();
  return {.components = components,
          .connected = components <= 1,
          .tree = IsTree(graph),
          .dag = IsDag(graph),
          .bridges = Bridges(graph)};
}

bool IsDag(const Graph& graph) {
  if (!graph.directed()) return false;
  std::vector<uint32_t> waiting_for(graph.vertex_count());
  std::vector<VertexId> freed;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    waiting_for[v] = graph.Arcs(v, Way::kIn).size();
    if (waiting_for[v] == 0) freed.push_back(v);
  }
  for (size_t i = 0; i < freed.size(); ++i) {
    for (const Arc& arc : graph.Arcs(freed[i], Way::kOut)) {
      if (--waiting_for[arc.to] == 0) freed.push_back(arc.to);
    }
  }
  return freed.size() == graph.vertex_count();
}

// In a depth-first search, an edge is a bridge if nothing below it has another
// edge to a vertex above it.
std::vector<EdgeId> Bridges(const Graph& graph) {
  struct Visit {
    VertexId vertex;
    EdgeId entry;
    uint32_t highest;  // The least depth that the subtree has an edge to.
    std::span<const Arc> arcs;
  };
  std::vector<uint32_t> depths(graph.vertex_count());  // 0 until visited.
  std::vector<Visit> path;
  const auto enter = [&](VertexId v, EdgeId entry) {
    depths[v] = path.size() + 1;
    path.push_back({v, entry, depths[v], graph.Arcs(v)});
  };
  std::vector<EdgeId> bridges;
  for (VertexId root = 0; root < graph.vertex_count(); ++root) {
    if (depths[root] == 0) enter(root, kNoEdge);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.arcs.empty()) {
        const Visit done = visit;
        path.pop_back();
        if (path.empty()) break;
        if (done.highest == depths[done.vertex]) bridges.push_back(done.entry);
        path.back().highest = std::min(path.back().highest, done.highest);
        continue;
      }
      const Arc arc = visit.arcs.front();
      visit.arcs = visit.arcs.subspan(1);
      if (depths[arc.to] == 0) {
        enter(arc.to, arc.edge);
      } else if (arc.edge != visit.entry) {
        visit.highest = std::min(visit.highest, depths[arc.to]);
      }
    }
  }
  std::ranges::sort(bridges);
  return bridges;
}

bool HasParallelEdges(const Graph& graph) {
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    const auto arcs = graph.Arcs(v, Way::kOut);
    if (std::ranges::adjacent_find(arcs, {}, &Arc::to) != arcs.end()) {
      return true;
    }
  }
  return false;
}

}  // namespace graphkin
