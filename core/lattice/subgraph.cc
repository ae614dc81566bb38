#include "core/lattice/subgraph.h"

#include <numeric>
#include <utility>

#include "core/graph/canonical.h"
#include "core/graph/components.h"

namespace graphkin {

std::vector<VertexId> AllVertices(const Graph& graph) {
  std::vector<VertexId> vertices(graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

Subgraph WholeGraph(Graph graph) {
  std::vector<VertexId> vertices = AllVertices(graph);
  return {std::move(graph), std::move(vertices)};
}

Subgraph Restrict(const Subgraph& whole,
                  absl::FunctionRef<bool(VertexId)> keep_vertex,
                  absl::FunctionRef<bool(EdgeId)> keep_edge) {
  const Graph& graph = whole.graph;
  std::vector<VertexId> renumbered(graph.vertex_count(), kNoVertex);
  std::vector<VertexId> vertices;
  std::vector<LabelId> labels;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (!keep_vertex(v)) continue;
    renumbered[v] = vertices.size();
    vertices.push_back(whole.vertices[v]);
    labels.push_back(graph.label(v));
  }
  std::vector<Edge> edges;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const auto [source, target, label] = graph.edges()[e];
    if (renumbered[source] != kNoVertex && renumbered[target] != kNoVertex &&
        keep_edge(e)) {
      edges.push_back({renumbered[source], renumbered[target], label});
    }
  }
  return {Graph(graph.directed(), std::move(labels), std::move(edges)),
          std::move(vertices)};
}

std::vector<Subgraph> ComponentsOf(const Subgraph& whole) {
  std::vector<Subgraph> parts;
  for (Graph& part : SplitComponents(whole.graph)) {
    parts.push_back({std::move(part), {}});
  }
  const Components components(whole.graph);
  for (VertexId v = 0; v < whole.graph.vertex_count(); ++v) {
    parts[components.of_vertex[v]].vertices.push_back(whole.vertices[v]);
  }
  return parts;
}

CanonicalSubgraph InCanonicalOrder(const Graph& graph,
                                   const LabelTable& labels) {
  CanonicalForm form = Canonicalize(graph, labels);
  Graph ordered = CanonicalGraph(graph, form);
  return {{std::move(ordered), std::move(form.vertices)}, std::move(form.key)};
}

std::vector<VertexId> Compose(std::span<const VertexId> inner,
                              std::span<const VertexId> outer) {
  std::vector<VertexId> composed;
  composed.reserve(inner.size());
  for (const VertexId v : inner) composed.push_back(outer[v]);
  return composed;
}

}  // namespace graphkin
