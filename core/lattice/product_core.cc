#include "core/lattice/product_core.h"

#include <utility>

#include "core/base/status.h"
#include "core/lattice/graph_core.h"
#include "core/lattice/product.h"
#include "core/lattice/subgraph.h"

namespace graphkin {

absl::StatusOr<ProductCore> FactorOf(const Graph& graph, bool transitive,
                                     CommonLabels& labels, Budget& budget) {
  std::optional<Graph> closed;
  if (transitive) {
    closed = budget.Lend(budget.remaining() / 2, [&](Budget& part) {
      return CloseUnderChains(graph, labels, part);
    });
  }
  GK_ASSIGN_OR_RETURN(GraphCore core,
                      budget.Lend(budget.remaining() / 2, [&](Budget& part) {
                        return CoreOf(closed ? *closed : graph, labels.table(),
                                      Chains::kNone, part);
                      }));
  return ProductCore{.graph = std::move(core.graph),
                     .mappings = {std::move(core.vertices)},
                     .whole = !transitive || closed.has_value(),
                     .reduced = core.exact};
}

absl::StatusOr<std::optional<ProductCore>> Multiply(const ProductCore& first,
                                                    const ProductCore& second,
                                                    CommonLabels& labels,
                                                    Budget& budget) {
  const std::optional<Product> product =
      budget.Lend(budget.remaining() / 2, [&](Budget& part) {
        return ProductOf(first.graph, second.graph, labels, part);
      });
  GK_RETURN_IF_ERROR(budget.status());
  if (!product) return std::nullopt;
  GK_ASSIGN_OR_RETURN(GraphCore core, CoreOf(product->graph, labels.table(),
                                             Chains::kNone, budget));
  ProductCore result = {.graph = std::move(core.graph),
                        .mappings = {},
                        .whole = first.whole && second.whole,
                        .reduced = core.exact};
  for (const auto& [factor, projection] :
       {std::pair(&first, &product->first),
        std::pair(&second, &product->second)}) {
    const std::vector<VertexId> inner = Compose(core.vertices, *projection);
    for (const std::vector<VertexId>& outer : factor->mappings) {
      result.mappings.push_back(Compose(inner, outer));
    }
  }
  return result;
}

absl::StatusOr<std::optional<ProductCore>> CoreOfProduct(
    std::span<const Graph* const> graphs, bool transitive, CommonLabels& labels,
    Budget& budget) {
  GK_ASSIGN_OR_RETURN(std::optional<ProductCore> result,
                      FactorOf(*graphs.front(), transitive, labels, budget));
  for (size_t i = 1; i < graphs.size() && result; ++i) {
    GK_ASSIGN_OR_RETURN(const ProductCore factor,
                        FactorOf(*graphs[i], transitive, labels, budget));
    const uint64_t share = budget.remaining() / (i + 1 < graphs.size() ? 4 : 1);
    GK_ASSIGN_OR_RETURN(result, budget.Lend(share, [&](Budget& part) {
      return Multiply(*result, factor, labels, part);
    }));
  }
  return result;
}

}  // namespace graphkin
