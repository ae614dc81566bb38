#include "core/refinement/extension_finder.h"

#include <algorithm>
#include <ranges>

#include "core/base/status.h"
#include "core/graph/shapes.h"
#include "core/subsumption/chain_finder.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

// About what guessing and checking takes on a molecule.
constexpr uint64_t kEmbeddingSteps = 200'000;

// The vertices that an edge of the pattern might lead to from `starts`.
std::vector<VertexId> Ends(const Problem& problem,
                           std::span<const VertexId> starts, Way way,
                           LabelId label, Budget& budget) {
  std::vector<VertexId> ends;
  if (!budget.Spend(problem.target.vertex_count())) return ends;
  ChainFinder(problem).Spread(
      starts, way, label, budget, ChainFinder::AnyArc, [&](VertexId end) {
        ends.push_back(end);
        return problem.relation.plain() ? ChainFinder::Next::kEndHere
                                        : ChainFinder::Next::kGoThrough;
      });
  return ends;
}

absl::flat_hash_set<LabelId> LabelsOfArcs(const Graph& graph,
                                          std::span<const VertexId> starts,
                                          Way way, Budget& budget) {
  absl::flat_hash_set<LabelId> labels;
  for (const VertexId v : starts) {
    if (!budget.Spend(1 + graph.Arcs(v, way).size())) break;
    for (const Arc& arc : graph.Arcs(v, way)) labels.insert(arc.label);
  }
  return labels;
}

// The vertices of the pattern that might lie at `host`.
auto Guests(const Graph& pattern, const Domains& domains, VertexId host) {
  return std::views::iota(VertexId{0}, pattern.vertex_count()) |
         std::views::filter(
             [&domains, host](VertexId v) { return domains.Allows(v, host); });
}

}  // namespace

ExtensionFinder::ExtensionFinder(const Graph& pattern, const LabelTable& labels,
                                 Relation relation)
    : pattern_(pattern),
      labels_(labels),
      order_(labels, LabelOrder::Star::kOrdinary),
      relation_(relation),
      has_parallel_edges_(HasParallelEdges(pattern)),
      symmetry_(pattern) {
  if (relation.plain() && !has_parallel_edges_ && pattern.vertex_count() > 0) {
    embeddings_.emplace(pattern, order_, relation.identity);
  }
}

absl::StatusOr<Extensions> ExtensionFinder::Find(const Graph& graph,
                                                 Budget& budget) {
  Extensions result;
  found_.clear();
  const auto read_all = [&](Budget& part) {
    return embeddings_->ForEach(graph, part, [&](auto images) {
      result.subsumed = true;
      return ReadOff(graph, images, part);
    });
  };
  const uint64_t steps = std::min(kEmbeddingSteps, budget.remaining() / 2);
  if (!embeddings_ || !budget.Lend(steps, read_all)) {
    GK_RETURN_IF_ERROR(GuessAndCheck(graph, budget, result));
  }
  GK_RETURN_IF_ERROR(budget.status());
  result.steps.assign(found_.begin(), found_.end());
  return result;
}

bool ExtensionFinder::ReadOff(const Graph& graph,
                              std::span<const VertexId> images,
                              Budget& budget) {
  for (VertexId v = 0; v < images.size(); ++v) {
    const size_t arcs = graph.Arcs(images[v]).size();
    if (!budget.Spend(1 + arcs * images.size())) return false;
    LowerVertex(v, graph.label(images[v]), found_);
    for (const Way way : graph.ways()) {
      for (const Arc& arc : graph.Arcs(images[v], way)) {
        ReadOffArc(graph, images, v, way, arc);
      }
    }
  }
  return true;
}

void ExtensionFinder::ReadOffArc(const Graph& graph,
                                 std::span<const VertexId> images, VertexId v,
                                 Way way, const Arc& arc) {
  bool end_is_free = true;
  for (VertexId w = 0; w < images.size(); ++w) {
    if (images[w] != arc.to) continue;
    end_is_free = !relation_.identity;
    if (way != Way::kOut) continue;
    const auto own = pattern_.Between(v, way, w);
    if (own.empty()) {
      AddEdge(v, w, arc.label, found_);
    } else {
      LowerEdge(own[0].edge, arc.label, found_);
    }
  }
  if (end_is_free) AddNeighbor(v, way, graph.label(arc.to), arc.label, found_);
}

absl::Status ExtensionFinder::GuessAndCheck(const Graph& graph, Budget& budget,
                                            Extensions& result) {
  // No one question may starve the others.
  const auto holds = [&](const Graph& pattern) -> absl::StatusOr<bool> {
    GK_ASSIGN_OR_RETURN(const Subsumption answer,
                        budget.Lend(budget.remaining() / 2, [&](Budget& part) {
                          return Subsumes({pattern, graph, order_, relation_},
                                          part);
                        }));
    if (answer.verdict == Verdict::kUnknown) result.exact = false;
    return answer.verdict == Verdict::kYes;
  };
  if (!result.subsumed) {
    GK_ASSIGN_OR_RETURN(result.subsumed, holds(pattern_));
    if (!result.subsumed) return absl::OkStatus();
  }
  const Steps guessed = Guess({pattern_, graph, order_, relation_}, budget);
  std::vector<Step> steps(guessed.begin(), guessed.end());
  std::ranges::sort(steps, [&](const Step& a, const Step& b) {
    return Precedes(a, b, labels_);
  });
  for (const Step& step : steps) {
    if (budget.exhausted()) break;
    if (found_.contains(step) || !symmetry_.Keeps(step)) continue;
    if (!has_parallel_edges_ && AddsParallelEdge(pattern_, step)) continue;
    budget.Spend(pattern_.vertex_count() + pattern_.edge_count());
    GK_ASSIGN_OR_RETURN(const bool fits, holds(Apply(pattern_, step).graph));
    if (fits) found_.insert(step);
  }
  if (budget.exhausted()) result.exact = false;
  return absl::OkStatus();
}

