#ifndef GRAPHKIN_CORE_REFINEMENT_STEP_H_
#define GRAPHKIN_CORE_REFINEMENT_STEP_H_

#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/refinement/rule.h"

namespace graphkin {

// One use of a rule on one graph. What its action does not need stays unset.
struct Step {
  bool operator==(const Step&) const = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Step& step) {
    return Hash::combine(std::move(hash), step.rule, step.vertex, step.target,
                         step.edge, step.vertex_label, step.edge_label);
  }

  Rule rule;
  // The vertex that is relabeled or removed, that a new vertex is joined to, or
  // that a new edge leaves.
  VertexId vertex = kNoVertex;
  VertexId target = kNoVertex;  // Of the edge that kAddEdge adds.
  EdgeId edge = kNoEdge;        // The edge that is relabeled, split or removed.
  LabelId vertex_label = kTop;  // Of the new or relabeled vertex.
  LabelId edge_label = kTop;    // Of the new or relabeled edge.
};

// The rule that adds a vertex at the far end of an edge that goes `way`. In an
// undirected graph both such rules do the same, and this is the first.
inline Rule NeighborRule(const Graph& graph, Way way, bool ordered) {
  if (!graph.directed()) return ordered ? Rule::kR1PO : Rule::kR1;
  return RuleFor(way == Way::kOut ? Action::kAddTarget : Action::kAddSource,
                 ordered);
}

// Orders the steps on one graph: by rule, then place, then label text.
bool Precedes(const Step& a, const Step& b, const LabelTable& labels);

// The result of a step. Old vertices and edges keep their order, and new ones
// come last.
struct Refinement {
  Rule rule;
  Graph graph;
  // Which vertex of the input each vertex was; kNoVertex for a new one.
  std::vector<VertexId> origins;
};

// `step` must be one that its rule allows on `graph`.
Refinement Apply(const Graph& graph, const Step& step);

// Whether `step` would put an edge beside one with the same ends.
bool AddsParallelEdge(const Graph& graph, const Step& step);

// Every upward step from `graph`, in the order of rules, then of vertices or
// edges, then of label text. For searches: several steps may give isomorphic
// graphs, and shortening a chain may make a parallel edge.
std::vector<Step> UpwardSteps(const Graph& graph, const LabelTable& labels,
                              bool transitive);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_STEP_H_
