#include "core/drawing/coloring.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"

namespace graphkin::drawing {
namespace {

using Chain = std::vector<EdgeId>;

constexpr const char* kOnChain = "On a chain that stands for one edge";

// Finds what the edges of a common part stand for in one of the graphs.
class EdgeTracer {
 public:
  EdgeTracer(const Graph& graph, const LabelTable& labels,
             std::span<const VertexId> images)
      : graph_(graph),
        order_(labels, LabelOrder::Star::kWildcard),
        images_(images) {}

  // By edge of `common`; empty where there is nothing.
  std::vector<Chain> Trace(const Graph& common, bool chains) {
    const auto edges = common.edges();
    // Of parallel edges, the choosiest picks first.
    std::vector<EdgeId> turns(edges.size());
    std::iota(turns.begin(), turns.end(), 0);
    std::ranges::stable_sort(turns, std::greater(), [&](EdgeId e) {
      return std::pair(order_.table().Depth(edges[e].label),
                       edges[e].label != kTop);
    });
    std::vector<Chain> found(edges.size());
    for (const EdgeId e : turns) found[e] = Direct(edges[e], !chains);
    for (const EdgeId e : turns) {
      if (chains && found[e].empty()) found[e] = Path(edges[e]);
    }
    return found;
  }

 private:
  // Without object identity several edges have one image, hence `may_share`.
  Chain Direct(const Edge& edge, bool may_share) {
    Chain shared;
    for (const Arc& arc : graph_.Between(images_[edge.source], Way::kOut,
                                         images_[edge.target])) {
      if (!order_.Covers(edge.label, arc.label)) continue;
      if (taken_.insert(arc.edge).second) return {arc.edge};
      if (may_share) shared = {arc.edge};
    }
    return shared;
  }

  // A shortest path, if it can be through nothing that is in use.
  Chain Path(const Edge& edge) {
    if (busy_.empty()) busy_.insert(images_.begin(), images_.end());
    Chain path = Search(edge, /*avoid_used=*/true);
    if (path.empty()) path = Search(edge, /*avoid_used=*/false);
    for (const EdgeId e : path) {
      taken_.insert(e);
      busy_.insert({graph_.edges()[e].source, graph_.edges()[e].target});
    }
    return path;
  }

  Chain Search(const Edge& edge, bool avoid_used) const {
    const VertexId start = images_[edge.source];
    const VertexId goal = images_[edge.target];
    absl::flat_hash_map<VertexId, EdgeId> reached_by;
    std::vector<VertexId> queue = {start};
    for (size_t i = 0; i < queue.size() && !reached_by.contains(goal); ++i) {
      for (const Arc& arc : graph_.Arcs(queue[i], Way::kOut)) {
        const bool used = taken_.contains(arc.edge) ||
                          (arc.to != goal && busy_.contains(arc.to));
        if ((avoid_used && used) || !order_.Covers(edge.label, arc.label))
          continue;
        if (reached_by.emplace(arc.to, arc.edge).second)
          queue.push_back(arc.to);
      }
    }
    Chain path;
    if (!reached_by.contains(goal)) return path;
    for (VertexId v = goal; path.empty() || v != start;) {
      path.push_back(reached_by.at(v));
      v = graph_.edges()[path.back()].OtherEnd(v);
    }
    return path;
  }

