#ifndef GRAPHKIN_CORE_LATTICE_GRAPH_CORE_H_
#define GRAPHKIN_CORE_LATTICE_GRAPH_CORE_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

struct GraphCore {
  Graph graph;
  // The vertex of the input that each of its vertices is.
  std::vector<VertexId> vertices;
  // If false, `graph` is equivalent to the input but might shrink further.
  bool exact = true;
};

// A subgraph of `graph` that is equivalent to it without object identity (each
// subsumes the other), and that no longer is if it loses a vertex or an edge.
//
// With Chains::kNone it is unique up to isomorphism. Any other `chains` means
// walks, where there may be several; the choice then depends only on structure
// and label text. Fails only if the budget's cancellation fires.
absl::StatusOr<GraphCore> CoreOf(const Graph& graph, const LabelTable& labels,
                                 Chains chains, Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_GRAPH_CORE_H_
