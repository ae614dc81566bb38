#include "core/subsumption/packing.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/graph/components.h"
#include "core/subsumption/backtracker.h"
#include "core/subsumption/domains.h"

namespace graphkin {
namespace {

// What setting up a search costs, however small its graphs.
constexpr uint64_t kSetUpSteps = 200;

Verdict Find(const Problem& problem, Budget& budget, Witness& witness) {
  if (problem.pattern.vertex_count() > problem.target.vertex_count()) {
    return Verdict::kNo;
  }
  const Domains domains(problem, budget);
  if (!budget.Spend(kSetUpSteps)) return Verdict::kUnknown;
  return domains.too_few() ? Verdict::kNo
                           : Backtrack(problem, domains, budget, witness);
}

Graph WithoutVertex(const Graph& graph, VertexId gone) {
  std::vector<LabelId> labels(graph.labels().begin(), graph.labels().end());
  labels.erase(labels.begin() + gone);
  const auto renumber = [&](VertexId v) { return v > gone ? v - 1 : v; };
  std::vector<Edge> edges;
  for (const auto [source, target, label] : graph.edges()) {
    if (source == gone || target == gone) continue;
    edges.push_back({renumber(source), renumber(target), label});
  }
  return {graph.directed(), std::move(labels), std::move(edges)};
}

// A bound on the disjoint copies of `piece` in `host`, or `enough` if that is
// less. Removes a vertex of each copy found until none is left: disjoint copies
// would each have lost a vertex of their own.
size_t Capacity(const Problem& whole, const Graph& piece, Graph host,
                size_t enough, Budget& budget) {
  // With shared chains the removed vertex could have carried several copies.
  const bool removal_counts = whole.relation.chains != Chains::kShared;
  const size_t most =
      std::min<size_t>(enough, host.vertex_count() / piece.vertex_count());
  for (size_t removed = 0; removed < most; ++removed) {
    Witness copy;
    const Verdict found =
        Find({piece, host, whole.order, whole.relation}, budget, copy);
    if (found == Verdict::kNo) return removed;
    if (found == Verdict::kUnknown || !removal_counts) break;
    budget.Spend(host.vertex_count() + host.edge_count());
    host = WithoutVertex(host,
                         std::ranges::max(copy.vertices, {}, [&](VertexId v) {
                           return host.Arcs(v).size();
                         }));
  }
  return most;
}

}  // namespace

Verdict CheckPacking(const Problem& problem, Budget& budget) {
  std::vector<Graph> pieces = SplitComponents(problem.pattern);
  if (pieces.size() < 2) return Verdict::kUnknown;
  std::ranges::stable_sort(pieces, {}, [](const Graph& piece) {
    return std::pair(piece.vertex_count(), piece.edge_count());
  });
  const std::vector<Graph> hosts = SplitComponents(problem.target);
  std::vector<bool> checked(pieces.size());
  for (size_t i = 0; i < pieces.size() && budget.Spend(pieces.size()); ++i) {
    if (checked[i]) continue;
    // Each piece that this one subsumes brings a copy of it along.
    size_t copies = 1;
    for (size_t j = i + 1; j < pieces.size() && !budget.exhausted(); ++j) {
      Witness unused;
      const Problem pair{pieces[i], pieces[j], problem.order};
      if (Find(pair, budget, unused) != Verdict::kYes) continue;
      ++copies;
      if (pieces[j].edge_count() == pieces[i].edge_count()) checked[j] = true;
    }
    size_t room = 0;
    for (size_t h = 0; h < hosts.size() && room < copies; ++h) {
      budget.Spend(hosts[h].vertex_count() + hosts[h].edge_count());
      room += Capacity(problem, pieces[i], hosts[h], copies - room, budget);
    }
    if (room < copies) return Verdict::kNo;
  }
  return Verdict::kUnknown;
}

}  // namespace graphkin