  const Graph& graph_;
  const LabelOrder order_;
  const std::span<const VertexId> images_;
  absl::flat_hash_set<EdgeId> taken_;
  absl::flat_hash_set<VertexId> busy_;
};

void Raise(Paint& paint, Tone tone, LabelId common = kTop) {
  if (tone > paint.tone) paint = {tone, common};
}

void PaintChain(const Graph& graph, const Chain& chain, Paints& paints) {
  for (const EdgeId e : chain) {
    Raise(paints.edges[e], Tone::kPartly);
    Raise(paints.vertices[graph.edges()[e].source], Tone::kPartly);
    Raise(paints.vertices[graph.edges()[e].target], Tone::kPartly);
  }
}

// Paints the images of `common`, and numbers them in the first graph's order.
void PaintImages(GraphPair graphs, const SharedPart& part,
                 const std::array<std::vector<Chain>, 2>& chains,
                 Coloring& coloring) {
  auto& [first, second] = coloring.sides;
  std::vector<VertexId> turns(part.graph.vertex_count());
  std::iota(turns.begin(), turns.end(), 0);
  std::ranges::stable_sort(turns, {},
                           [&](VertexId c) { return part.images[0][c]; });
  for (const VertexId c : turns) {
    const VertexId v = part.images[0][c];
    const VertexId w = part.images[1][c];
    coloring.pairs.push_back({v, w});
    coloring.PaintPair({&first.vertices[v], &second.vertices[w]},
                       {graphs[0]->label(v), graphs[1]->label(w)},
                       part.graph.label(c), coloring.pairs.size());
  }
  for (EdgeId c = 0; c < part.graph.edge_count(); ++c) {
    if (chains[0][c].size() != 1 || chains[1][c].size() != 1) {
      PaintChain(*graphs[0], chains[0][c], first);
      PaintChain(*graphs[1], chains[1][c], second);
      continue;
    }
    const EdgeId e = chains[0][c][0];
    const EdgeId f = chains[1][c][0];
    coloring.PaintPair(
        {&first.edges[e], &second.edges[f]},
        {graphs[0]->edges()[e].label, graphs[1]->edges()[f].label},
        part.graph.edges()[c].label);
  }
}

// Each vertex and edge keeps the most specific label that a property gives it.
void PaintProperty(const Graph& graph, const LabelTable& labels,
                   const Graph& property, std::span<const VertexId> images,
                   bool chains, Paints& paints) {
  const auto cover = [&](Paint& paint, LabelId own, LabelId common) {
    if (common == own) return Raise(paint, Tone::kShared);
    Raise(paint, common == kTop ? Tone::kPartly : Tone::kGeneral, common);
    if (labels.Depth(common) > labels.Depth(paint.common))
      paint.common = common;
  };
  for (VertexId v = 0; v < images.size(); ++v) {
    cover(paints.vertices[images[v]], graph.label(images[v]),
          property.label(v));
  }
  const auto found = EdgeTracer(graph, labels, images).Trace(property, chains);
  for (EdgeId e = 0; e < found.size(); ++e) {
    PaintChain(graph, found[e], paints);
    if (found[e].size() != 1) continue;
    cover(paints.edges[found[e][0]], graph.edges()[found[e][0]].label,
          property.edges()[e].label);
  }
}

}  // namespace

void Coloring::PaintPair(std::array<Paint*, 2> paints,
                         std::array<LabelId, 2> labels, LabelId common,
                         size_t number) {
  const bool same = labels[0] == common && labels[1] == common;
  for (Paint* paint : paints)
    Raise(*paint, same ? Tone::kShared : Tone::kGeneral, common);
  if (!same) lifts.push_back({{labels[0], labels[1]}, common, number});
}

Coloring ColorSharedPart(GraphPair graphs, const LabelTable& labels,
                         const SharedPart& part, bool chains) {
  Coloring coloring(graphs);
  const auto trace = [&](size_t side) {
    return EdgeTracer(*graphs[side], labels, part.images[side])
        .Trace(part.graph, chains);
  };
  PaintImages(graphs, part, {trace(0), trace(1)}, coloring);
  coloring.legend = {
      {Tone::kShared, "Paired, with the same label"},
      {Tone::kGeneral, labels.ordered() ? "Paired under a more general label"
                                        : "Paired, though the labels differ"},
      {Tone::kPartly, kOnChain},
      {Tone::kApart, "Not paired"}};
  coloring.remark = "Paired vertices have the same number.";
  return coloring;
}

Coloring ColorProperties(GraphPair graphs, const LabelTable& labels,
                         std::span<const SharedPart> shared, bool chains) {
  Coloring coloring(graphs);
  for (const SharedPart& part : shared) {
    for (const size_t side : {0, 1}) {
      if (part.images[side].empty()) continue;
      PaintProperty(*graphs[side], labels, part.graph, part.images[side],
                    chains, coloring.sides[side]);
    }
  }
  coloring.legend = {
      {Tone::kShared, "In a shared property"},
      {Tone::kGeneral, "In one, under a more general label"},
      {Tone::kPartly, chains ? "In one as *, or on a chain"
                             : "In one as *, which is any label"},
      {Tone::kApart, "In none"}};
  coloring.remark = "One copy of each shared property is colored.";
  if (shared.empty()) return coloring;
  const auto& [first, second] = shared.front().images;
  for (size_t i = 0; i < std::min(first.size(), second.size()); ++i)
    coloring.pairs.push_back({first[i], second[i]});
  std::ranges::sort(coloring.pairs);
  coloring.remark += " Numbers mark the weightiest.";
  return coloring;
}

Coloring ColorMatch(GraphPair graphs, const Witness& witness) {
  SharedPart part{*graphs[0], {{{}, witness.vertices}}};
  for (VertexId v = 0; v < graphs[0]->vertex_count(); ++v)
    part.images[0].push_back(v);
  std::vector<Chain> own;
  own.reserve(graphs[0]->edge_count());
  for (EdgeId e = 0; e < graphs[0]->edge_count(); ++e) own.push_back({e});
  Coloring coloring(graphs);
  PaintImages(graphs, part, {std::move(own), witness.chains}, coloring);
  // The pattern's labels are the common ones.
  for (Lift& step : coloring.lifts) step.labels.erase(step.labels.begin());
  coloring.legend = {{Tone::kShared, "Matched, with the same label"},
                     {Tone::kGeneral, "Matched by a more general label"},
                     {Tone::kPartly, kOnChain},
                     {Tone::kApart, "Not in this copy"}};
  coloring.remark =
      "A vertex of the pattern and its image have the same number.";
  return coloring;
}

}  // namespace graphkin::drawing
