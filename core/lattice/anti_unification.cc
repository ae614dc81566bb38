#include "core/lattice/anti_unification.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/graph/direction.h"
#include "core/graph/size.h"
#include "core/lattice/common_labels.h"
#include "core/lattice/connected_common.h"
#include "core/lattice/dominance.h"
#include "core/lattice/paired_components.h"
#include "core/lattice/product_core.h"
#include "core/lattice/subgraph.h"

namespace graphkin {
namespace {

absl::Status CheckInputs(std::span<const Graph* const> graphs) {
  if (graphs.size() < 2) {
    return InvalidArgument("anti-unification needs two graphs or more, not {}",
                           graphs.size());
  }
  CommonDirection direction;
  for (size_t i = 0; i < graphs.size(); ++i) {
    GK_RETURN_IF_ERROR(direction.Agree(
        graphs[i]->directed(), [i] { return fmt::format("graph {}", i + 1); }));
  }
  return absl::OkStatus();
}

// The inputs as searches see them: in canonical order, each once up to
// isomorphism, and the smallest first. Nothing is left of how they were given.
class DistinctInputs {
 public:
  DistinctInputs(std::span<const Graph* const> graphs, const LabelTable& labels)
      : places_(graphs.size()) {
    std::map<std::pair<uint64_t, std::string>, std::vector<size_t>> groups;
    for (const Graph* graph : graphs) {
      CanonicalSubgraph ordered = InCanonicalOrder(*graph, labels);
      groups[{Size(*graph, labels), std::move(ordered.key)}].push_back(
          inputs_.size());
      inputs_.push_back(
          {std::move(ordered.graph), std::move(ordered.vertices)});
    }
    for (const auto& [key, members] : groups) {
      for (const size_t input : members) places_[input] = graphs_.size();
      graphs_.push_back(&inputs_[members.front()].graph);
    }
  }

  DistinctInputs(const DistinctInputs&) = delete;
  DistinctInputs& operator=(const DistinctInputs&) = delete;

  std::span<const Graph* const> graphs() const { return graphs_; }
  size_t place(size_t input) const { return places_[input]; }

  // Turns mappings into graphs() into mappings into the inputs.
  void MapBack(Generalization& found) const {
    std::vector<std::vector<VertexId>> mappings;
    mappings.reserve(inputs_.size());
    for (size_t i = 0; i < inputs_.size(); ++i) {
      mappings.push_back(
          Compose(found.mappings[places_[i]], inputs_[i].vertices));
    }
    found.mappings = std::move(mappings);
  }

