#ifndef GRAPHKIN_CORE_SUBSUMPTION_TARGET_MATCHER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_TARGET_MATCHER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// Decides for many patterns whether they subsume one graph. A short search on
// sets of bits, which needs no Graph of the pattern and hardly allocates,
// settles most; Subsumes gets the rest. Neither a verdict nor its cost in steps
// depends on earlier calls. Not thread-safe.
class TargetMatcher {
 public:
  // `target` must outlive this.
  TargetMatcher(const Graph& target, LabelOrder order, Relation relation);

  // The pattern has these vertex labels and edges, and the target's direction.
  // A cancellation gives kUnknown and shows in `budget.status()`.
  Verdict Decide(std::span<const LabelId> labels, std::span<const Edge> edges,
                 Budget& budget);

 private:
  using Set = std::span<uint64_t>;  // Of the target's vertices.

  // An edge of the pattern as seen from one of its ends.
  struct Link {
    VertexId to;
    uint32_t next;  // The same end's next link.
    size_t rows;    // In sets_: for each image of `to`, what this end may be.
  };

  struct Vertex {
    uint32_t first_link;
    std::array<uint32_t, 2> degree;  // By way.
    uint32_t level;
    VertexId image;
  };

  size_t NewSets(size_t count);
  size_t CoveredVertices(LabelId label);
  size_t CoveredEdges(LabelId label);
  Set Domain(VertexId u) { return {&domains_[u * width_], width_}; }
  Set Untried(size_t level) { return {&untried_[level * width_], width_}; }

  Verdict DecideDirectly(std::span<const LabelId> labels,
                         std::span<const Edge> edges);
  void ReadPattern(std::span<const LabelId> labels,
                   std::span<const Edge> edges);
  bool Narrow();
  bool Revise(VertexId u);
  bool HasRoom();
  void ChooseOrder();
  void ListCandidates(uint32_t level);
  Verdict Search();
  bool HasLoopOrBundle();

  const Graph& target_;
  LabelOrder order_;
  Relation relation_;
  size_t width_;  // The words of a set.

  // What is known of the target. The others point into sets_.
  std::vector<uint64_t> sets_;
  absl::flat_hash_map<LabelId, size_t> covered_vertices_;
  absl::flat_hash_map<LabelId, size_t> covered_edges_;
  std::array<std::vector<size_t>, 2> with_degree_;  // By way and least degree.

  // The search for the current pattern.
  std::vector<Vertex> vertices_;
  std::vector<Link> links_;
  std::vector<VertexId> levels_;
  std::vector<uint64_t> domains_;
  std::vector<uint64_t> untried_;
  std::vector<uint64_t> scratch_;
  uint64_t steps_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_TARGET_MATCHER_H_
