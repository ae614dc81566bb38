#include "core/refinement/step.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/graph/shapes.h"

namespace graphkin {
namespace {

// A graph being rewritten.
class Draft {
 public:
  explicit Draft(const Graph& graph)
      : directed_(graph.directed()),
        labels_(graph.labels().begin(), graph.labels().end()),
        edges_(graph.edges().begin(), graph.edges().end()),
        origins_(labels_.size()) {
    std::iota(origins_.begin(), origins_.end(), 0);
  }

  void RelabelVertex(VertexId v, LabelId label) { labels_[v] = label; }
  void RelabelEdge(EdgeId e, LabelId label) { edges_[e].label = label; }

  VertexId AddVertex(LabelId label) {
    labels_.push_back(label);
    origins_.push_back(kNoVertex);
    return labels_.size() - 1;
  }

  void AddEdge(Edge edge) { edges_.push_back(edge); }

  void RemoveEdge(EdgeId e) { edges_.erase(edges_.begin() + e); }

  void SplitEdge(EdgeId e, LabelId middle_label) {
    const auto [source, target, label] = edges_[e];
    const VertexId middle = AddVertex(middle_label);
    RemoveEdge(e);
    AddEdge({source, middle, label});
    AddEdge({middle, target, label});
  }

  void RemoveVertex(VertexId v) {
    labels_.erase(labels_.begin() + v);
    origins_.erase(origins_.begin() + v);
    for (EdgeId e = edges_.size(); e-- > 0;) {
      Edge& edge = edges_[e];
      if (edge.source == v || edge.target == v) {
        RemoveEdge(e);
        continue;
      }
      if (edge.source > v) --edge.source;
      if (edge.target > v) --edge.target;
    }
  }

  Refinement Finish(Rule rule) && {
    return {rule, Graph(directed_, std::move(labels_), std::move(edges_)),
            std::move(origins_)};
  }

 private:
  bool directed_;
  std::vector<LabelId> labels_;
  std::vector<Edge> edges_;
  std::vector<VertexId> origins_;
};

// The edge that replaces the chain through `middle`. Arcs out come first.
Edge Shortcut(const Graph& graph, VertexId middle) {
  const auto arcs = graph.Arcs(middle);
  return {arcs[1].to, arcs[0].to, arcs[0].label};
}

bool IsChainMiddle(const Graph& graph, VertexId v) {
  const auto arcs = graph.Arcs(v);
  return arcs.size() == 2 && arcs[0].to != v && arcs[1].to != v &&
         arcs[0].label == arcs[1].label &&
         (!graph.directed() || graph.Arcs(v, Way::kOut).size() == 1);
}

void AppendRaisings(const Graph& graph, const LabelTable& labels,
                    std::vector<Step>& out) {
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    for (const LabelId parent : labels.DirectParents(graph.label(v))) {
      out.push_back(
          {.rule = Rule::kUR0PO, .vertex = v, .vertex_label = parent});
    }
  }
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    for (const LabelId parent : labels.DirectParents(graph.edges()[e].label)) {
      out.push_back({.rule = Rule::kUR1PO, .edge = e, .edge_label = parent});
    }
  }
}

}  // namespace

bool Precedes(const Step& a, const Step& b, const LabelTable& labels) {
  const auto key = [&](const Step& step) {
    return std::tuple(step.rule, step.vertex, step.target, step.edge,
                      labels.Text(step.vertex_label),
                      labels.Text(step.edge_label));
  };
  return key(a) < key(b);
}

Refinement Apply(const Graph& graph, const Step& step) {
  Draft draft(graph);
  switch (ActionOf(step.rule)) {
    case Action::kAddFirstVertex:
      draft.AddVertex(step.vertex_label);
      break;
    case Action::kAddSource:
      draft.AddEdge(
          {draft.AddVertex(step.vertex_label), step.vertex, step.edge_label});
      break;
    case Action::kAddTarget:
      draft.AddEdge(
          {step.vertex, draft.AddVertex(step.vertex_label), step.edge_label});
      break;
    case Action::kAddEdge:
      draft.AddEdge({step.vertex, step.target, step.edge_label});
      break;
    case Action::kSplitEdge:
      draft.SplitEdge(step.edge, step.vertex_label);
      break;
    case Action::kLowerVertex:
    case Action::kRaiseVertex:
      draft.RelabelVertex(step.vertex, step.vertex_label);
      break;
    case Action::kLowerEdge:
    case Action::kRaiseEdge:
      draft.RelabelEdge(step.edge, step.edge_label);
      break;
    case Action::kRemoveEdge:
      draft.RemoveEdge(step.edge);
      break;
    case Action::kShortenChain:
      draft.AddEdge(Shortcut(graph, step.vertex));
      [[fallthrough]];
    case Action::kRemoveVertex:
      draft.RemoveVertex(step.vertex);
      break;
  }
  return std::move(draft).Finish(step.rule);
}

bool AddsParallelEdge(const Graph& graph, const Step& step) {
  const auto joined = [&](VertexId source, VertexId target) {
    return !graph.Between(source, Way::kOut, target).empty();
  };
  switch (ActionOf(step.rule)) {
    case Action::kAddEdge:
      return joined(step.vertex, step.target);
    case Action::kSplitEdge: {
      const Edge& edge = graph.edges()[step.edge];
      return !graph.directed() && edge.source == edge.target;
    }
    case Action::kShortenChain: {
      const Edge edge = Shortcut(graph, step.vertex);
      return joined(edge.source, edge.target);
    }
    default:
      return false;
  }
}

std::vector<Step> UpwardSteps(const Graph& graph, const LabelTable& labels,
                              bool transitive) {
  const bool ordered = labels.ordered();
  const auto bare = [&](LabelId label) { return !ordered || label == kTop; };
  std::vector<Step> steps;
  if (ordered) AppendRaisings(graph, labels, steps);

  const std::vector<EdgeId> bridges = Bridges(graph);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    if (bare(graph.edges()[e].label) &&
        !std::ranges::binary_search(bridges, e)) {
      steps.push_back(
          {.rule = RuleFor(Action::kRemoveEdge, ordered), .edge = e});
    }
  }
  const auto remove_if = [&](Action action, auto applies) {
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      if (bare(graph.label(v)) && applies(v)) {
        steps.push_back({.rule = RuleFor(action, ordered), .vertex = v});
      }
    }
  };
  remove_if(Action::kRemoveVertex, [&](VertexId v) {
    const auto arcs = graph.Arcs(v);
    return arcs.empty() ||
           (arcs.size() == 1 && arcs[0].to != v && bare(arcs[0].label));
  });
  if (transitive) {
    remove_if(Action::kShortenChain,
              [&](VertexId v) { return IsChainMiddle(graph, v); });
  }
  return steps;
}

}  // namespace graphkin
