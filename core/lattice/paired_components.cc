#include "core/lattice/paired_components.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/assignment.h"
#include "core/base/status.h"
#include "core/graph/components.h"
#include "core/graph/size.h"
#include "core/lattice/anti_unifier.h"
#include "core/lattice/connected_common.h"
#include "core/lattice/costs.h"
#include "core/lattice/subgraph.h"

namespace graphkin {
namespace {

absl::StatusOr<AntiUnification> PairPlainly(const JointProblem& problem,
                                            Budget& budget) {
  GK_ASSIGN_OR_RETURN(PairAntiUnifier pair,
                      AntiUnifyPair(*problem.graphs[0], *problem.graphs[1],
                                    problem.labels.table(), budget));
  Generalization common = {
      std::move(pair.graph),
      pair.size,
      {std::move(pair.images[0].vertices), std::move(pair.images[1].vertices)}};
  return AntiUnification{{std::move(common)}, pair.upper_bound, pair.exact};
}

// The largest connected anti-unifier of two components, mapped to their graphs.
AntiUnification LargestOfParts(const Subgraph& first, const Subgraph& second,
                               CommonLabels& labels, Budget& budget) {
  const bool swap =
      Size(second.graph, labels.table()) < Size(first.graph, labels.table());
  std::array graphs = {&first.graph, &second.graph};
  if (swap) std::swap(graphs[0], graphs[1]);
  AntiUnification result =
      LargestConnected({graphs, labels, /*transitive=*/true}, budget);
  auto& mappings = result.graphs.front().mappings;
  if (swap) std::swap(mappings[0], mappings[1]);
  mappings = {Compose(mappings[0], first.vertices),
              Compose(mappings[1], second.vertices)};
  return result;
}

Generalization Union(bool directed,
                     const std::vector<const Generalization*>& parts) {
  Generalization whole;
  whole.mappings.resize(2);
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  for (const Generalization* part : parts) {
    const VertexId offset = labels.size();
    for (const LabelId label : part->graph.labels()) labels.push_back(label);
    for (const auto [source, target, label] : part->graph.edges()) {
      edges.push_back({source + offset, target + offset, label});
    }
    for (size_t i = 0; i < 2; ++i) {
      whole.mappings[i].insert(whole.mappings[i].end(),
                               part->mappings[i].begin(),
                               part->mappings[i].end());
    }
    whole.size += part->size;
  }
  whole.graph = Graph(directed, std::move(labels), std::move(edges));
  return whole;
}

// Empty if the budget does not reach to every pair of components.
std::optional<AntiUnification> PairWithChains(const JointProblem& problem,
                                              Budget& budget) {
  const std::vector<Subgraph> rows =
      ComponentsOf(WholeGraph(*problem.graphs[0]));
  const std::vector<Subgraph> columns =
      ComponentsOf(WholeGraph(*problem.graphs[1]));
  const uint64_t cells = uint64_t{rows.size()} * columns.size();
  const uint64_t setup = rows.size() * StepsToList(*problem.graphs[1]) +
                         columns.size() * StepsToList(*problem.graphs[0]) +
                         8 * kStepsToKeep * cells;
  if (!budget.Spend(setup)) return std::nullopt;
  Assignment sizes;
  Assignment bounds;
  sizes.Reset(rows.size(), columns.size());
  bounds.Reset(rows.size(), columns.size());
  std::vector<Generalization> table;
  // Most of the budget goes where the components are large.
  uint64_t work =
      ElementCount(*problem.graphs[0]) * ElementCount(*problem.graphs[1]);
  for (uint32_t r = 0; r < rows.size(); ++r) {
    for (uint32_t c = 0; c < columns.size(); ++c) {
      const uint64_t own =
          ElementCount(rows[r].graph) * ElementCount(columns[c].graph);
      AntiUnification cell =
          budget.Lend(budget.remaining() / work * own, [&](Budget& part) {
            return LargestOfParts(rows[r], columns[c], problem.labels, part);
          });
      if (!budget.status().ok()) return std::nullopt;
      work -= own;
      table.push_back(std::move(cell.graphs.front()));
      sizes.at(r, c) = table.back().size;
      bounds.at(r, c) = cell.upper_bound;
    }
  }
  const uint64_t size = sizes.Solve();
  const uint64_t bound = bounds.Solve();
  std::vector<const Generalization*> chosen;
  for (uint32_t r = 0; r < rows.size(); ++r) {
    const uint32_t c = sizes.ColumnOf(r);
    if (c != Assignment::kNone)
      chosen.push_back(&table[r * columns.size() + c]);
  }
  return AntiUnification{
      {Union(problem.base().directed(), chosen)}, bound, size == bound};
}

}  // namespace

absl::StatusOr<AntiUnification> LargestOfPair(const JointProblem& problem,
                                              Budget& budget) {
  if (!problem.transitive) return PairPlainly(problem, budget);
  const auto is_connected = [](const Graph* graph) {
    return Components(*graph).count() <= 1;
  };
  if (std::ranges::all_of(problem.graphs, is_connected)) {
    return LargestConnected(problem, budget);
  }
  // The plain answer stands in if there are too many pairs of components.
  GK_ASSIGN_OR_RETURN(AntiUnification plain,
                      budget.Lend(budget.remaining() / 4, [&](Budget& part) {
                        return PairPlainly(problem, part);
                      }));
  const LabelTable& labels = problem.labels.table();
  plain.upper_bound = std::min(Size(*problem.graphs[0], labels),
                               Size(*problem.graphs[1], labels));
  const uint64_t plain_size = plain.graphs.front().size;
  if (plain_size < plain.upper_bound) {
    if (std::optional<AntiUnification> paired =
            PairWithChains(problem, budget)) {
      if (paired->graphs.front().size >= plain_size) return *std::move(paired);
      plain.upper_bound = paired->upper_bound;
    }
  }
  plain.exact = plain_size == plain.upper_bound;
  return plain;
}

}  // namespace graphkin
