#include "core/subsumption/bundles.h"

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/subsumption/bipartite.h"

namespace graphkin {
namespace {

struct Alike {
  LabelId label;
  std::vector<EdgeId> edges = {};
};

std::vector<Alike> GroupByLabel(std::span<const Arc> arcs) {
  std::vector<Alike> groups;
  absl::flat_hash_map<LabelId, size_t> positions;
  for (const Arc& arc : arcs) {
    const auto [entry, is_new] = positions.emplace(arc.label, groups.size());
    if (is_new) groups.push_back({arc.label});
    groups[entry->second].edges.push_back(arc.edge);
  }
  return groups;
}

bool PairFreely(const Problem& problem, std::span<const Arc> wanted,
                std::span<const Arc> offered, Budget& budget,
                absl::FunctionRef<void(EdgeId, EdgeId)> pair) {
  for (const Arc& arc : wanted) {
    const auto found = std::ranges::find_if(offered, [&](const Arc& other) {
      return problem.order.Covers(arc.label, other.label);
    });
    if (!budget.Spend(1 + (found - offered.begin())) ||
        found == offered.end()) {
      return false;
    }
    pair(arc.edge, found->edge);
  }
  return true;
}

}  // namespace

bool PairBundles(const Problem& problem, std::span<const Arc> wanted,
                 std::span<const Arc> offered, Budget& budget,
                 absl::FunctionRef<void(EdgeId, EdgeId)> pair) {
  if (wanted.size() <= 1 || !problem.relation.identity) {
    return PairFreely(problem, wanted, offered, budget, pair);
  }
  if (wanted.size() > offered.size()) return false;
  std::vector<Alike> groups = GroupByLabel(wanted);
  Bipartite matching;
  for (const Alike& group : groups) {
    if (!budget.Spend(offered.size())) return false;
    matching.AddGroup(group.edges.size());
    for (uint32_t i = 0; i < offered.size(); ++i) {
      if (problem.order.Covers(group.label, offered[i].label)) {
        matching.AddOption(i);
      }
    }
  }
  if (!matching.Solve(budget)) return false;
  for (uint32_t g = 0; g < groups.size(); ++g) {
    auto edge = groups[g].edges.begin();
    matching.ForEachGiven(g,
                          [&](uint32_t i) { pair(*edge++, offered[i].edge); });
  }
  return true;
}

void PairDirectEdges(const Problem& problem, Witness& witness, Budget& budget) {
  witness.chains.assign(problem.pattern.edge_count(), {});
  for (EdgeId e = 0; e < witness.chains.size(); ++e) {
    const Edge& edge = problem.pattern.edges()[e];
    const auto bundle =
        problem.pattern.Between(edge.source, Way::kOut, edge.target);
    if (bundle[0].edge != e) continue;
    PairBundles(problem, bundle,
                problem.target.Between(witness.vertices[edge.source], Way::kOut,
                                       witness.vertices[edge.target]),
                budget, [&](EdgeId wanted, EdgeId found) {
                  witness.chains[wanted] = {found};
                });
  }
}

}  // namespace graphkin
