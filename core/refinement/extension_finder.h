#ifndef GRAPHKIN_CORE_REFINEMENT_EXTENSION_FINDER_H_
#define GRAPHKIN_CORE_REFINEMENT_EXTENSION_FINDER_H_

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/refinement/embeddings.h"
#include "core/refinement/step.h"
#include "core/refinement/step_sieve.h"
#include "core/subsumption/problem.h"

namespace graphkin {

class Domains;

struct Extensions {
  bool subsumed = false;  // Whether the pattern was found in the graph.
  // The downward steps after which it still is; at least those that a StepSieve
  // considers, and in no useful order.
  std::vector<Step> steps = {};
  bool exact = true;  // False if the budget ran out, so that some may lack.
};

// Finds how one pattern can be refined within a graph, from what that graph has
// around the pattern. Where embeddings are few, it reads the steps off each.
// Else it guesses steps from where each vertex might lie, and asks the matcher.
// Not thread-safe.
class ExtensionFinder {
 public:
  // `pattern` must be a CanonicalGraph. It and `labels` must outlive this.
  // `relation` must come from ForOperators.
  ExtensionFinder(const Graph& pattern, const LabelTable& labels,
                  Relation relation);

  // Fails only if the budget's cancellation fires.
  absl::StatusOr<Extensions> Find(const Graph& graph, Budget& budget);

 private:
  using Steps = absl::flat_hash_set<Step>;

  bool ReadOff(const Graph& graph, std::span<const VertexId> images,
               Budget& budget);
  void ReadOffArc(const Graph& graph, std::span<const VertexId> images,
                  VertexId v, Way way, const Arc& arc);

  absl::Status GuessAndCheck(const Graph& graph, Budget& budget,
                             Extensions& result);
  Steps Guess(const Problem& problem, Budget& budget);
  void GuessAtVertex(const Problem& problem, const Domains& domains, VertexId v,
                     std::span<const VertexId> hosts, Budget& budget,
                     Steps& out);
  void GuessAtEdge(const Problem& problem, EdgeId e,
                   std::span<const VertexId> hosts, Budget& budget, Steps& out);

  // These add steps toward the labels that a graph has.
  void AddNeighbor(VertexId v, Way way, LabelId vertex_label,
                   LabelId edge_label, Steps& out) const;
  void AddEdge(VertexId source, VertexId target, LabelId label,
               Steps& out) const;
  void LowerVertex(VertexId v, LabelId toward, Steps& out);
  void LowerEdge(EdgeId e, LabelId toward, Steps& out);

  LabelId Fresh(LabelId label) const {
    return labels_.ordered() ? kTop : label;
  }

  // The direct children of `general` that cover `specific`.
  std::span<const LabelId> ChildrenToward(LabelId general, LabelId specific);

  const Graph& pattern_;
  const LabelTable& labels_;
  const LabelOrder order_;
  const Relation relation_;
  const bool has_parallel_edges_;
  Symmetry symmetry_;
  std::optional<Embeddings> embeddings_;
  absl::flat_hash_map<std::pair<LabelId, LabelId>, std::vector<LabelId>>
      children_toward_;
  Steps found_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_EXTENSION_FINDER_H_
