#include "core/similarity/alignment_relaxation.h"

#include <algorithm>
#include <utility>

namespace graphkin {

void AlignmentRelaxation::Lines::Reset(uint32_t count) {
  numbers.assign(count, Assignment::kNone);
  lines.clear();
}

void AlignmentRelaxation::Lines::Add(uint32_t line) {
  if (numbers[line] != Assignment::kNone) return;
  numbers[line] = lines.size();
  lines.push_back(line);
}

AlignmentRelaxation::AlignmentRelaxation(AlignmentModel model, Budget& budget)
    : model_(std::move(model)),
      budget_(budget),
      standings_(model_.worths.size()),
      claimed_(model_.ties.size()) {
  cells_.reserve(standings_.size());
  for (Cell cell = 0; cell < standings_.size(); ++cell) {
    if (model_.worths[cell] == 0 && model_.Ties(cell).empty()) {
      standings_[cell].state = State::kRuledOut;
    } else {
      standings_[cell].position = open_++;
      cells_.push_back(cell);
    }
  }
}

void AlignmentRelaxation::Take(Cell cell) {
  Close(cell, State::kTaken);
  taken_.push_back(cell);
  const auto rule_out = [&](uint32_t row, uint32_t column) {
    const Cell rival = row * model_.columns + column;
    if (standings_[rival].state == State::kOpen) RuleOut(rival);
  };
  for (uint32_t i = 0; i < model_.rows; ++i) rule_out(i, model_.Column(cell));
  for (uint32_t j = 0; j < model_.columns; ++j) rule_out(model_.Row(cell), j);
}

void AlignmentRelaxation::Close(Cell cell, State state) {
  const uint32_t position = standings_[cell].position;
  std::swap(cells_[position], cells_[--open_]);
  standings_[cells_[position]].position = position;
  standings_[cell].position = open_;
  standings_[cell].state = state;
  if (state == State::kTaken) {
    Disturb(cell);
    return;
  }
  // A cell that did not claim a tie loses nothing with it.
  budget_.Spend(model_.Ties(cell).size());
  for (const Tie& tie : model_.Ties(cell)) {
    if (claimed_[tie.twin]) standings_[tie.far].stale = true;
  }
}

void AlignmentRelaxation::Reopen(size_t open_cells) {
  for (; open_ < open_cells; ++open_) {
    const Cell cell = cells_[open_];
    if (standings_[cell].state == State::kTaken) taken_.pop_back();
    standings_[cell].state = State::kOpen;
    Disturb(cell);
  }
}

void AlignmentRelaxation::Disturb(Cell cell) {
  budget_.Spend(model_.Ties(cell).size());
  standings_[cell].stale = true;
  for (const Tie& tie : model_.Ties(cell)) standings_[tie.far].stale = true;
}

// A tie to a taken cell is certain, so the open cell gets all of it.
int64_t AlignmentRelaxation::Claim(Cell cell, const Tie& tie) const {
  const State far = standings_[tie.far].state;
  if (far == standings_[cell].state) return tie.share;
  return far == State::kTaken ? tie.worth : 0;
}

int64_t AlignmentRelaxation::Weight(Cell cell) {
  Standing& standing = standings_[cell];
  if (std::exchange(standing.stale, false)) {
    standing.weight = model_.worths[cell] + ClaimBestTies(cell);
  }
  return standing.weight;
}

int64_t AlignmentRelaxation::ClaimBestTies(Cell cell) {
  const std::span<const Tie> ties = model_.Ties(cell);
  const size_t first = model_.starts[cell];
  budget_.Spend(ties.size());
  uint32_t rows = 0;
  uint32_t columns = 0;
  size_t claims = 0;
  int64_t sum = 0;
  for (size_t i = 0; i < ties.size(); ++i) {
    const int64_t claim = Claim(cell, ties[i]);
    claimed_[first + i] = claim > 0;
    if (claim == 0) continue;
    rows = ties[i].row + 1;
    columns = std::max(columns, ties[i].column + 1);
    ++claims;
    sum += claim;
  }
  if (claims < 2) return sum;

  of_ties_.Reset(rows, columns);
  for (size_t i = 0; i < ties.size(); ++i) {
    if (!claimed_[first + i]) continue;
    of_ties_.at(ties[i].row, ties[i].column) = Claim(cell, ties[i]);
  }
  const std::optional<int64_t> best = of_ties_.Solve(budget_);
  if (!best) return sum;
  for (size_t i = 0; i < ties.size(); ++i) {
    if (!claimed_[first + i]) continue;
    claimed_[first + i] = of_ties_.ColumnOf(ties[i].row) == ties[i].column;
  }
  return *best;
}

std::optional<AlignmentRelaxation::Solution> AlignmentRelaxation::Solve() {
  if (!Choose()) return std::nullopt;
  return Appraise();
}

bool AlignmentRelaxation::Choose() {
  if (!budget_.Spend(model_.rows + model_.columns + open_)) return false;
  const std::span<const Cell> open = std::span(cells_).first(open_);
  rows_.Reset(model_.rows);
  columns_.Reset(model_.columns);
  for (const Cell cell : open) {
    rows_.Add(model_.Row(cell));
    columns_.Add(model_.Column(cell));
  }
  of_cells_.Reset(rows_.lines.size(), columns_.lines.size());
  for (const Cell cell : open) {
    of_cells_.at(rows_.numbers[model_.Row(cell)],
                 columns_.numbers[model_.Column(cell)]) = Weight(cell);
  }
  if (!of_cells_.Solve(budget_)) return false;

  for (const Cell cell : chosen_) standings_[cell].chosen = false;
  chosen_ = taken_;
  for (uint32_t i = 0; i < rows_.lines.size(); ++i) {
    const uint32_t j = of_cells_.ColumnOf(i);
    if (j == Assignment::kNone) continue;
    const Cell cell = rows_.lines[i] * model_.columns + columns_.lines[j];
    if (standings_[cell].state == State::kOpen) chosen_.push_back(cell);
  }
  for (const Cell cell : chosen_) standings_[cell].chosen = true;
  return true;
}

AlignmentRelaxation::Solution AlignmentRelaxation::Appraise() {
  Solution solution;
  int64_t most_doubt = 0;
  for (const Cell cell : chosen_) {
    solution.bound += Weight(cell);
    solution.worth += model_.worths[cell];
    budget_.Spend(model_.Ties(cell).size());
    int64_t doubt = 0;
    for (const Tie& tie : model_.Ties(cell)) {
      if (standings_[tie.far].chosen) solution.worth += tie.share;
      if (!IsEmptyClaim(tie)) continue;
      ++solution.empty_claims;
      doubt = Weight(cell);
    }
    if (doubt > most_doubt && standings_[cell].state == State::kOpen) {
      most_doubt = doubt;
      solution.most_doubtful = cell;
    }
  }
  return solution;
}

Partners AlignmentRelaxation::Chosen() const {
  Partners partners(model_.rows, kNoVertex);
  for (const Cell cell : chosen_) {
    partners[model_.Row(cell)] = model_.Column(cell);
  }
  return partners;
}

void AlignmentRelaxation::RuleOutThoseCostingOver(int64_t margin) {
  budget_.Spend(open_);
  for (size_t i = open_; i-- > 0;) {
    const Cell cell = cells_[i];
    if (of_cells_.Slack(rows_.numbers[model_.Row(cell)],
                        columns_.numbers[model_.Column(cell)]) > margin) {
      RuleOut(cell);
    }
  }
}

void AlignmentRelaxation::WeakenEmptyClaims(int64_t step) {
  for (const Cell cell : chosen_) {
    for (Tie& tie : model_.Ties(cell)) {
      if (!IsEmptyClaim(tie)) continue;
      tie.share -= std::min<int64_t>(step, tie.share);
      model_.ties[tie.twin].share = tie.worth - tie.share;
      standings_[cell].stale = standings_[tie.far].stale = true;
    }
  }
}

}  // namespace graphkin
