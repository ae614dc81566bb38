// Anti-unification without object identity.

#ifndef GRAPHKIN_CORE_LATTICE_PRODUCT_CORE_H_
#define GRAPHKIN_CORE_LATTICE_PRODUCT_CORE_H_

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/lattice/common_labels.h"

namespace graphkin {

struct ProductCore {
  Graph graph;
  // For each factor, the vertex that each vertex stands for.
  std::vector<std::vector<VertexId>> mappings;
  // If false, a closure did not fit, and `graph` may be too general.
  bool whole = true;
  // If false, `graph` might shrink further.
  bool reduced = true;
};

// The core of one graph, closed under chains first if `transitive`.
absl::StatusOr<ProductCore> FactorOf(const Graph& graph, bool transitive,
                                     CommonLabels& labels, Budget& budget);

// The core of the product of two cores, with the mappings of both. Reducing the
// factors first changes nothing but the time. Empty if the product does not fit
// half the budget.
absl::StatusOr<std::optional<ProductCore>> Multiply(const ProductCore& first,
                                                    const ProductCore& second,
                                                    CommonLabels& labels,
                                                    Budget& budget);

// The same for one graph or more.
absl::StatusOr<std::optional<ProductCore>> CoreOfProduct(
    std::span<const Graph* const> graphs, bool transitive, CommonLabels& labels,
    Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PRODUCT_CORE_H_
