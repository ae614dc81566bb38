#include "core/graph/canonical.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "core/base/varint.h"
#include "core/graph/signatures.h"
#include "core/graph/skeleton.h"
#include "core/graph/skeleton_order.h"

namespace graphkin {
namespace {

// The labels of a graph as ranks among its label texts.
struct Palette {
  Palette(const Graph& graph, const LabelTable& table) {
    SmallVector<LabelId> used(graph.labels().begin(), graph.labels().end());
    for (const Edge& edge : graph.edges()) used.push_back(edge.label);
    std::ranges::sort(used);
    used.erase(std::ranges::unique(used).begin(), used.end());
    for (size_t i = 0; i < used.size(); ++i) {
      texts.emplace_back(table.Text(used[i]), i);
    }
    std::ranges::sort(texts);
    SmallVector<uint32_t> ranks(used.size());
    for (size_t i = 0; i < texts.size(); ++i) ranks[texts[i].second] = i;
    const auto rank = [&](LabelId label) {
      return ranks[std::ranges::lower_bound(used, label) - used.begin()];
    };
    for (const LabelId label : graph.labels()) vertices.push_back(rank(label));
    for (const Edge& edge : graph.edges()) edges.push_back(rank(edge.label));
  }

  SmallVector<std::pair<std::string_view, uint32_t>> texts;  // Sorted.
  SmallVector<uint32_t> vertices;
  SmallVector<uint32_t> edges;
};

SmallVector<VertexId> PlacesIn(std::span<const VertexId> order) {
  SmallVector<VertexId> places(order.size());
  for (size_t i = 0; i < order.size(); ++i) places[order[i]] = i;
  return places;
}

Edge Moved(const Graph& graph, EdgeId e, std::span<const VertexId> places) {
  const Edge& old = graph.edges()[e];
  Edge edge = {places[old.source], places[old.target], old.label};
  if (!graph.directed() && edge.source > edge.target) {
    std::swap(edge.source, edge.target);
  }
  return edge;
}

void WriteVertices(const Graph& graph, const Palette& palette,
                   CanonicalForm& form) {
  form.key += graph.directed() ? 'd' : 'u';
  PutNumber(graph.vertex_count(), form.key);
  PutNumber(palette.texts.size(), form.key);
  for (const auto& [text, unused] : palette.texts) {
    PutText(text, form.key);
  }
  for (const VertexId v : form.vertices) {
    PutNumber(palette.vertices[v], form.key);
  }
}

void OrderAndWriteEdges(const Graph& graph, const Palette& palette,
                        CanonicalForm& form) {
  const auto places = PlacesIn(form.vertices);
  SmallVector<std::array<uint32_t, 4>> rows;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const Edge edge = Moved(graph, e, places);
    rows.push_back({edge.source, edge.target, palette.edges[e], e});
  }
  std::ranges::sort(rows);
  form.edges.reserve(rows.size());
  for (const auto& [source, target, label, e] : rows) {
    form.edges.push_back(e);
    for (const uint32_t number : {source, target, label}) {
      PutNumber(number, form.key);
    }
  }
}

}  // namespace

CanonicalForm Canonicalize(const Graph& graph, const LabelTable& labels) {
  const Palette palette(graph, labels);
  const Skeleton skeleton(graph, palette.vertices, palette.edges);
  const SkeletonOrder order = OrderSkeleton(skeleton);
  CanonicalForm form;
  form.vertices.reserve(graph.vertex_count());
  for (const VertexId v : order.vertices) skeleton.Unfold(v, form.vertices);
  WriteVertices(graph, palette, form);
  OrderAndWriteEdges(graph, palette, form);
  return form;
}

Graph CanonicalGraph(const Graph& graph, const CanonicalForm& form) {
  const auto places = PlacesIn(form.vertices);
  std::vector<LabelId> labels;
  labels.reserve(graph.vertex_count());
  for (const VertexId v : form.vertices) labels.push_back(graph.label(v));
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (const EdgeId e : form.edges) edges.push_back(Moved(graph, e, places));
  return {graph.directed(), std::move(labels), std::move(edges)};
}

std::vector<VertexId> Orbits(const Graph& graph, VertexId fixed) {
  SmallVector<uint32_t> colors(graph.labels().begin(), graph.labels().end());
  if (fixed != kNoVertex) colors[fixed] = std::ranges::max(colors) + 1;
  SmallVector<uint32_t> edge_colors;
  for (const Edge& edge : graph.edges()) edge_colors.push_back(edge.label);
  const Skeleton skeleton(graph, colors, edge_colors);
  SmallVector<VertexId> names = OrderSkeleton(skeleton).orbits;
  skeleton.UnfoldOrbits(names);

  SmallVector<VertexId> lowest(graph.vertex_count(), kNoVertex);
  std::vector<VertexId> orbits(graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    orbits[v] = lowest[names[v]] = std::min(lowest[names[v]], v);
  }
  return orbits;
}

}  // namespace graphkin
