#include "core/refinement/path_builder.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace graphkin {
namespace {

// Methods that take steps return whether the budget held.
class PathBuilder {
 public:
  PathBuilder(const Graph& start, const Graph& goal, const LabelTable& labels,
              Budget& budget)
      : start_(start),
        goal_(goal),
        labels_(labels),
        budget_(budget),
        preimages_(goal.vertex_count(), kNoVertex) {}

  std::optional<RefinementPath> Run(Witness witness) && {
    for (const VertexId v : witness.vertices) Cover(v);
    if (!SplitEdges(std::move(witness.chains)) || !AddVertices() ||
        !AddEdges() || !LowerLabels()) {
      return std::nullopt;
    }
    return std::move(path_);
  }

 private:
  using Chain = std::vector<EdgeId>;

  struct Cut {
    EdgeId edge = kNoEdge;
    uint32_t length = 0;  // Of the part of the edge's chain before `middle`.
    VertexId middle = kNoVertex;
  };

  const Graph& current() const {
    return path_.steps.empty() ? start_ : path_.steps.back().graph;
  }

  Rule RuleOf(Action action) const {
    return RuleFor(action, labels_.ordered());
  }

  LabelId Fresh(LabelId label) const {
    return labels_.ordered() ? kTop : label;
  }

  bool Take(const Step& step) {
    if (!budget_.Spend(1 + current().vertex_count() + current().edge_count())) {
      return false;
    }
    path_.steps.push_back(Apply(current(), step));
    return true;
  }

  bool Covered(VertexId v) const { return preimages_[v] != kNoVertex; }

  // Notes that the next vertex stands for the goal's `v`.
  void Cover(VertexId v) {
    preimages_[v] = path_.images.size();
    path_.images.push_back(v);
  }

  // The lowest inner vertex of any chain, whichever way round that is written.
  Cut NextCut(std::span<const Chain> chains) const {
    Cut cut;
    for (EdgeId e = 0; e < chains.size(); ++e) {
      VertexId v = path_.images[current().edges()[e].source];
      for (uint32_t length = 1; length < chains[e].size(); ++length) {
        v = goal_.edges()[chains[e][length - 1]].OtherEnd(v);
        if (v < cut.middle) cut = {e, length, v};
      }
    }
    return cut;
  }

  // `chains` has one element for each edge of current().
  bool SplitEdges(std::vector<Chain> chains) {
    for (Cut cut = NextCut(chains); cut.edge != kNoEdge;
         cut = NextCut(chains)) {
      const Chain whole = std::move(chains[cut.edge]);
      chains.erase(chains.begin() + cut.edge);
      chains.emplace_back(whole.begin(), whole.begin() + cut.length);
      chains.emplace_back(whole.begin() + cut.length, whole.end());
      Cover(cut.middle);
      if (!Take({.rule = RuleOf(Action::kSplitEdge),
                 .edge = cut.edge,
                 .vertex_label = Fresh(goal_.label(cut.middle))})) {
        return false;
      }
    }
    for (const Chain& chain : chains) edge_images_.push_back(chain[0]);
    return true;
  }

  bool AddVertices() {
    std::vector<VertexId> frontier = path_.images;
    std::ranges::sort(frontier);
    if (!Spread(std::move(frontier))) return false;
    for (VertexId v = 0; v < goal_.vertex_count(); ++v) {
      if (Covered(v)) continue;
      Cover(v);
      const Step step = {.rule = RuleOf(Action::kAddFirstVertex),
                         .vertex_label = Fresh(goal_.label(v))};
      if (!Take(step) || !Spread({v})) return false;
    }
    return true;
  }

  // Adds every vertex that is connected to `frontier`, nearest first.
  bool Spread(std::vector<VertexId> frontier) {
    for (size_t i = 0; i < frontier.size(); ++i) {
      for (const Way way : goal_.ways()) {
        for (const Arc& arc : goal_.Arcs(frontier[i], way)) {
          if (Covered(arc.to)) continue;
          if (!AddNeighbor(frontier[i], way, arc)) return false;
          frontier.push_back(arc.to);
        }
      }
    }
    return true;
  }

  bool AddNeighbor(VertexId from, Way way, const Arc& arc) {
    Cover(arc.to);
    edge_images_.push_back(arc.edge);
    return Take({.rule = NeighborRule(goal_, way, labels_.ordered()),
                 .vertex = preimages_[from],
                 .vertex_label = Fresh(goal_.label(arc.to)),
                 .edge_label = Fresh(arc.label)});
  }

  std::vector<EdgeId> EdgePreimages() const {
    std::vector<EdgeId> preimages(goal_.edge_count(), kNoEdge);
    for (EdgeId e = 0; e < edge_images_.size(); ++e) {
      preimages[edge_images_[e]] = e;
    }
    return preimages;
  }

  bool AddEdges() {
    const std::vector<EdgeId> edge_preimages = EdgePreimages();
    for (EdgeId e = 0; e < goal_.edge_count(); ++e) {
      if (edge_preimages[e] != kNoEdge) continue;
      const auto [source, target, label] = goal_.edges()[e];
      edge_images_.push_back(e);
      if (!Take({.rule = RuleOf(Action::kAddEdge),
                 .vertex = preimages_[source],
                 .target = preimages_[target],
                 .edge_label = Fresh(label)})) {
        return false;
      }
    }
    return true;
  }

  bool LowerLabels() {
    for (VertexId v = 0; v < goal_.vertex_count(); ++v) {
      const Step step = {.rule = Rule::kR4PO, .vertex = preimages_[v]};
      if (!Lower(step, &Step::vertex_label, current().label(step.vertex),
                 goal_.label(v))) {
        return false;
      }
    }
    const std::vector<EdgeId> edge_preimages = EdgePreimages();
    for (EdgeId e = 0; e < goal_.edge_count(); ++e) {
      const Step step = {.rule = Rule::kR5PO, .edge = edge_preimages[e]};
      if (!Lower(step, &Step::edge_label, current().edges()[step.edge].label,
                 goal_.edges()[e].label)) {
        return false;
      }
    }
    return true;
  }

  // Takes `step` with each label on the way down in its `field`.
  bool Lower(Step step, LabelId Step::* field, LabelId from, LabelId to) {
    const LabelOrder order(labels_, LabelOrder::Star::kOrdinary);
    std::vector<LabelId> way_up;
    while (to != from) {
      way_up.push_back(to);
      std::vector<LabelId> parents = labels_.DirectParents(to);
      std::erase_if(parents, [&](LabelId p) { return !order.Covers(from, p); });
      to = *std::ranges::max_element(
          parents, {}, [&](LabelId p) { return labels_.Depth(p); });
    }
    for (; !way_up.empty(); way_up.pop_back()) {
      step.*field = way_up.back();
      if (!Take(step)) return false;
    }
    return true;
  }

  const Graph& start_;
  const Graph& goal_;
  const LabelTable& labels_;
  Budget& budget_;
  std::vector<VertexId> preimages_;  // By vertex of the goal.
  std::vector<EdgeId> edge_images_;  // By edge of current().
  RefinementPath path_;
};

}  // namespace

std::optional<RefinementPath> BuildPath(const Graph& start, const Graph& goal,
                                        Witness witness,
                                        const LabelTable& labels,
                                        Budget& budget) {
  return PathBuilder(start, goal, labels, budget).Run(std::move(witness));
}

}  // namespace graphkin
