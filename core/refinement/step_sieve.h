#ifndef GRAPHKIN_CORE_REFINEMENT_STEP_SIEVE_H_
#define GRAPHKIN_CORE_REFINEMENT_STEP_SIEVE_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/graph/canonical.h"
#include "core/refinement/step.h"

namespace graphkin {

// Tells which steps on a graph are worth taking: of those that its symmetries
// exchange, one. It remembers one vertex's symmetries at a time, so ask in the
// order of vertices. Not thread-safe.
class Symmetry {
 public:
  // `graph` must outlive this. If it is undirected, its edges and those of
  // steps must start at their lower end.
  explicit Symmetry(const Graph& graph);

  bool Keeps(const Step& step);
  bool Keeps(VertexId v) const { return orbits_[v] == v; }

 private:
  bool Keeps(VertexId source, VertexId target);

  const Graph& graph_;
  std::vector<VertexId> orbits_;
  bool rigid_ = true;
  VertexId fixed_ = kNoVertex;
  std::vector<VertexId> orbits_around_fixed_;
};

// Turns steps into the results that users see: each once up to isomorphism, and
// with no parallel edge if the graph has none. Not thread-safe.
class StepSieve {
 public:
  // `graph` and `labels` must outlive this.
  StepSieve(const Graph& graph, const LabelTable& labels, bool trees_only);

  StepSieve(const StepSieve&) = delete;
  StepSieve& operator=(const StepSieve&) = delete;

  // The graph in canonical order. All steps below are steps on it, so that the
  // user's numbering cannot show in their order.
  const Graph& canonical() const { return canonical_; }

  bool MayStartAt(VertexId v) const { return symmetry_.Keeps(v); }

  // The tests that need no result, and so are cheap.
  bool Considers(const Step& step);

  // Whether the result is wanted, and unlike those of earlier calls.
  bool Admits(const Step& step);

  // The result, numbered after the user's graph.
  Refinement Result(Step step) const;

 private:
  const Graph& graph_;
  const LabelTable& labels_;
  const bool trees_only_;
  const bool has_parallel_edges_;
  const CanonicalForm form_;
  const Graph canonical_;
  Symmetry symmetry_;
  absl::flat_hash_set<std::string> seen_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_STEP_SIEVE_H_