 private:
  std::vector<Subgraph> inputs_;
  std::vector<size_t> places_;  // By input, into graphs_.
  std::vector<const Graph*> graphs_;
};

// The components of a common graph, or the graph itself if it is empty.
std::vector<Generalization> Split(
    const Graph& graph, const std::vector<std::vector<VertexId>>& mappings,
    const LabelTable& labels) {
  if (graph.vertex_count() == 0) return {{graph, 0, mappings}};
  std::vector<Generalization> parts;
  for (Subgraph& component : ComponentsOf(WholeGraph(graph))) {
    Generalization& part = parts.emplace_back();
    part.size = Size(component.graph, labels);
    part.graph = std::move(component.graph);
    for (const std::vector<VertexId>& mapping : mappings) {
      part.mappings.push_back(Compose(component.vertices, mapping));
    }
  }
  return parts;
}

uint64_t LargestSize(const std::vector<Generalization>& graphs) {
  return std::ranges::max_element(graphs, {}, &Generalization::size)->size;
}

// Puts each graph in canonical order, and the list largest first and then by
// key, without repeats.
void Normalize(std::vector<Generalization>& graphs, const LabelTable& labels) {
  std::map<std::pair<int64_t, std::string>, Generalization> sorted;
  for (Generalization& found : graphs) {
    CanonicalSubgraph ordered = InCanonicalOrder(found.graph, labels);
    found.graph = std::move(ordered.graph);
    for (std::vector<VertexId>& mapping : found.mappings) {
      mapping = Compose(ordered.vertices, mapping);
    }
    const int64_t rank = -static_cast<int64_t>(found.size);
    sorted.try_emplace({rank, std::move(ordered.key)}, std::move(found));
  }
  graphs.clear();
  for (auto& [key, found] : sorted) graphs.push_back(std::move(found));
}

// Under object identity, a connected graph subsumes only larger ones.
bool KeepMaximal(const JointProblem& problem,
                 std::vector<Generalization>& sorted, Budget& budget) {
  return DropDominated(
      sorted, [&](const Generalization& earlier, const Generalization& later) {
        if (!budget.Spend()) return Verdict::kUnknown;
        if (later.size == earlier.size) return Verdict::kNo;
        return TrySubsumes({later.graph, earlier.graph, problem.labels.order(),
                            problem.relation()},
                           budget)
            .verdict;
      });
}

// For inputs that are all the same graph.
AntiUnification OfCopies(const Graph& graph, bool pair_components,
                         const LabelTable& labels) {
  const std::vector<std::vector<VertexId>> mappings = {AllVertices(graph)};
  AntiUnification result;
  if (pair_components) {
    result.graphs = {{graph, Size(graph, labels), mappings}};
  } else {
    result.graphs = Split(graph, mappings, labels);
  }
  result.upper_bound = LargestSize(result.graphs);
  return result;
}

absl::StatusOr<AntiUnification> WithIdentity(const JointProblem& problem,
                                             bool all, bool pair_components,
                                             Budget& budget) {
  if (problem.graphs.size() == 1) {
    return OfCopies(problem.base(), pair_components, problem.labels.table());
  }
  if (pair_components) return LargestOfPair(problem, budget);
  if (!all) return LargestConnected(problem, budget);
  // The rest is for telling which of them are maximal.
  return budget.Lend(budget.remaining() / 4 * 3, [&](Budget& part) {
    return ListConnected(problem, part);
  });
}

// A product that has hardly been reduced tells a reader nothing.
bool IsUnwieldy(const ProductCore& core, const JointProblem& problem) {
  constexpr uint64_t kMostGrowth = 16;
  uint64_t given = 0;
  for (const Graph* graph : problem.graphs) given += ElementCount(*graph);
  return !core.reduced && ElementCount(core.graph) > kMostGrowth * given;
}

absl::StatusOr<AntiUnification> WithoutIdentity(const JointProblem& problem,
                                                Budget& budget) {
  GK_ASSIGN_OR_RETURN(
      const std::optional<ProductCore> core,
      budget.Lend(budget.remaining() / 8 * 7, [&](Budget& part) {
        return CoreOfProduct(problem.graphs, problem.transitive, problem.labels,
                             part);
      }));
  AntiUnification result = {{}, AntiUnification::kNoBound, /*exact=*/false};
  if (core) {
    result.graphs = Split(core->graph, core->mappings, problem.labels.table());
    if (core->whole) result.upper_bound = LargestSize(result.graphs);
    result.exact = core->whole && core->reduced;
  }
  if (!core || IsUnwieldy(*core, problem)) {
    // What subsumes them all with object identity does so without it.
    result.graphs =
        problem.graphs.size() == 1
            ? OfCopies(problem.base(), false, problem.labels.table()).graphs
            : LargestConnected({problem.graphs, problem.labels}, budget).graphs;
    result.upper_bound =
        std::max(result.upper_bound, LargestSize(result.graphs));
  }
  return result;
}

}  // namespace

absl::StatusOr<AntiUnification> AntiUnify(std::span<const Graph* const> graphs,
                                          const LabelTable& labels,
                                          const AntiUnificationOptions& options,
                                          Budget& budget) {
  GK_RETURN_IF_ERROR(CheckInputs(graphs));
  const DistinctInputs inputs(graphs, labels);
  CommonLabels common(labels);
  const JointProblem problem = {inputs.graphs(), common,
                                !options.relation.plain()};
  const bool identity = options.relation.identity;
  const bool pair_components = graphs.size() == 2 && !options.all;
  GK_ASSIGN_OR_RETURN(
      AntiUnification result,
      identity ? WithIdentity(problem, options.all, pair_components, budget)
               : WithoutIdentity(problem, budget));
  GK_RETURN_IF_ERROR(budget.status());
  Normalize(result.graphs, labels);
  if (result.exact) result.upper_bound = result.graphs.front().size;
  if (!options.all) {
    result.graphs.resize(1);
  } else if (identity) {
    result.exact &= KeepMaximal(problem, result.graphs, budget);
    GK_RETURN_IF_ERROR(budget.status());
  }
  for (Generalization& found : result.graphs) inputs.MapBack(found);
  return result;
}

absl::StatusOr<CoreDistances> DistancesWithoutIdentity(const Graph& first,
                                                       const Graph& second,
                                                       const LabelTable& labels,
                                                       Chains chains,
                                                       Budget& budget) {
  const std::array graphs = {&first, &second};
  GK_RETURN_IF_ERROR(CheckInputs(graphs));
  const DistinctInputs inputs(graphs, labels);
  CommonLabels common(labels);
  std::vector<ProductCore> factors;
  for (const Graph* graph : inputs.graphs()) {
    const uint64_t share = budget.remaining() / inputs.graphs().size();
    GK_ASSIGN_OR_RETURN(
        factors.emplace_back(), budget.Lend(share, [&](Budget& part) {
          return FactorOf(*graph, chains != Chains::kNone, common, part);
        }));
  }
  std::optional<ProductCore> product = factors.front();
  if (factors.size() == 2) {
    GK_ASSIGN_OR_RETURN(product,
                        Multiply(factors[0], factors[1], common, budget));
  }
  const Graph shared = product ? product->graph : Graph();
  CoreDistances result = {
      .shared = Size(shared, labels),
      .exact = product && product->whole && product->reduced};
  const auto distance = [&](const ProductCore& factor) -> uint64_t {
    result.exact &= factor.reduced;
    const auto [less, more] =
        std::minmax({Size(factor.graph, labels), result.shared});
    if (less != more) return more - less;
    // A subsumes g, so g subsumes A only if their cores are the same.
    return CanonicalKey(factor.graph, labels) == CanonicalKey(shared, labels)
               ? 0
               : 1;
  };
  result.first = distance(factors[inputs.place(0)]);
  result.second = distance(factors[inputs.place(1)]);
  return result;
}

}  // namespace graphkin
