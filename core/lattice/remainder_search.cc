#include "core/lattice/remainder_search.h"

#include <algorithm>
#include <deque>
#include <ranges>
#include <utility>
#include <vector>

#include "core/lattice/pruning.h"
#include "core/subsumption/target_matcher.h"

namespace graphkin {
namespace {

// Making a graph and a matcher for it, for each vertex and edge.
constexpr uint64_t kBuildSteps = 4;

// `graph` in breadth-first order from what `step` changes, or from vertex 0.
Draft Outward(const Graph& graph, const std::optional<Step>& step) {
  Draft draft;
  draft.labels.reserve(graph.vertex_count());
  draft.origins.reserve(graph.vertex_count());
  draft.edges.reserve(graph.edge_count());
  std::vector<VertexId> numbers(graph.vertex_count(), kNoVertex);
  std::vector<bool> listed(graph.edge_count());
  const auto number = [&](VertexId v) {
    if (numbers[v] == kNoVertex) {
      numbers[v] = draft.labels.size();
      draft.labels.push_back(graph.label(v));
      draft.origins.push_back(v);
    }
    return numbers[v];
  };
  const auto list = [&](EdgeId e) {
    if (listed[e]) return;
    listed[e] = true;
    const auto [source, target, label] = graph.edges()[e];
    draft.edges.push_back({number(source), number(target), label});
  };
  if (step && step->vertex != kNoVertex) number(step->vertex);
  if (step && step->edge != kNoEdge) list(step->edge);
  for (VertexId i = 0, root = 0; i < graph.vertex_count(); ++i) {
    while (i == draft.labels.size()) number(root++);
    for (const Arc& arc : graph.Arcs(draft.origins[i])) list(arc.edge);
  }
  return draft;
}

// The first `edges` edges with their ends, and at least the first vertex.
void CopyPrefix(const Draft& whole, size_t edges, Draft& prefix) {
  prefix.edges.assign(whole.edges.begin(), whole.edges.begin() + edges);
  VertexId last = 0;
  for (const Edge& edge : prefix.edges) {
    last = std::max({last, edge.source, edge.target});
  }
  prefix.labels.assign(whole.labels.begin(), whole.labels.begin() + last + 1);
  prefix.origins.assign(whole.origins.begin(),
                        whole.origins.begin() + last + 1);
}

class RemainderSearch {
 public:
  RemainderSearch(const RemainderProblem& problem, Budget& budget)
      : problem_(problem),
        specific_(problem.specific.graph),
        order_(problem.labels, LabelOrder::Star::kOrdinary),
        budget_(budget) {
    barred_.emplace_back(problem.general, order_, problem.relation);
  }

  Remainder Run() {
    if (!IsProperStep()) BarGraphsBetween();
    Grow();
    Prune(draft_, [&](const Draft& draft) { return Keeps(draft); }, budget_);
    if (problem_.labels.ordered()) {
      for (LabelId& label : draft_.labels | std::views::reverse) Raise(label);
      for (Edge& edge : draft_.edges | std::views::reverse) Raise(edge.label);
    }
    Subgraph found{Graph(specific_.directed(), std::move(draft_.labels),
                         std::move(draft_.edges)),
                   Compose(draft_.origins, problem_.specific.vertices)};
    if (!problem_.relation.plain()) ShortenChains(found);
    return {std::move(found), !undecided_ && !budget_.exhausted()};
  }

 private:
  // Under object identity a step loses something, and counting vertices, edges
  // and depths shows that any other upward refinement that its result subsumes
  // is isomorphic to that result.
  bool IsProperStep() const {
    return problem_.step && problem_.relation.identity;
  }

