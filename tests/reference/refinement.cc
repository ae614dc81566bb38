#include "tests/reference/refinement.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "core/graph/components.h"

namespace graphkin::reference {
namespace {

// The number of vertices, their labels, and three numbers for each edge.
LeastForm Describe(const Graph& graph, std::span<const VertexId> places) {
  LeastForm form(1 + places.size(), graph.vertex_count());
  for (VertexId v = 0; v < places.size(); ++v) {
    form[1 + places[v]] = graph.label(v);
  }
  std::vector<std::array<uint32_t, 3>> rows;
  for (const auto [source, target, label] : graph.edges()) {
    std::array row = {places[source], places[target], label};
    if (!graph.directed() && row[0] > row[1]) std::swap(row[0], row[1]);
    rows.push_back(row);
  }
  std::ranges::sort(rows);
  for (const auto& row : rows) form.insert(form.end(), row.begin(), row.end());
  return form;
}

std::vector<VertexId> Identity(const Graph& graph) {
  std::vector<VertexId> places(graph.vertex_count());
  std::iota(places.begin(), places.end(), 0);
  return places;
}

// A graph as a value, whose changes give new values.
struct Sketch {
  explicit Sketch(const Graph& graph)
      : directed(graph.directed()),
        labels(graph.labels().begin(), graph.labels().end()),
        edges(graph.edges().begin(), graph.edges().end()) {}

  Sketch With(LabelId vertex) const {
    Sketch next = *this;
    next.labels.push_back(vertex);
    return next;
  }

  Sketch With(Edge edge) const {
    Sketch next = *this;
    next.edges.push_back(edge);
    return next;
  }

  Sketch WithoutEdge(EdgeId e) const {
    Sketch next = *this;
    next.edges.erase(next.edges.begin() + e);
    return next;
  }

  Sketch WithoutVertex(VertexId v) const {
    Sketch next = *this;
    next.labels.erase(next.labels.begin() + v);
    next.edges.clear();
    for (const auto [s, t, label] : edges) {
      if (s == v || t == v) continue;
      next.edges.push_back({s > v ? s - 1 : s, t > v ? t - 1 : t, label});
    }
    return next;
  }

  Graph ToGraph() const { return {directed, labels, edges}; }

