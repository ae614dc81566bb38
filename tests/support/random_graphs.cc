#include "tests/support/random_graphs.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace graphkin {

std::vector<LabelId> InternAll(LabelTable& table,
                               std::initializer_list<std::string_view> labels) {
  std::vector<LabelId> ids;
  for (const std::string_view label : labels)
    ids.push_back(table.Intern(label));
  return ids;
}

Graph RandomGraph(Random& random, const GraphRecipe& recipe, uint32_t vertices,
                  uint32_t extra_edges) {
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  std::set<std::pair<VertexId, VertexId>> joined;
  const auto join = [&](VertexId a, VertexId b) {
    if (random.OneIn(2)) std::swap(a, b);
    if (!recipe.wild && (a == b || joined.contains({a, b}))) return;
    joined.insert({a, b});
    if (!recipe.directed) joined.insert({b, a});
    edges.push_back({a, b, random.Pick(recipe.edge_labels)});
  };
  for (VertexId v = 0; v < vertices; ++v) {
    labels.push_back(random.Pick(recipe.vertex_labels));
    if (v > 0 && !(recipe.wild && random.OneIn(5))) join(v, random.Below(v));
  }
  for (uint32_t i = 0; i < extra_edges && vertices > 0; ++i) {
    const VertexId a = random.Below(vertices);
    join(a, random.Below(vertices));
  }
  return Renumbered(random,
                    {recipe.directed, std::move(labels), std::move(edges)});
}

Graph Renumbered(Random& random, const Graph& graph) {
  std::vector<VertexId> place(graph.vertex_count());
  std::iota(place.begin(), place.end(), 0);
  random.Shuffle(place);
  std::vector<LabelId> labels(place.size());
  for (VertexId v = 0; v < place.size(); ++v) labels[place[v]] = graph.label(v);
  std::vector<Edge> edges;
  for (auto [source, target, label] : graph.edges()) {
    if (!graph.directed() && random.OneIn(2)) std::swap(source, target);
    edges.push_back({place[source], place[target], label});
  }
  random.Shuffle(edges);
  return {graph.directed(), std::move(labels), std::move(edges)};
}

Graph RandomPiece(Random& random, const Graph& graph, uint32_t edges) {
  std::vector<VertexId> place(graph.vertex_count(), kNoVertex);
  std::vector<bool> on_rim(graph.edge_count());
  std::vector<EdgeId> rim;
  std::vector<LabelId> labels;
  const auto take = [&](VertexId v) {
    if (place[v] != kNoVertex) return place[v];
    labels.push_back(graph.label(v));
    for (const Arc& arc : graph.Arcs(v)) {
      if (!on_rim[arc.edge]) rim.push_back(arc.edge);
      on_rim[arc.edge] = true;
    }
    return place[v] = labels.size() - 1;
  };
  take(random.Below(graph.vertex_count()));
  std::vector<Edge> taken;
  while (taken.size() < edges && !rim.empty()) {
    std::swap(rim[random.Below(rim.size())], rim.back());
    const Edge edge = graph.edges()[rim.back()];
    rim.pop_back();
    taken.push_back({take(edge.source), take(edge.target), edge.label});
  }
  return Renumbered(random,
                    {graph.directed(), std::move(labels), std::move(taken)});
}

Graph WithRaisedLabels(Random& random, const Graph& graph, LabelOrder order,
                       uint32_t one_in) {
  const auto raise = [&](LabelId& label) {
    std::vector<LabelId> covering;
    order.AppendCovering(label, covering);
    if (random.OneIn(one_in)) label = random.Pick(covering);
  };
  std::vector<LabelId> labels(graph.labels().begin(), graph.labels().end());
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  std::ranges::for_each(labels, raise);
  std::ranges::for_each(edges, raise, &Edge::label);
  return {graph.directed(), std::move(labels), std::move(edges)};
}

}  // namespace graphkin