  // Bars the upward refinements of `specific` that `general` subsumes. One that
  // is equivalent to `specific` would leave no remainder, and is no refinement.
  void BarGraphsBetween() {
    const uint64_t size = specific_.vertex_count() + specific_.edge_count();
    for (const Step& step :
         UpwardSteps(specific_, problem_.labels, !problem_.relation.plain())) {
      if (!budget_.Spend(kBuildSteps * size)) return;
      if (step == problem_.step) continue;
      const Graph& above = between_.emplace_back(Apply(specific_, step).graph);
      TargetMatcher matcher(above, order_, problem_.relation);
      if (Decide(matcher, problem_.general) == Verdict::kYes &&
          (problem_.relation.identity ||
           Decide(matcher, specific_) == Verdict::kNo)) {
        barred_.push_back(std::move(matcher));
      } else {
        between_.pop_back();
      }
    }
  }

  // After one undecided test nothing more is decided, so that the draft stays
  // on the way to the remainder that a larger budget would find.
  template <typename Labels, typename Edges>
  Verdict Decide(TargetMatcher& matcher, const Labels& labels,
                 const Edges& edges) {
    if (undecided_) return Verdict::kUnknown;
    const Verdict verdict = matcher.Decide(labels, edges, budget_);
    undecided_ = verdict == Verdict::kUnknown;
    return verdict;
  }

  Verdict Decide(TargetMatcher& matcher, const Graph& pattern) {
    return Decide(matcher, pattern.labels(), pattern.edges());
  }

  // Whether the pattern is known to subsume nothing that is barred.
  template <typename... Pattern>
  bool SubsumesNone(const Pattern&... pattern) {
    return std::ranges::all_of(barred_, [&](TargetMatcher& matcher) {
      return Decide(matcher, pattern...) == Verdict::kNo;
    });
  }

  bool Keeps(const Draft& draft) {
    return SubsumesNone(draft.labels, draft.edges);
  }

  void Grow() {
    Draft whole = Outward(specific_, problem_.step);
    for (size_t edges = 0; edges < whole.edges.size() && !undecided_;
         edges = std::max<size_t>(1, 2 * edges)) {
      CopyPrefix(whole, edges, draft_);
      if (Keeps(draft_)) return;
    }
    const bool lost = IsProperStep() || Keeps(whole) || undecided_;
    draft_ = lost ? std::move(whole) : Draft();
  }

  // `label` is one of the draft's. Most can go all the way, so top comes first.
  void Raise(LabelId& label) {
    const auto try_label = [&](LabelId raised) {
      const LabelId before = std::exchange(label, raised);
      if (Keeps(draft_)) return true;
      label = before;
      return false;
    };
    if (label == kTop || try_label(kTop)) return;
    while (std::ranges::any_of(
        problem_.labels.DirectParents(label),
        [&](LabelId parent) { return parent != kTop && try_label(parent); })) {
    }
  }

  // Whatever else failed before a shortening would fail after it too.
  void ShortenChains(Subgraph& found) {
    const auto try_step = [&](const Step& step) {
      if (ActionOf(step.rule) != Action::kShortenChain) return false;
      if (!budget_.Spend(kBuildSteps * found.graph.edge_count())) return false;
      Refinement shorter = Apply(found.graph, step);
      if (!SubsumesNone(shorter.graph)) return false;
      found = {std::move(shorter.graph),
               Compose(shorter.origins, found.vertices)};
      return true;
    };
    while (std::ranges::any_of(UpwardSteps(found.graph, problem_.labels, true),
                               try_step)) {
    }
  }

  const RemainderProblem& problem_;
  const Graph& specific_;
  const LabelOrder order_;
  Budget& budget_;
  std::deque<Graph> between_;  // A deque never moves what a matcher refers to.
  std::vector<TargetMatcher> barred_;
  Draft draft_;
  bool undecided_ = false;
};

}  // namespace

Remainder FindRemainder(const RemainderProblem& problem, Budget& budget) {
  return RemainderSearch(problem, budget).Run();
}

CanonicalSubgraph CanonicalPart(const Subgraph& part,
                                const LabelTable& labels) {
  CanonicalSubgraph ordered = InCanonicalOrder(part.graph, labels);
  ordered.vertices = Compose(ordered.vertices, part.vertices);
  return ordered;
}

}  // namespace graphkin
