// Most pairs are settled by a short search on the graphs as they are written.
// The others start again on canonical forms, so that even an inexact answer
// ignores the numbering, and isomorphic graphs need no search.

#include "core/lattice/anti_unifier.h"

#include <algorithm>
#include <compare>
#include <cstddef>
#include <span>
#include <tuple>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/graph/size.h"
#include "core/lattice/pairwise/component_pairing.h"
#include "core/lattice/pairwise/edge_pairing.h"

namespace graphkin {
namespace {

using pairwise::CommonPart;
using pairwise::Effort;
using pairwise::VertexPair;

// An order on graphs as they are written, the smaller first.
std::strong_ordering Compare(const Graph& a, const Graph& b,
                             const LabelTable& labels) {
  auto order = std::pair(a.vertex_count(), a.edge_count()) <=>
               std::pair(b.vertex_count(), b.edge_count());
  for (VertexId v = 0; std::is_eq(order) && v < a.vertex_count(); ++v) {
    order = labels.Text(a.label(v)) <=> labels.Text(b.label(v));
  }
  const auto key = [&](const Edge& edge) {
    return std::tuple(edge.source, edge.target, labels.Text(edge.label));
  };
  for (EdgeId e = 0; std::is_eq(order) && e < a.edge_count(); ++e) {
    order = key(a.edges()[e]) <=> key(b.edges()[e]);
  }
  return order;
}

CommonPart Solve(const Graph& a, const Graph& b, const LabelTable& labels,
                 Effort effort, uint64_t steps, Budget& budget) {
  const std::strong_ordering order = Compare(a, b, labels);
  if (std::is_eq(order)) {
    const uint64_t size = Size(a, labels);
    CommonPart all = {.size = size, .upper_bound = size};
    for (VertexId v = 0; v < a.vertex_count(); ++v) all.pairs.push_back({v, v});
    return all;
  }
  const bool swap = std::is_gt(order);
  CommonPart part = budget.Lend(steps, [&](Budget& share) {
    return PairComponents(swap ? b : a, swap ? a : b, labels, effort, share);
  });
  if (swap) {
    for (VertexPair& pair : part.pairs) std::swap(pair.a, pair.b);
  }
  return part;
}

// The steps of the two attempts. The second gets the same whatever the first
// took, since that depends on the numbering.
std::pair<uint64_t, uint64_t> SplitBudget(const Budget& budget) {
  const uint64_t first = budget.remaining() / 16;
  return {first, budget.remaining() - first};
}

SharedSize SizesOf(const CommonPart& part) {
  return {part.size, part.upper_bound, part.exact()};
}

struct CanonicalInput {
  CanonicalInput(const Graph& input, const LabelTable& labels)
      : form(Canonicalize(input, labels)), graph(CanonicalGraph(input, form)) {}

  // The canonical number of each vertex of the input.
  std::vector<VertexId> Places() const {
    std::vector<VertexId> places(form.vertices.size());
    for (VertexId v = 0; v < places.size(); ++v) places[form.vertices[v]] = v;
    return places;
  }

  CanonicalForm form;
  Graph graph;
};

std::vector<LabelId> LabelsOf(std::span<const Arc> arcs) {
  std::vector<LabelId> labels;
  for (const Arc& arc : arcs) labels.push_back(arc.label);
  return labels;
}

// Builds the common graph on `pairs` of canonical vertices, in the order of
// `a`. In a canonical graph, parallel edges are already sorted by text.
PairAntiUnifier Assemble(const CanonicalInput& a, const CanonicalInput& b,
                         std::vector<VertexPair> pairs,
                         const LabelTable& labels) {
  std::ranges::sort(pairs, {}, &VertexPair::a);
  pairwise::EdgePairing pairing(labels);
  const auto meet = [&](LabelId x, LabelId y) {
    return pairing.meets().Deepest(x, y).value_or(kTop);
  };
  PairAntiUnifier result;
  std::vector<LabelId> vertex_labels;
  std::vector<VertexId> places(a.graph.vertex_count(), kNoVertex);
  for (const auto [x, y] : pairs) {
    places[x] = vertex_labels.size();
    vertex_labels.push_back(meet(a.graph.label(x), b.graph.label(y)));
    result.images[0].vertices.push_back(a.form.vertices[x]);
    result.images[1].vertices.push_back(b.form.vertices[y]);
  }
  std::vector<Edge> edges;
  for (VertexId v = 0; v < pairs.size(); ++v) {
    const auto add_edges = [&](std::span<const Arc> xs) {
      const VertexId w = places[xs[0].to];
      if (w == kNoVertex || (!a.graph.directed() && w < v)) return;
      const std::span ys = b.graph.Between(pairs[v].b, Way::kOut, pairs[w].b);
      pairing.Pair(LabelsOf(xs), LabelsOf(ys), [&](size_t i, size_t j) {
        edges.push_back({v, w, meet(xs[i].label, ys[j].label)});
        result.images[0].edges.push_back(a.form.edges[xs[i].edge]);
        result.images[1].edges.push_back(b.form.edges[ys[j].edge]);
      });
    };
    ForEachBundle(a.graph.Arcs(pairs[v].a, Way::kOut), add_edges);
  }
  result.graph =
      Graph(a.graph.directed(), std::move(vertex_labels), std::move(edges));
  return result;
}

}  // namespace

absl::StatusOr<SharedSize> AntiUnifierSize(const Graph& a, const Graph& b,
                                           const LabelTable& labels,
                                           Budget& budget) {
  const auto [first, second] = SplitBudget(budget);
  CommonPart part = Solve(a, b, labels, Effort::kExactOnly, first, budget);
  GK_RETURN_IF_ERROR(budget.status());
  if (!part.exact()) {
    part =
        Solve(CanonicalInput(a, labels).graph, CanonicalInput(b, labels).graph,
              labels, Effort::kFull, second, budget);
    GK_RETURN_IF_ERROR(budget.status());
  }
  return SizesOf(part);
}

absl::StatusOr<PairAntiUnifier> AntiUnifyPair(const Graph& a, const Graph& b,
                                              const LabelTable& labels,
                                              Budget& budget) {
  const auto [first, second] = SplitBudget(budget);
  const CommonPart quick =
      Solve(a, b, labels, Effort::kExactOnly, first, budget);
  GK_RETURN_IF_ERROR(budget.status());

  // Only canonical forms make the choice among equals ignore the numbering.
  const CanonicalInput x(a, labels);
  const CanonicalInput y(b, labels);
  CommonPart part =
      Solve(x.graph, y.graph, labels, Effort::kFull, second, budget);
  GK_RETURN_IF_ERROR(budget.status());
  if (quick.exact() && part.size < quick.size) {
    const std::array places = {x.Places(), y.Places()};
    part.pairs.clear();
    for (const auto [u, v] : quick.pairs) {
      part.pairs.push_back({places[0][u], places[1][v]});
    }
  }

  const bool swap = std::is_gt(Compare(x.graph, y.graph, labels));
  if (swap) {
    for (VertexPair& pair : part.pairs) std::swap(pair.a, pair.b);
  }
  PairAntiUnifier result =
      Assemble(swap ? y : x, swap ? x : y, part.pairs, labels);
  if (swap) std::swap(result.images[0], result.images[1]);
  static_cast<SharedSize&>(result) = SizesOf(quick.exact() ? quick : part);
  return result;
}

}  // namespace graphkin
