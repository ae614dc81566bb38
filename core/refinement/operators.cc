#include "core/refinement/operators.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/status.h"
#include "core/graph/components.h"
#include "core/refinement/step_sieve.h"

namespace graphkin {
namespace {

void SortAndDeduplicate(std::vector<LabelId>& list, const LabelTable& labels) {
  std::ranges::sort(list);
  list.erase(std::ranges::unique(list).begin(), list.end());
  std::ranges::sort(list, {}, [&](LabelId l) { return labels.Text(l); });
}

std::vector<LabelId> LabelsOf(const Graph& graph) {
  std::vector<LabelId> list(graph.labels().begin(), graph.labels().end());
  for (const Edge& edge : graph.edges()) list.push_back(edge.label);
  return list;
}

// Fills one page. Methods that offer steps return whether to go on.
class Pager {
 public:
  Pager(const Graph& graph, const LabelTable& labels,
        const RefineOptions& options, Budget& budget)
      : labels_(labels),
        options_(options),
        budget_(budget),
        sieve_(graph, labels, options.trees_only),
        graph_(sieve_.canonical()),
        fresh_(options.alphabet ? *options.alphabet : LabelsOf(graph)) {
    if (labels.ordered()) {
      under_top_ = labels.DirectChildren(kTop);
      for (const LabelId label : std::exchange(fresh_, {kTop})) {
        if (!labels.InOntology(label)) under_top_.push_back(label);
      }
    }
    SortAndDeduplicate(fresh_, labels);
    SortAndDeduplicate(under_top_, labels);
  }

  RefinementPage Run() && {
    if (options_.heading == Heading::kUp) {
      OfferUpward();
    } else if (!fresh_.empty()) {
      OfferDownward();
    }
    page_.exact = !budget_.exhausted();
    return std::move(page_);
  }

 private:
  bool Offer(const Step& step) {
    if (!budget_.Spend()) return false;
    if (!sieve_.Considers(step)) return true;
    if (!budget_.Spend(graph_.vertex_count() + graph_.edge_count())) {
      return false;
    }
    if (!sieve_.Admits(step)) return true;
    const size_t index = found_++;
    if (options_.window.Has(index)) {
      page_.refinements.push_back(sieve_.Result(step));
    } else if (index >= options_.window.offset) {
      page_.more = true;
    }
    return !page_.more;
  }

  // Offers `step` with each of `choices` in its `field`.
  bool OfferEach(Step step, LabelId Step::* field,
                 std::span<const LabelId> choices) {
    for (const LabelId label : choices) {
      step.*field = label;
      if (!Offer(step)) return false;
    }
    return true;
  }

  void OfferUpward() {
    for (const Step& step : UpwardSteps(graph_, labels_, options_.transitive)) {
      if (!Offer(step)) return;
    }
  }

  void OfferDownward() {
    const Operator chosen = {Heading::kDown, labels_.ordered(),
                             options_.transitive};
    for (const RuleInfo& row : kRules) {
      if (chosen.Has(row) && !OfferRule(row.rule)) return;
    }
  }

  bool OfferRule(Rule rule) {
    switch (ActionOf(rule)) {
      case Action::kAddFirstVertex:
        return graph_.vertex_count() > 0 ||
               OfferEach({rule}, &Step::vertex_label, fresh_);
      case Action::kAddEdge:
        // Only joining two components can make a tree.
        if (options_.trees_only && Components(graph_).count() != 2) return true;
        return AtVertices(rule, &Pager::AddEdges);
      case Action::kLowerVertex:
        return AtVertices(rule, &Pager::LowerVertex);
      case Action::kLowerEdge:
        return AtEdges(rule, &Pager::LowerEdge);
      case Action::kSplitEdge:
        return AtEdges(rule, &Pager::SplitEdge);
      default:
        return AtVertices(rule, &Pager::AddNeighbors);
    }
  }

  bool AtVertices(Rule rule, bool (Pager::*offer)(Step)) {
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      if (!sieve_.MayStartAt(v)) continue;
      if (!(this->*offer)({.rule = rule, .vertex = v})) return false;
    }
    return true;
  }

  bool AtEdges(Rule rule, bool (Pager::*offer)(Step)) {
    for (EdgeId e = 0; e < graph_.edge_count(); ++e) {
      if (!sieve_.MayStartAt(graph_.edges()[e].source)) continue;
      if (!(this->*offer)({.rule = rule, .edge = e})) return false;
    }
    return true;
  }

  bool AddNeighbors(Step step) {
    for (const LabelId label : fresh_) {
      step.vertex_label = label;
      if (!OfferEach(step, &Step::edge_label, fresh_)) return false;
    }
    return true;
  }

  bool AddEdges(Step step) {
    for (step.target = graph_.directed() ? 0 : step.vertex;
         step.target < graph_.vertex_count(); ++step.target) {
      if (!OfferEach(step, &Step::edge_label, fresh_)) return false;
    }
    return true;
  }

  bool SplitEdge(Step step) {
    return OfferEach(step, &Step::vertex_label, fresh_);
  }

  bool LowerVertex(Step step) {
    return OfferEach(step, &Step::vertex_label,
                     Children(graph_.label(step.vertex)));
  }

  bool LowerEdge(Step step) {
    return OfferEach(step, &Step::edge_label,
                     Children(graph_.edges()[step.edge].label));
  }

  std::vector<LabelId> Children(LabelId label) const {
    return label == kTop ? under_top_ : labels_.DirectChildren(label);
  }

  const LabelTable& labels_;
  const RefineOptions& options_;
  Budget& budget_;
  StepSieve sieve_;
  const Graph& graph_;
  std::vector<LabelId> fresh_;  // What a new vertex or edge may be labeled.
  std::vector<LabelId> under_top_;
  size_t found_ = 0;
  RefinementPage page_;
};

}  // namespace

absl::StatusOr<RefinementPage> Refine(const Graph& graph,
                                      const LabelTable& labels,
                                      const RefineOptions& options,
                                      Budget& budget) {
  RefinementPage page = Pager(graph, labels, options, budget).Run();
  GK_RETURN_IF_ERROR(budget.status());
  return page;
}

}  // namespace graphkin
