#ifndef GRAPHKIN_CORE_SEARCH_SCREEN_H_
#define GRAPHKIN_CORE_SEARCH_SCREEN_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/fragments.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// Lists features that a graph must have if a pattern that has them is to
// subsume it: counts of labels, degrees, edges and short paths. Features
// are made from label numbers, and so belong to one line of label tables. Not
// thread-safe.
class Screen {
 public:
  // The only feature of a graph that has too many to list. Such a graph passes
  // every screen.
  static constexpr Feature kUnscreened = AtLeast(0, 0);

  explicit Screen(const LabelTable& table)
      : order_(table, LabelOrder::Star::kWildcard) {}

  std::vector<Feature> OfTarget(const Graph& graph);
  std::vector<Feature> OfPattern(const Graph& graph, Relation relation);

  // For each vertex of `pattern`, about how many vertices like it there are in
  // graphs of which `graphs_with(feature)` have each feature.
  static std::vector<uint64_t> Frequencies(
      const Graph& pattern, absl::FunctionRef<uint64_t(Feature)> graphs_with);

 private:
  // Returns false if it stopped early; the counts are then too low.
  bool Count(const Graph& graph, Relation relation);
  void CountVertex(const Graph& graph, VertexId v, Relation relation,
                   Budget& budget);
  void CountEdge(const Graph& graph, const Edge& edge, Budget& budget);
  void CountPaths(const Graph& graph, VertexId middle, Budget& budget);
  std::span<const LabelId> Covering(LabelId label, Budget& budget);

  LabelOrder order_;
  absl::flat_hash_map<LabelId, std::vector<LabelId>> covering_;
  absl::flat_hash_map<uint64_t, uint64_t> counts_;
  std::vector<uint64_t> scratch_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SCREEN_H_
