#include "core/lattice/pairwise/connected.h"

#include <optional>
#include <utility>
#include <vector>

#include "core/lattice/pairwise/assignment_search.h"
#include "core/lattice/pairwise/flat_search.h"
#include "core/lattice/pairwise/growth.h"
#include "core/lattice/pairwise/pair_model.h"
#include "core/lattice/pairwise/tree_solver.h"
#include "core/subsumption/matcher.h"

namespace graphkin::pairwise {
namespace {

class ConnectedSolver {
 public:
  ConnectedSolver(const CountedGraph& a, const CountedGraph& b,
                  const LabelTable& labels)
      : a_(a),
        b_(b),
        labels_(labels),
        counted_bound_(a.census.BoundPlain(b.census)),
        best_{.upper_bound = counted_bound_} {}

  CommonPart Solve(Effort effort, Budget& budget) && {
    if (effort == Effort::kFull) {
      Run(&ConnectedSolver::Search, budget, 16);
      Run(&ConnectedSolver::TryContainment, budget, 16);
      Run(&ConnectedSolver::Grow, budget, 2);
    }
    Run(&ConnectedSolver::Search, budget, 1);
    return std::move(best_);
  }

 private:
  // Gives a stage one in `parts` of the steps left, unless all is known.
  void Run(void (ConnectedSolver::*stage)(Budget&), Budget& budget,
           uint64_t parts) {
    if (best_.exact() || !budget.status().ok()) return;
    budget.Lend(budget.remaining() / parts, [&](Budget& share) {
      (this->*stage)(share);
      return true;
    });
    if (model_ && model_->approximate()) best_.upper_bound = counted_bound_;
  }

  // Made on demand, since the search on bit sets does without it.
  PairModel& Model() {
    return model_ ? *model_ : model_.emplace(a_.graph, b_.graph, labels_);
  }

  void Search(Budget& budget) {
    const bool trees = a_.graph.edge_count() < a_.graph.vertex_count() &&
                       b_.graph.edge_count() < b_.graph.vertex_count();
    if (!labels_.ordered() && !trees && FitsFlatSearch(a_.graph, b_.graph)) {
      SearchFlat(a_.graph, b_.graph, budget, best_);
    } else if (FitsTreeSolver(Model())) {
      SolveTrees(Model(), budget, best_);
    } else if (FitsAssignmentSearch(Model())) {
      SearchByAssignment(Model(), budget, best_);
    }
  }

  void Grow(Budget& budget) { ImproveByGrowth(Model(), budget, best_); }

  // A graph that subsumes the other is the answer, and the matcher finds that
  // out for far larger graphs than the searches here do.
  void TryContainment(Budget& budget) {
    const bool a_in_b = a_.census.size() == best_.upper_bound;
    if (!a_in_b && b_.census.size() != best_.upper_bound) return;
    const absl::StatusOr<Subsumption> found =
        Subsumes({(a_in_b ? a_ : b_).graph, (a_in_b ? b_ : a_).graph,
                  LabelOrder(labels_, LabelOrder::Star::kOrdinary)},
                 budget);
    if (!found.ok() || found->verdict != Verdict::kYes) return;
    std::vector<VertexPair> pairs;
    for (const VertexId image : found->witness.vertices) {
      const VertexId v = pairs.size();
      pairs.push_back(a_in_b ? VertexPair{v, image} : VertexPair{image, v});
    }
    const uint64_t size = Model().SizeOf(pairs);
    if (size > best_.size) best_ = {std::move(pairs), size, best_.upper_bound};
  }

  const CountedGraph& a_;
  const CountedGraph& b_;
  const LabelTable& labels_;
  const uint64_t counted_bound_;
  CommonPart best_;
  std::optional<PairModel> model_;
};

}  // namespace

CommonPart SolveConnected(const CountedGraph& a, const CountedGraph& b,
                          const LabelTable& labels, Effort effort,
                          Budget& budget) {
  return ConnectedSolver(a, b, labels).Solve(effort, budget);
}

}  // namespace graphkin::pairwise
