#include "core/refinement/step_sieve.h"

#include "core/graph/components.h"
#include "core/graph/shapes.h"

namespace graphkin {

Symmetry::Symmetry(const Graph& graph) : graph_(graph), orbits_(Orbits(graph)) {
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (!Keeps(v)) rigid_ = false;
  }
}

bool Symmetry::Keeps(const Step& step) {
  if (step.edge != kNoEdge) {
    const Edge& edge = graph_.edges()[step.edge];
    return Keeps(edge.source, edge.target);
  }
  if (step.target != kNoVertex) return Keeps(step.vertex, step.target);
  return step.vertex == kNoVertex || Keeps(step.vertex);
}

// Holds for the lowest pair in each orbit of pairs.
bool Symmetry::Keeps(VertexId source, VertexId target) {
  if (rigid_) return true;
  if (!Keeps(source)) return false;
  if (Keeps(target)) return true;
  if (fixed_ != source) {
    fixed_ = source;
    orbits_around_fixed_ = Orbits(graph_, source);
  }
  return orbits_around_fixed_[target] == target;
}

StepSieve::StepSieve(const Graph& graph, const LabelTable& labels,
                     bool trees_only)
    : graph_(graph),
      labels_(labels),
      trees_only_(trees_only),
      has_parallel_edges_(HasParallelEdges(graph)),
      form_(Canonicalize(graph, labels)),
      canonical_(CanonicalGraph(graph, form_)),
      symmetry_(canonical_) {}

bool StepSieve::Considers(const Step& step) {
  return (has_parallel_edges_ || !AddsParallelEdge(canonical_, step)) &&
         symmetry_.Keeps(step);
}

bool StepSieve::Admits(const Step& step) {
  const Graph result = Apply(canonical_, step).graph;
  // Trees need the empty graph too: every upward path ends there.
  if (trees_only_ && result.vertex_count() > 0 && !IsTree(result)) return false;
  return seen_.insert(CanonicalKey(result, labels_)).second;
}

Refinement StepSieve::Result(Step step) const {
  if (step.vertex != kNoVertex) step.vertex = form_.vertices[step.vertex];
  if (step.target != kNoVertex) step.target = form_.vertices[step.target];
  if (step.edge != kNoEdge) step.edge = form_.edges[step.edge];
  return Apply(graph_, step);
}

}  // namespace graphkin