  bool directed;
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
};

void Add(const Sketch& sketch, std::string_view rule, Results& results) {
  results[LeastFormOf(sketch.ToGraph())].insert(rule);
}

Results Relabelings(const Sketch& g, const LabelTable& table,
                    std::span<const LabelId> alphabet, bool down) {
  Results results;
  if (!table.ordered()) return results;
  const LabelOrder order(table, LabelOrder::Star::kOrdinary);
  const auto beyond = [&](LabelId a, LabelId b) {
    return a != b && (down ? order.Covers(a, b) : order.Covers(b, a));
  };
  const auto is_step = [&](LabelId a, LabelId b) {
    return beyond(a, b) && std::ranges::none_of(alphabet, [&](LabelId c) {
             return beyond(a, c) && beyond(c, b);
           });
  };
  for (const LabelId label : alphabet) {
    for (VertexId v = 0; v < g.labels.size(); ++v) {
      if (!is_step(g.labels[v], label)) continue;
      Sketch next = g;
      next.labels[v] = label;
      Add(next, down ? "R4PO" : "UR0PO", results);
    }
    for (EdgeId e = 0; e < g.edges.size(); ++e) {
      if (!is_step(g.edges[e].label, label)) continue;
      Sketch next = g;
      next.edges[e].label = label;
      Add(next, down ? "R5PO" : "UR1PO", results);
    }
  }
  return results;
}

// Adds what the rules make with `a` as the label of what is new.
void Grow(const Sketch& g, LabelId a, std::span<const LabelId> fresh,
          bool ordered, Results& results) {
  const VertexId n = g.labels.size();
  if (n == 0) Add(g.With(a), ordered ? "R0PO" : "R0", results);
  for (VertexId v = 0; v < n; ++v) {
    for (const LabelId b : fresh) {
      Add(g.With(a).With({n, v, b}), ordered ? "R2PO" : "R1", results);
      Add(g.With(a).With({v, n, b}), ordered ? "R1PO" : "R2", results);
    }
    for (VertexId w = 0; w < n; ++w) {
      Add(g.With({v, w, a}), ordered ? "R3PO" : "R3", results);
    }
  }
}

void RemoveVertex(const Sketch& g, VertexId v, bool ordered, bool transitive,
                  Results& results) {
  std::vector<Edge> own;
  for (const Edge& edge : g.edges) {
    if (edge.source == v && edge.target == v) return;
    if (edge.source == v || edge.target == v) own.push_back(edge);
  }
  if (own.empty() || (own.size() == 1 && (!ordered || own[0].label == kTop))) {
    Add(g.WithoutVertex(v), ordered ? "UR3PO" : "UR1", results);
  }
  if (!transitive || own.size() != 2 || own[0].label != own[1].label) return;
  if (own[0].source == v) std::swap(own[0], own[1]);
  if (g.directed && (own[0].target != v || own[1].source != v)) return;
  const Edge shortcut = {own[0].OtherEnd(v), own[1].OtherEnd(v), own[0].label};
  Add(g.With(shortcut).WithoutVertex(v), ordered ? "UR4PO" : "UR2", results);
}

}  // namespace

LeastForm LeastFormOf(const Graph& graph) {
  std::vector<VertexId> places = Identity(graph);
  LeastForm least = Describe(graph, places);
  while (std::ranges::next_permutation(places).found) {
    least = std::min(least, Describe(graph, places));
  }
  return least;
}

std::vector<VertexId> OrbitsByPermutation(const Graph& graph, VertexId fixed) {
  std::vector<VertexId> places = Identity(graph);
  std::vector<VertexId> orbits = places;
  const LeastForm own = Describe(graph, places);
  while (std::ranges::next_permutation(places).found) {
    if (fixed != kNoVertex && places[fixed] != fixed) continue;
    if (Describe(graph, places) != own) continue;
    for (VertexId v = 0; v < places.size(); ++v) {
      orbits[v] = std::min(orbits[v], places[v]);
    }
  }
  return orbits;
}

Results RefineDown(const Graph& graph, const LabelTable& table,
                   std::span<const LabelId> alphabet, bool transitive) {
  const Sketch g(graph);
  const bool ordered = table.ordered();
  Results results = Relabelings(g, table, alphabet, true);
  const auto fresh = ordered ? std::span(&kTop, 1) : alphabet;
  const VertexId n = graph.vertex_count();
  for (const LabelId a : fresh) {
    Grow(g, a, fresh, ordered, results);
    for (EdgeId e = 0; transitive && e < g.edges.size(); ++e) {
      const auto [s, t, b] = g.edges[e];
      Add(g.WithoutEdge(e).With(a).With({s, n, b}).With({n, t, b}),
          ordered ? "R6PO" : "R4", results);
    }
  }
  return results;
}

Results RefineUp(const Graph& graph, const LabelTable& table,
                 std::span<const LabelId> alphabet, bool transitive) {
  const Sketch g(graph);
  const bool ordered = table.ordered();
  Results results = Relabelings(g, table, alphabet, false);
  for (EdgeId e = 0; e < g.edges.size(); ++e) {
    if (ordered && g.edges[e].label != kTop) continue;
    const Sketch rest = g.WithoutEdge(e);
    if (Components(rest.ToGraph()).count() == Components(graph).count()) {
      Add(rest, ordered ? "UR2PO" : "UR0", results);
    }
  }
  for (VertexId v = 0; v < g.labels.size(); ++v) {
    if (ordered && g.labels[v] != kTop) continue;
    RemoveVertex(g, v, ordered, transitive, results);
  }
  return results;
}

bool IsSimple(const LeastForm& form) {
  for (size_t i = 1 + form[0]; i + 3 < form.size(); i += 3) {
    if (form[i] == form[i + 3] && form[i + 1] == form[i + 4]) return false;
  }
  return true;
}

}  // namespace graphkin::reference
