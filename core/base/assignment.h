#ifndef GRAPHKIN_CORE_BASE_ASSIGNMENT_H_
#define GRAPHKIN_CORE_BASE_ASSIGNMENT_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/base/budget.h"

namespace graphkin {

// Pairs the rows and columns of a matrix one to one, so that the pairs' weights
// add up to the most. Reuse it: it allocates only to grow. Not thread-safe.
class Assignment {
 public:
  static constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

  // Starts a matrix of zeros.
  void Reset(uint32_t rows, uint32_t columns);

  // No weight may be negative. Zero serves for a pair that is not allowed.
  int64_t& at(uint32_t row, uint32_t column) {
    return weights_[transposed_ ? Cell(column, row) : Cell(row, column)];
  }

  // The greatest sum, in O(fewer * fewer * more) time.
  int64_t Solve();

  // The same for a step a cell read. Empty if the budget runs out.
  std::optional<int64_t> Solve(Budget& budget);

  // The rest is about the last solution.

  // The shorter side is paired in full, at weight zero if need be. What is left
  // of the longer side gets kNone.
  uint32_t ColumnOf(uint32_t row) const {
    return transposed_ ? owners_[row] : partners_[row];
  }

  // An assignment with this pair falls short of the best by at least this much.
  int64_t Slack(uint32_t row, uint32_t column) const {
    return transposed_ ? Gap(column, row) : Gap(row, column);
  }

 private:
  // Inside, the members of the shorter side are "agents" and the others "jobs".
  size_t Cell(uint32_t agent, uint32_t job) const {
    return size_t{agent} * jobs_ + job;
  }
  int64_t Gap(uint32_t agent, uint32_t job) const {
    return profits_[agent] + prices_[job] - weights_[Cell(agent, job)];
  }

  void TakeBestFreeJob(uint32_t agent);
  bool Augment(uint32_t start, Budget& budget);
  size_t Relax(uint32_t agent, int64_t reached, size_t open);

  bool transposed_ = false;
  uint32_t agents_ = 0;
  uint32_t jobs_ = 0;
  std::vector<int64_t> weights_;
  // The dual solution: no gap is negative, and a pair's gap is zero.
  std::vector<int64_t> profits_;    // By agent.
  std::vector<int64_t> prices_;     // By job; zero while it is free.
  std::vector<uint32_t> partners_;  // By agent.
  std::vector<uint32_t> owners_;    // By job.
  // A search for a shortest augmenting path, by job.
  std::vector<int64_t> distances_;
  std::vector<uint32_t> reached_from_;
  std::vector<uint32_t> open_first_;  // The jobs, with the settled ones last.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_ASSIGNMENT_H_
