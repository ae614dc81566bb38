#include "core/subsumption/matcher.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/graph/components.h"
#include "core/subsumption/backtracker.h"
#include "core/subsumption/bundles.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/narrowing.h"
#include "core/subsumption/packing.h"
#include "core/subsumption/tree_matcher.h"

namespace graphkin {
namespace {

bool IsTooLarge(const Problem& problem) {
  return (problem.relation.identity &&
          problem.pattern.vertex_count() > problem.target.vertex_count()) ||
         (problem.relation.distinct_edges() &&
          problem.pattern.edge_count() > problem.target.edge_count());
}

void AddDirectEdges(const Problem& problem, Witness& witness) {
  Budget unlimited(Budget::kUnlimited);  // The search has paid for this once.
  PairDirectEdges(problem, witness, unlimited);
}

// Most pairs are settled by a search that hardly backtracks. It gets a few
// passes over both graphs before anything is spent on reasoning.
uint64_t FirstTrySteps(const Problem& problem) {
  uint64_t size = 0;
  for (const Graph* graph : {&problem.pattern, &problem.target}) {
    size += uint64_t{graph->vertex_count()} + graph->edge_count();
  }
  return 1000 + 32 * size;
}

// Edges are chains too, and far quicker to follow.
bool FindWithoutChains(const Problem& problem, const Domains& domains,
                       Budget& budget, Witness& witness) {
  Problem plain = problem;
  plain.relation.chains = Chains::kNone;
  const Verdict verdict = budget.Lend(
      std::min(FirstTrySteps(plain), budget.remaining() / 4),
      [&](Budget& part) { return Backtrack(plain, domains, part, witness); });
  if (verdict == Verdict::kYes) AddDirectEdges(plain, witness);
  return verdict == Verdict::kYes;
}

// For the pairs that the first try did not settle.
Verdict DecideHard(const Problem& problem, Domains& domains, Budget& budget,
                   Witness& witness) {
  const Relation relation = problem.relation;
  if (relation.plain() && relation.identity && IsTree(problem.pattern) &&
      IsForest(problem.target)) {
    return MatchTree(problem, domains, budget, witness);
  }
  if (!relation.plain() &&
      FindWithoutChains(problem, domains, budget, witness)) {
    return Verdict::kYes;
  }
  Verdict verdict = budget.Lend(budget.remaining() / 2, [&](Budget& part) {
    return Narrow(problem, domains, part);
  });
  if (verdict == Verdict::kUnknown && relation.identity) {
    verdict = budget.Lend(budget.remaining() / 4, [&](Budget& part) {
      return CheckPacking(problem, part);
    });
  }
  if (verdict != Verdict::kUnknown) return verdict;
  return Backtrack(problem, domains, budget, witness);
}

Verdict Decide(const Problem& problem, Budget& budget, Witness& witness) {
  if (IsTooLarge(problem)) return Verdict::kNo;
  Domains domains(problem, budget);
  if (budget.exhausted()) return Verdict::kUnknown;
  if (domains.too_few()) return Verdict::kNo;
  const Verdict verdict = budget.Lend(
      FirstTrySteps(problem),
      [&](Budget& part) { return Backtrack(problem, domains, part, witness); });
  if (verdict != Verdict::kUnknown || budget.remaining() == 0) return verdict;
  return DecideHard(problem, domains, budget, witness);
}

}  // namespace

absl::StatusOr<Subsumption> Subsumes(const Problem& problem, Budget& budget) {
  Witness witness;
  const Verdict verdict = Decide(problem, budget, witness);
  GK_RETURN_IF_ERROR(budget.status());
  if (verdict != Verdict::kYes) return Subsumption{verdict};
  if (problem.relation.plain()) AddDirectEdges(problem, witness);
  return Subsumption{verdict, std::move(witness)};
}

}  // namespace graphkin
