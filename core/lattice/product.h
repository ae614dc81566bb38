#ifndef GRAPHKIN_CORE_LATTICE_PRODUCT_H_
#define GRAPHKIN_CORE_LATTICE_PRODUCT_H_

#include <optional>
#include <vector>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/lattice/common_labels.h"

namespace graphkin {

struct Product {
  Graph graph;
  // The pair that each vertex stands for.
  std::vector<VertexId> first;
  std::vector<VertexId> second;
};

// A vertex for each pair of vertices and each most specific label that they
// have in common, and edges likewise. Without object identity, a graph subsumes
// the product if and only if it subsumes both. Empty if the budget runs out.
std::optional<Product> ProductOf(const Graph& first, const Graph& second,
                                 CommonLabels& labels, Budget& budget);

// The same vertices, with an edge for each walk and each most specific label
// that covers all of it. Empty if the budget runs out.
std::optional<Graph> CloseUnderChains(const Graph& graph, CommonLabels& labels,
                                      Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PRODUCT_H_
