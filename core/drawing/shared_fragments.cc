// Fragments are counted, not paired. To show the counts, copies are paired off
// greedily, the most specific fragments first.

#include <algorithm>
#include <tuple>

#include "core/base/budget.h"
#include "core/base/status.h"
#include "core/drawing/coloring.h"
#include "core/similarity/fragment_walker.h"

namespace graphkin::drawing {
namespace {

// Above the depth of any label.
constexpr uint64_t kOwnLabels = uint64_t{1} << 32;

// A vertex or an edge, as a copy of a fragment.
struct Claim {
  uint64_t rank;  // Higher for a more specific fragment.
  uint64_t fragment;
  size_t side;
  uint64_t priority;  // Among the copies.
  uint32_t element;
  LabelId label;  // That the fragment gives it.
};

// Calls `pair` with claims of both sides to one fragment, and with no element
// twice.
template <typename Pair>
void PairOff(std::vector<Claim> claims, std::array<size_t, 2> counts,
             Pair pair) {
  std::ranges::sort(claims, {}, [](const Claim& c) {
    return std::tuple(~c.rank, c.fragment, c.side, ~c.priority, c.element);
  });
  std::array taken = {std::vector<bool>(counts[0]),
                      std::vector<bool>(counts[1])};
  std::vector<const Claim*> waiting;  // Of the first side.
  size_t next = 0;
  for (const Claim& claim : claims) {
    if (!waiting.empty() && waiting[0]->fragment != claim.fragment) {
      waiting.clear();
      next = 0;
    }
    if (taken[claim.side][claim.element]) continue;
    if (claim.side == 0) {
      waiting.push_back(&claim);
    } else if (next < waiting.size()) {
      const Claim& first = *waiting[next++];
      taken[0][first.element] = taken[1][claim.element] = true;
      pair(first, claim);
    }
  }
}

class FragmentPainter {
 public:
  FragmentPainter(GraphPair graphs, const LabelTable& labels)
      : graphs_(graphs),
        labels_(labels),
        coloring_(graphs),
        agreement_{std::vector<uint64_t>(graphs[0]->vertex_count()),
                   std::vector<uint64_t>(graphs[1]->vertex_count())} {}

  absl::StatusOr<Coloring> Run(const Context& context) && {
    Budget budget(Budget::kUnlimited, context.cancellation);
    std::vector<Claim> vertices;
    for (const size_t side : {0, 1}) ClaimVertices(side, budget, vertices);
    GK_RETURN_IF_ERROR(budget.status());
    PairOff(std::move(vertices), {agreement_[0].size(), agreement_[1].size()},
            [&](const Claim& a, const Claim& b) { PairVertices(a, b); });
    std::vector<Claim> edges;
    for (const size_t side : {0, 1}) ClaimEdges(side, budget, edges);
    GK_RETURN_IF_ERROR(budget.status());
    PairOff(std::move(edges),
            {graphs_[0]->edge_count(), graphs_[1]->edge_count()},
            [&](const Claim& a, const Claim& b) { PairEdges(a, b); });
    std::ranges::sort(coloring_.pairs);
    return std::move(coloring_);
  }

 private:
  void ClaimVertices(size_t side, Budget& budget, std::vector<Claim>& claims) {
    const Graph& graph = *graphs_[side];
    FragmentWalker(labels_).Walk(graph, budget, [&](const FragmentCopy& copy) {
      const VertexId v = copy.vertices[0];
      const LabelId label = copy.labels[0];
      const bool own = label == graph.label(v);
      if (copy.length() > 0 || (label == kTop && !own)) return;
      // A label can be one vertex's own and another's ancestor, so the pairs
      // with equal labels need a round of their own.
      if (own) {
        claims.push_back({kOwnLabels + copy.depth, HashOf(copy.hash, 1U), side,
                          graph.Arcs(v).size(), v, label});
      }
      if (copy.depth == 0 && label != kTop)
        claims.push_back({labels_.Depth(label), copy.hash, side, 0, v, label});
    });
  }

