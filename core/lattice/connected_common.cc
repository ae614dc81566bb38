#include "core/lattice/connected_common.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/hash.h"
#include "core/graph/components.h"
#include "core/graph/size.h"
#include "core/lattice/anti_unifier.h"
#include "core/lattice/dominance.h"
#include "core/lattice/findings.h"
#include "core/lattice/joint_search.h"
#include "core/lattice/label_tally.h"
#include "core/lattice/piece_search.h"
#include "core/lattice/subgraph.h"
#include "core/lattice/vertex_orders.h"

namespace graphkin {
namespace {

constexpr size_t kMostFolds = 4;

// A repair takes a few vertices out of the best joint and regrows it.
constexpr uint32_t kMostVerticesTakenOut = 16;
constexpr uint32_t kLongestRepairChain = 4;
constexpr uint64_t kBoundsPerRepair = 1000;
constexpr uint64_t kFailedRepairsPerVertex = 16;

bool SearchExhaustively(const JointProblem& problem, LabelTally& tally,
                        Findings& findings, Budget& budget) {
  return problem.transitive || problem.labels.table().ordered()
             ? SearchJoints(problem, tally, findings, budget)
             : SearchPieces(problem, tally, findings, budget);
}

Witness IdentityWitness(const Graph& graph) {
  Witness witness = {AllVertices(graph), {}};
  for (EdgeId e = 0; e < graph.edge_count(); ++e) witness.chains.push_back({e});
  return witness;
}

// Where a graph lies in a third, from its `image` in a graph that lies there.
Witness Through(const PairAntiUnifier::Image& image, const Witness& outer) {
  Witness witness = {Compose(image.vertices, outer.vertices), {}};
  for (const EdgeId e : image.edges) witness.chains.push_back(outer.chains[e]);
  return witness;
}

// Narrows the gap between the best joint and a bound, by cheap means first.
class LargestSearch {
 public:
  LargestSearch(const JointProblem& problem, Findings& findings)
      : problem_(problem),
        findings_(findings),
        tally_(problem),
        bound_(tally_.BoundOfWhole()) {}

  // Returns a bound, which the best joint meets if it is known to be largest.
  uint64_t Run(Budget& budget) {
    Stage(budget, 8, &LargestSearch::TryWholeBase);
    Stage(budget, 2,
          problem_.transitive ? &LargestSearch::SeedWithPlain
                              : &LargestSearch::SeedWithFolds);
    Stage(budget, 16, &LargestSearch::Exhaust);
    Stage(budget, 2, &LargestSearch::Repair);
    Stage(budget, 1, &LargestSearch::Exhaust);
    return bound_;
  }

 private:
  bool settled() const { return findings_.best_size() >= bound_; }

  // Gives `stage` one in `shares` of what is left.
  void Stage(Budget& budget, uint64_t shares,
             void (LargestSearch::*stage)(Budget&)) {
    if (settled() || budget.remaining() == 0) return;
    budget.Lend(budget.remaining() / shares, [&](Budget& part) {
      (this->*stage)(part);
      return true;
    });
  }

  void Offer(const Graph& graph, std::span<const Witness> witnesses,
             Budget& budget) {
    const Joint joint =
        LargestPart(problem_, LayOut(problem_, graph, witnesses),
                    std::vector<bool>(graph.vertex_count(), true));
    findings_.Improve(joint, JointState(problem_, joint).size(), budget);
  }

  void TryWholeBase(Budget& budget) {
    std::vector<Witness> witnesses = {IdentityWitness(problem_.base())};
    for (const Graph* other : problem_.graphs.subspan(1)) {
      Subsumption match =
          TrySubsumes({problem_.base(), *other, problem_.labels.order(),
                       problem_.relation()},
                      budget);
      if (match.verdict != Verdict::kYes) return;
      witnesses.push_back(std::move(match.witness));
    }
    Offer(problem_.base(), witnesses, budget);
    bound_ = findings_.best_size();
  }

  void SeedWithPlain(Budget& budget) {
    const JointProblem plain = {problem_.graphs, problem_.labels};
    LargestSearch(plain, findings_).Run(budget);
  }

  void SeedWithFolds(Budget& budget) {
    const size_t count = problem_.graphs.size();
    const size_t folds = count == 2 ? 1 : std::min(count, kMostFolds);
    for (size_t fold = 0; fold < folds && !settled(); ++fold) {
      budget.Lend(budget.remaining() / (folds - fold), [&](Budget& part) {
        return Fold(fold * count / folds, part);
      });
    }
  }

