#include "core/graph/components.h"

#include <utility>

namespace graphkin {

Components::Components(const Graph& graph)
    : of_vertex(graph.vertex_count(), kNoVertex) {
  std::vector<VertexId> found;
  for (VertexId start = 0; start < graph.vertex_count(); ++start) {
    if (of_vertex[start] != kNoVertex) continue;
    of_vertex[start] = count();
    found = {start};
    for (size_t next = 0; next < found.size(); ++next) {
      for (const Arc& arc : graph.Arcs(found[next])) {
        if (of_vertex[arc.to] != kNoVertex) continue;
        of_vertex[arc.to] = count();
        found.push_back(arc.to);
      }
    }
    sizes.push_back(found.size());
  }
}

bool IsForest(const Graph& graph) {
  return graph.edge_count() + Components(graph).count() == graph.vertex_count();
}

bool IsTree(const Graph& graph) {
  return graph.edge_count() + 1 == graph.vertex_count() && IsForest(graph);
}

std::vector<Graph> SplitComponents(const Graph& graph) {
  const Components components(graph);
  std::vector<std::vector<LabelId>> labels(components.count());
  std::vector<std::vector<Edge>> edges(components.count());
  std::vector<VertexId> renumbered(graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    std::vector<LabelId>& own = labels[components.of_vertex[v]];
    renumbered[v] = own.size();
    own.push_back(graph.label(v));
  }
  for (const auto [source, target, label] : graph.edges()) {
    edges[components.of_vertex[source]].push_back(
        {renumbered[source], renumbered[target], label});
  }
  std::vector<Graph> parts;
  parts.reserve(components.count());
  for (uint32_t c = 0; c < components.count(); ++c) {
    parts.emplace_back(graph.directed(), std::move(labels[c]),
                       std::move(edges[c]));
  }
  return parts;
}

}  // namespace graphkin
