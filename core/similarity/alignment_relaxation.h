#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_RELAXATION_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_RELAXATION_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/assignment.h"
#include "core/base/budget.h"
#include "core/similarity/alignment_model.h"

namespace graphkin {

// Bounds the alignments that have some cells and lack others.
//
// Each cell claims its shares of the best ties that it could have at once,
// whether or not their far cells get chosen. That leaves a linear assignment,
// whose value is a bound however the ties are split. Moving shares away from
// claims that come to nothing tightens it: this is a Lagrangian relaxation.
class AlignmentRelaxation {
 public:
  using Cell = AlignmentModel::Cell;

  // Amounts are scaled like the model's.
  struct Solution {
    int64_t bound = 0;
    int64_t worth = 0;  // What the chosen cells are really worth.
    size_t empty_claims = 0;
    Cell most_doubtful = 0;  // An open cell, if there are empty claims.
  };

  // `budget` must outlive this.
  AlignmentRelaxation(AlignmentModel model, Budget& budget);

  // Each cell is open until it is taken or ruled out.
  void Take(Cell cell);
  void RuleOut(Cell cell) { Close(cell, State::kRuledOut); }

  // Reopen(n) undoes what was done since there were n.
  size_t open_cells() const { return open_; }
  void Reopen(size_t open_cells);

  // Empty if the budget runs out.
  std::optional<Solution> Solve();

  // These are about the last solution.
  Partners Chosen() const;
  void RuleOutThoseCostingOver(int64_t margin);
  void WeakenEmptyClaims(int64_t step);

 private:
  using Tie = AlignmentModel::Tie;

  enum class State : uint8_t { kOpen, kTaken, kRuledOut };

  struct Standing {
    int64_t weight = 0;     // The cell's worth and its claims, unless stale.
    uint32_t position = 0;  // In cells_.
    State state = State::kOpen;
    bool stale = true;
    bool chosen = false;
  };

  // Numbers the rows, or the columns, that have an open cell.
  struct Lines {
    void Reset(uint32_t count);
    void Add(uint32_t line);

    std::vector<uint32_t> numbers;  // By line.
    std::vector<uint32_t> lines;    // By number.
  };

  void Close(Cell cell, State state);
  void Disturb(Cell cell);
  int64_t Claim(Cell cell, const Tie& tie) const;
  int64_t Weight(Cell cell);
  int64_t ClaimBestTies(Cell cell);
  bool Choose();
  Solution Appraise();

  bool IsEmptyClaim(const Tie& tie) const {
    return claimed_[&tie - model_.ties.data()] && !standings_[tie.far].chosen;
  }

  AlignmentModel model_;
  Budget& budget_;
  std::vector<Standing> standings_;  // By cell.
  std::vector<bool> claimed_;        // By tie.
  std::vector<Cell> cells_;  // The open ones, then the last to be closed.
  size_t open_ = 0;
  std::vector<Cell> taken_;
  std::vector<Cell> chosen_;
  Lines rows_;
  Lines columns_;
  Assignment of_cells_;
  Assignment of_ties_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_RELAXATION_H_