  // Anti-unifies the graphs pair by pair, starting with the one at `first`.
  // That need not give the largest, but the first pair bounds it.
  bool Fold(size_t first, Budget& budget) {
    const size_t count = problem_.graphs.size();
    Graph common = *problem_.graphs[first];
    std::vector<Witness> witnesses(count);
    witnesses[first] = IdentityWitness(common);
    for (size_t done = 1; done < count; ++done) {
      const size_t next = (first + done) % count;
      const Graph& graph = *problem_.graphs[next];
      // Pairs get easier as the common graph shrinks.
      const uint64_t share =
          budget.remaining() / std::min<size_t>(count - done, 4);
      absl::StatusOr<PairAntiUnifier> pair =
          budget.Lend(share, [&](Budget& part) {
            return AntiUnifyPair(common, graph, problem_.labels.table(), part);
          });
      if (!pair.ok()) return false;
      if (done == 1) bound_ = std::min(bound_, pair->upper_bound);
      for (size_t i = 0; i < done; ++i) {
        Witness& witness = witnesses[(first + i) % count];
        witness = Through(pair->images[0], witness);
      }
      witnesses[next] = Through(pair->images[1], IdentityWitness(graph));
      common = std::move(pair->graph);
      if (!budget.Spend(8 * done * ElementCount(common)) && done + 1 < count) {
        return false;
      }
    }
    Offer(common, witnesses, budget);
    return true;
  }

  void Exhaust(Budget& budget) {
    if (SearchExhaustively(problem_, tally_, findings_, budget)) {
      bound_ = findings_.best_size();
    }
  }

  void Repair(Budget& budget) {
    uint64_t failures = 0;
    for (uint64_t round = 0; !settled() && budget.Spend(32 * tally_.steps());
         ++round) {
      const uint64_t before = findings_.best_size();
      const size_t count = findings_.best().vertices.size();
      if (failures >= kFailedRepairsPerVertex * count) return;
      RepairOnce(round, budget);
      failures = findings_.best_size() > before ? 0 : failures + 1;
    }
  }

  // The choices are spread by a hash of `round`, so they repeat.
  void RepairOnce(uint64_t round, Budget& budget) {
    const Graph shape = GraphOf(problem_, findings_.best());
    const uint32_t count = shape.vertex_count();
    const uint32_t taken_out =
        round == 0 ? 0
                   : HashOf(round, 0U) % std::min(count, kMostVerticesTakenOut);
    std::vector<bool> keep(count, true);
    for (const VertexId v :
         Nearest(shape, HashOf(round, 1U) % count, taken_out)) {
      keep[v] = false;
    }
    const Joint start = LargestPart(problem_, findings_.best(), keep);
    const uint32_t longest = 2 + HashOf(round, 2U) % (kLongestRepairChain - 1);
    budget.Lend(kBoundsPerRepair * tally_.steps(), [&](Budget& part) {
      ExtendJoint(problem_, start, longest, tally_, findings_, part);
      return true;
    });
  }

  const JointProblem& problem_;
  Findings& findings_;
  LabelTally tally_;
  uint64_t bound_;
};

}  // namespace

AntiUnification LargestConnected(const JointProblem& problem, Budget& budget) {
  Findings findings(problem, Findings::Goal::kLargest);
  const uint64_t bound = LargestSearch(problem, findings).Run(budget);
  return {.graphs = {GeneralizationOf(problem, findings.best())},
          .upper_bound = bound,
          .exact = findings.best_size() == bound};
}

AntiUnification ListConnected(const JointProblem& problem, Budget& budget) {
  // The largest goes first, so that it is there even if the list is cut short.
  AntiUnification result = budget.Lend(
      budget.remaining() / 2,
      [&](Budget& part) { return LargestConnected(problem, part); });
  const Generalization& largest = result.graphs.front();
  const bool is_base =
      largest.size == Size(problem.base(), problem.labels.table()) &&
      Components(problem.base()).count() <= 1;
  if (is_base) return result;
  Findings findings(problem, Findings::Goal::kAll);
  LabelTally tally(problem);
  result.exact = SearchExhaustively(problem, tally, findings, budget);
  for (Generalization& found : findings.TakeListed()) {
    result.graphs.push_back(std::move(found));
  }
  return result;
}

}  // namespace graphkin