  void PairVertices(const Claim& a, const Claim& b) {
    const std::array paints = {&coloring_.sides[0].vertices[a.element],
                               &coloring_.sides[1].vertices[b.element]};
    coloring_.PaintPair(
        paints, {graphs_[0]->label(a.element), graphs_[1]->label(b.element)},
        a.label);
    if (a.rank == kOwnLabels) paints[0]->tone = paints[1]->tone = Tone::kPartly;
    coloring_.pairs.push_back({a.element, b.element});
    agreement_[0][a.element] = agreement_[1][b.element] =
        a.rank < kOwnLabels ? 1 : 2 + a.rank - kOwnLabels;
  }

  void ClaimEdges(size_t side, Budget& budget, std::vector<Claim>& claims) {
    const Graph& graph = *graphs_[side];
    const auto& paints = coloring_.sides[side].vertices;
    const auto shown = [&](VertexId v) {
      return paints[v].tone == Tone::kGeneral ? paints[v].common
                                              : graph.label(v);
    };
    for (EdgeId e = 0; e < graph.edge_count() && budget.Spend(); ++e) {
      const auto [v, w, label] = graph.edges()[e];
      const uint64_t priority = agreement_[side][v] + agreement_[side][w];
      const auto claim = [&](uint64_t rank, LabelId a, LabelId own, LabelId b) {
        const uint64_t hash = EdgeHash(a, own, b, v == w);
        claims.push_back({rank, HashOf(hash, rank), side, priority, e, own});
      };
      // A loop counts only as part of its vertex's neighborhood.
      if (v == w && paints[v].tone != Tone::kShared) continue;
      claim(kOwnLabels + 1, graph.label(v), label, graph.label(w));
      if (v == w || !labels_.ordered()) continue;
      // A fragment has at most one label raised.
      if (shown(v) == graph.label(v) || shown(w) == graph.label(w))
        claim(kOwnLabels, shown(v), label, shown(w));
      std::vector<LabelId> raised = {label};
      labels_.AppendAncestors(label, raised);
      for (const LabelId general : raised)
        claim(labels_.Depth(general), graph.label(v), general, graph.label(w));
    }
  }

  // From text, since the order of fragments can decide which pair forms.
  uint64_t EdgeHash(LabelId source, LabelId label, LabelId target,
                    bool loop) const {
    const auto hash = [&](LabelId id) { return HashText(labels_.Text(id)); };
    const uint64_t ends = graphs_[0]->directed()
                              ? HashOf(hash(source), hash(target))
                              : hash(source) + hash(target);
    return HashOf(hash(label), loop ? ~ends : ends);
  }

  void PairEdges(const Claim& a, const Claim& b) {
    const std::array paints = {&coloring_.sides[0].edges[a.element],
                               &coloring_.sides[1].edges[b.element]};
    coloring_.PaintPair(paints,
                        {graphs_[0]->edges()[a.element].label,
                         graphs_[1]->edges()[b.element].label},
                        a.label);
    if (a.rank == kOwnLabels)
      paints[0]->tone = paints[1]->tone = Tone::kGeneral;
  }

  const GraphPair graphs_;
  const LabelTable& labels_;
  Coloring coloring_;
  // By vertex: higher the further its surroundings are shared.
  std::array<std::vector<uint64_t>, 2> agreement_;
};

}  // namespace

absl::StatusOr<Coloring> ColorFragments(GraphPair graphs,
                                        const LabelTable& labels,
                                        const Context& context) {
  GK_ASSIGN_OR_RETURN(Coloring coloring,
                      FragmentPainter(graphs, labels).Run(context));
  coloring.numbered = false;
  coloring.legend = {{Tone::kShared, "In both, with the same neighbors"},
                     {Tone::kPartly, "In both, with other neighbors"},
                     {Tone::kGeneral, "In both under a more general label"},
                     {Tone::kApart, "Only here, or more often here"}};
  coloring.remark =
      "Fragments are counted, not paired: as many copies are colored as both "
      "graphs have.";
  return coloring;
}

}  // namespace graphkin::drawing
