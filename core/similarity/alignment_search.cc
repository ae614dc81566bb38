#include "core/similarity/alignment_search.h"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/similarity/alignment_relaxation.h"

namespace graphkin {
namespace {

using Cell = AlignmentModel::Cell;

constexpr int64_t kScale = AlignmentModel::kScale;

// How long shares are moved before the search branches. The step is halved
// after `patience` rounds without a better bound, so many times at most.
struct Effort {
  int patience;
  int halvings;
};

constexpr Effort kFirstEffort = {8, 4};
constexpr Effort kLaterEffort = {2, 1};

class Search {
 public:
  Search(AlignmentModel model, uint64_t known, uint64_t bound, uint64_t wanted,
         Budget& budget)
      : relaxation_(std::move(model), budget),
        budget_(budget),
        best_(known * kScale),
        bound_(bound * kScale),
        wanted_(wanted) {}

  AlignmentImprovement Run() && {
    for (Effort effort = kFirstEffort;; effort = kLaterEffort) {
      const std::optional<Cell> cell = Tighten(effort);
      if (budget_.exhausted() || OverallBound() < wanted_) break;
      if (cell) {
        branches_.push_back({*cell, relaxation_.open_cells(), bound_});
        relaxation_.Take(*cell);
      } else if (!Backtrack()) {
        break;
      }
    }
    return {std::move(partners_), OverallBound()};
  }

 private:
  // A cell that was taken, and is still to be ruled out.
  struct Branch {
    Cell cell;
    size_t open_cells;
    int64_t bound;
  };

  // Worths are whole, so the next best alignment is a whole unit away.
  int64_t Goal() const { return best_ + kScale; }

  // Bounds only fall along a branch, so the oldest covers all that is left.
  uint64_t OverallBound() const {
    const int64_t left = branches_.empty() ? bound_ : branches_.front().bound;
    return std::max(best_, left) / kScale;
  }

  // Returns a cell to branch on, unless nothing here can reach the goal.
  std::optional<Cell> Tighten(Effort effort) {
    std::optional<Cell> doubtful;
    int64_t least = std::numeric_limits<int64_t>::max();
    int stalled = 0;
    while (bound_ >= Goal() && OverallBound() >= wanted_) {
      const int halvings = stalled / effort.patience;
      if (halvings == effort.halvings) return doubtful;
      const auto solution = relaxation_.Solve();
      if (!solution) break;
      if (solution->worth > best_) {
        best_ = solution->worth;
        partners_ = relaxation_.Chosen();
      }
      stalled =
          solution->bound < least ? halvings * effort.patience : stalled + 1;
      least = std::min(least, solution->bound);
      bound_ = std::min(bound_, least);
      if (bound_ < Goal()) break;
      // The bound is above the worth, so some claim is empty.
      doubtful = solution->most_doubtful;
      const int64_t step = (solution->bound - best_) /
                           static_cast<int64_t>(solution->empty_claims);
      relaxation_.WeakenEmptyClaims(std::max<int64_t>(1, step >> halvings));
      relaxation_.RuleOutThoseCostingOver(solution->bound - Goal());
    }
    return std::nullopt;
  }

  bool Backtrack() {
    if (branches_.empty()) return false;
    const Branch branch = branches_.back();
    branches_.pop_back();
    relaxation_.Reopen(branch.open_cells);
    relaxation_.RuleOut(branch.cell);
    bound_ = branch.bound;
    return true;
  }

  AlignmentRelaxation relaxation_;
  Budget& budget_;
  int64_t best_;
  std::optional<Partners> partners_;
  int64_t bound_;  // On the alignments that the cells now allow.
  std::vector<Branch> branches_;
  const uint64_t wanted_;
};

}  // namespace

AlignmentImprovement ImproveAlignment(AlignmentModel model, uint64_t known,
                                      uint64_t bound, uint64_t wanted,
                                      Budget& budget) {
  return Search(std::move(model), known, bound, wanted, budget).Run();
}

}  // namespace graphkin