// Includes every step that fits, unless the budget runs out.
ExtensionFinder::Steps ExtensionFinder::Guess(const Problem& problem,
                                              Budget& budget) {
  Steps steps;
  if (pattern_.vertex_count() == 0) {
    for (const LabelId label : problem.target.labels()) {
      steps.insert({.rule = RuleFor(Action::kAddFirstVertex, labels_.ordered()),
                    .vertex_label = Fresh(label)});
    }
    return steps;
  }
  const Domains domains(problem, budget);
  for (VertexId v = 0; v < pattern_.vertex_count(); ++v) {
    if (!symmetry_.Keeps(v)) continue;
    if (budget.exhausted() || !budget.Spend(domains.Candidates(v).size()))
      break;
    std::vector<VertexId> hosts;
    for (const VertexId host : domains.Candidates(v)) {
      if (domains.Allows(v, host)) hosts.push_back(host);
    }
    GuessAtVertex(problem, domains, v, hosts, budget, steps);
    for (const Arc& arc : pattern_.Arcs(v, Way::kOut)) {
      if (pattern_.edges()[arc.edge].source != v) continue;
      GuessAtEdge(problem, arc.edge, hosts, budget, steps);
    }
  }
  return steps;
}

void ExtensionFinder::GuessAtVertex(const Problem& problem,
                                    const Domains& domains, VertexId v,
                                    std::span<const VertexId> hosts,
                                    Budget& budget, Steps& out) {
  const Graph& graph = problem.target;
  for (const VertexId host : hosts) LowerVertex(v, graph.label(host), out);
  for (const Way way : graph.ways()) {
    auto edge_labels = LabelsOfArcs(graph, hosts, way, budget);
    if (labels_.ordered()) edge_labels = {kTop};
    for (const LabelId label : edge_labels) {
      for (const VertexId end : Ends(problem, hosts, way, label, budget)) {
        AddNeighbor(v, way, graph.label(end), label, out);
        if (way != Way::kOut) continue;
        if (!budget.Spend(pattern_.vertex_count())) return;
        for (const VertexId w : Guests(pattern_, domains, end)) {
          AddEdge(v, w, label, out);
        }
      }
    }
  }
}

void ExtensionFinder::GuessAtEdge(const Problem& problem, EdgeId e,
                                  std::span<const VertexId> hosts,
                                  Budget& budget, Steps& out) {
  const Graph& graph = problem.target;
  for (const LabelId label : LabelsOfArcs(graph, hosts, Way::kOut, budget)) {
    LowerEdge(e, label, out);
  }
  if (relation_.plain()) return;
  const LabelId label = pattern_.edges()[e].label;
  for (const VertexId middle : Ends(problem, hosts, Way::kOut, label, budget)) {
    out.insert({.rule = RuleFor(Action::kSplitEdge, labels_.ordered()),
                .edge = e,
                .vertex_label = Fresh(graph.label(middle))});
  }
}

void ExtensionFinder::AddNeighbor(VertexId v, Way way, LabelId vertex_label,
                                  LabelId edge_label, Steps& out) const {
  out.insert({.rule = NeighborRule(pattern_, way, labels_.ordered()),
              .vertex = v,
              .vertex_label = Fresh(vertex_label),
              .edge_label = Fresh(edge_label)});
}

void ExtensionFinder::AddEdge(VertexId source, VertexId target, LabelId label,
                              Steps& out) const {
  if (!pattern_.directed() && source > target) return;  // Seen from both ends.
  out.insert({.rule = RuleFor(Action::kAddEdge, labels_.ordered()),
              .vertex = source,
              .target = target,
              .edge_label = Fresh(label)});
}

void ExtensionFinder::LowerVertex(VertexId v, LabelId toward, Steps& out) {
  for (const LabelId child : ChildrenToward(pattern_.label(v), toward)) {
    out.insert({.rule = Rule::kR4PO, .vertex = v, .vertex_label = child});
  }
}

void ExtensionFinder::LowerEdge(EdgeId e, LabelId toward, Steps& out) {
  const LabelId label = pattern_.edges()[e].label;
  for (const LabelId child : ChildrenToward(label, toward)) {
    out.insert({.rule = Rule::kR5PO, .edge = e, .edge_label = child});
  }
}

// Works up from `specific`, as `general` may have a great many children.
std::span<const LabelId> ExtensionFinder::ChildrenToward(LabelId general,
                                                         LabelId specific) {
  if (!labels_.ordered() || general == specific) return {};
  const auto [entry, is_new] =
      children_toward_.try_emplace({general, specific});
  std::vector<LabelId>& children = entry->second;
  if (is_new && order_.Covers(general, specific)) {
    order_.AppendCovering(specific, children);
    std::erase_if(children, [&](LabelId label) {
      return std::ranges::count(labels_.DirectParents(label), general) == 0;
    });
  }
  return children;
}

}  // namespace graphkin
