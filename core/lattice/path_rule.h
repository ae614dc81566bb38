#ifndef GRAPHKIN_CORE_LATTICE_PATH_RULE_H_
#define GRAPHKIN_CORE_LATTICE_PATH_RULE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/refinement/step.h"

namespace graphkin {

// Chooses the upward path that a disintegration takes. Scores depend on it, so
// it is part of the compatibility promise.
//
// The path takes away one element after another: an edge that is no bridge, a
// leaf with its edge, or the last vertex. Of those that can go, it picks
//
//   1. the one whose (source, edge, target) labels are now the commonest,
//   2. then the one whose ends are farthest from the first graph's center,
//   3. then the one whose labels come last by text,
//   4. then the last in canonical order.
//
// It raises the leaf's label to top, then the edge's, and removes the element.
// A label goes to its deepest parent, the first by text if there are several.
// The path never shortens a chain.
class PathRule {
 public:
  // `first` must be connected and in canonical order. If `budget` runs out, the
  // rule must not be used.
  PathRule(const Graph& first, const LabelTable& labels, Budget& budget);

  // `graph` is the first one after all steps so far, and is not empty.
  Step Next(const Graph& graph);

 private:
  struct Element {
    VertexId vertex = kNoVertex;
    EdgeId edge = kNoEdge;
  };

  Element Choose(const Graph& graph) const;
  VertexId LeafOf(const Graph& graph, const Edge& edge) const;
  LabelId Parent(LabelId label) const;

  const LabelTable* labels_;
  std::vector<uint32_t> distances_;  // From the nearest central vertex.
  std::optional<Element> element_;   // The one that is being taken away.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PATH_RULE_H_
