#include "core/lattice/product_core.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/status.h"
#include "core/lattice/dominance.h"
#include "core/lattice/graph_core.h"
#include "core/lattice/product.h"
#include "core/lattice/subgraph.h"

namespace graphkin {
namespace {

// The core of `graph`, whose vertices are those of `source`.
absl::StatusOr<ProductCore> Reduce(const Graph& graph,
                                   const ProductCore& source,
                                   const LabelTable& labels, Budget& budget) {
  GK_ASSIGN_OR_RETURN(GraphCore core,
                      CoreOf(graph, labels, Chains::kNone, budget));
  ProductCore result = {std::move(core.graph), {}, source.whole, core.exact};
  for (const std::vector<VertexId>& mapping : source.mappings) {
    result.mappings.push_back(Compose(core.vertices, mapping));
  }
  return result;
}

// The part of the product that has `graph` as its shape, given where its
// vertices lie in both factors.
ProductCore Paired(Graph graph, const ProductCore& first,
                   std::span<const VertexId> in_first,
                   const ProductCore& second,
                   std::span<const VertexId> in_second) {
  ProductCore result = {std::move(graph), {}, first.whole && second.whole};
  for (const std::vector<VertexId>& mapping : first.mappings) {
    result.mappings.push_back(Compose(in_first, mapping));
  }
  for (const std::vector<VertexId>& mapping : second.mappings) {
    result.mappings.push_back(Compose(in_second, mapping));
  }
  return result;
}

// A factor that subsumes the other is equivalent to the product.
std::optional<ProductCore> MoreGeneral(const ProductCore& first,
                                       const ProductCore& second,
                                       LabelOrder order, Budget& budget) {
  for (const bool is_first : {true, false}) {
    const ProductCore& general = is_first ? first : second;
    const Graph& specific = is_first ? second.graph : first.graph;
    Subsumption match = budget.Lend(budget.remaining() / 32, [&](Budget& part) {
      return TrySubsumes(
          {general.graph, specific, order, {Chains::kNone, /*identity=*/false}},
          part);
    });
    if (match.verdict != Verdict::kYes) continue;
    std::array places = {AllVertices(general.graph),
                         std::move(match.witness.vertices)};
    if (!is_first) std::swap(places[0], places[1]);
    ProductCore result =
        Paired(general.graph, first, places[0], second, places[1]);
    result.reduced = general.reduced;
    return result;
  }
  return std::nullopt;
}

}  // namespace

absl::StatusOr<ProductCore> FactorOf(const Graph& graph, bool transitive,
                                     CommonLabels& labels, Budget& budget) {
  const ProductCore input = {{}, {AllVertices(graph)}};
  if (!transitive) return Reduce(graph, input, labels.table(), budget);
  // A closure grows with the square of the graph, so that is reduced first.
  GK_ASSIGN_OR_RETURN(ProductCore plain,
                      budget.Lend(budget.remaining() / 4, [&](Budget& part) {
                        return Reduce(graph, input, labels.table(), part);
                      }));
  const std::optional<Graph> closed =
      budget.Lend(budget.remaining() / 2, [&](Budget& part) {
        return CloseUnderChains(plain.graph, labels, part);
      });
  if (closed) return Reduce(*closed, plain, labels.table(), budget);
  GK_RETURN_IF_ERROR(budget.status());
  plain.whole = false;
  return plain;
}

absl::StatusOr<std::optional<ProductCore>> Multiply(const ProductCore& first,
                                                    const ProductCore& second,
                                                    CommonLabels& labels,
                                                    Budget& budget) {
  if (auto general = MoreGeneral(first, second, labels.order(), budget)) {
    return general;
  }
  std::optional<Product> product =
      budget.Lend(budget.remaining() / 2, [&](Budget& part) {
        return ProductOf(first.graph, second.graph, labels, part);
      });
  GK_RETURN_IF_ERROR(budget.status());
  if (!product) return std::nullopt;
  const ProductCore whole = Paired(std::move(product->graph), first,
                                   product->first, second, product->second);
  return Reduce(whole.graph, whole, labels.table(), budget);
}

absl::StatusOr<std::optional<ProductCore>> CoreOfProduct(
    std::span<const Graph* const> graphs, bool transitive, CommonLabels& labels,
    Budget& budget) {
  const auto factor_of = [&](const Graph* graph) {
    return budget.Lend(budget.remaining() / std::min<size_t>(graphs.size(), 3),
                       [&](Budget& part) {
                         return FactorOf(*graph, transitive, labels, part);
                       });
  };
  GK_ASSIGN_OR_RETURN(std::optional<ProductCore> result,
                      factor_of(graphs.front()));
  for (size_t i = 1; i < graphs.size() && result; ++i) {
    GK_ASSIGN_OR_RETURN(const ProductCore factor, factor_of(graphs[i]));
    const uint64_t share = budget.remaining() / (i + 1 < graphs.size() ? 4 : 1);
    GK_ASSIGN_OR_RETURN(result, budget.Lend(share, [&](Budget& part) {
      return Multiply(*result, factor, labels, part);
    }));
  }
  return result;
}

}  // namespace graphkin
