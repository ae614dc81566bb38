#include "core/base/assignment.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace graphkin {

void Assignment::Reset(uint32_t rows, uint32_t columns) {
  transposed_ = rows > columns;
  agents_ = std::min(rows, columns);
  jobs_ = std::max(rows, columns);
  weights_.assign(size_t{rows} * columns, 0);
}

int64_t Assignment::Solve() {
  Budget unlimited(Budget::kUnlimited);
  return Solve(unlimited).value_or(0);
}

std::optional<int64_t> Assignment::Solve(Budget& budget) {
  if (!budget.Spend(weights_.size())) return std::nullopt;
  profits_.resize(agents_);
  partners_.assign(agents_, kNone);
  prices_.assign(jobs_, 0);
  owners_.assign(jobs_, kNone);
  for (uint32_t agent = 0; agent < agents_; ++agent) TakeBestFreeJob(agent);
  for (uint32_t agent = 0; agent < agents_; ++agent) {
    if (partners_[agent] == kNone && !Augment(agent, budget)) {
      return std::nullopt;
    }
  }
  int64_t sum = 0;
  for (uint32_t agent = 0; agent < agents_; ++agent) {
    sum += weights_[Cell(agent, partners_[agent])];
  }
  return sum;
}

// Most agents can have a job that they like best, and need no search.
void Assignment::TakeBestFreeJob(uint32_t agent) {
  const int64_t* row = &weights_[Cell(agent, 0)];
  const int64_t best = profits_[agent] = *std::max_element(row, row + jobs_);
  for (uint32_t job = 0; job < jobs_; ++job) {
    if (row[job] == best && owners_[job] == kNone) {
      owners_[job] = agent;
      partners_[agent] = job;
      return;
    }
  }
}

// Dijkstra's algorithm over the gaps, from `start` to the nearest free job.
bool Assignment::Augment(uint32_t start, Budget& budget) {
  distances_.assign(jobs_, std::numeric_limits<int64_t>::max());
  reached_from_.resize(jobs_);
  open_first_.resize(jobs_);
  std::iota(open_first_.begin(), open_first_.end(), 0);
  size_t open = jobs_;
  int64_t reached = 0;
  uint32_t job = kNone;
  for (uint32_t agent = start; agent != kNone; agent = owners_[job]) {
    if (!budget.Spend(open)) return false;
    const size_t nearest = Relax(agent, reached, open);
    std::swap(open_first_[nearest], open_first_[--open]);
    job = open_first_[open];
    reached = distances_[job];
  }

  profits_[start] -= reached;
  for (size_t i = open + 1; i < jobs_; ++i) {
    const uint32_t settled = open_first_[i];
    prices_[settled] += reached - distances_[settled];
    profits_[owners_[settled]] -= reached - distances_[settled];
  }
  while (job != kNone) {
    owners_[job] = reached_from_[job];
    job = std::exchange(partners_[reached_from_[job]], job);
  }
  return true;
}

// Returns the position of the nearest open job. A free one wins a tie, as it
// ends the search.
size_t Assignment::Relax(uint32_t agent, int64_t reached, size_t open) {
  size_t nearest = 0;
  int64_t least = std::numeric_limits<int64_t>::max();
  for (size_t i = 0; i < open; ++i) {
    const uint32_t job = open_first_[i];
    const int64_t distance = reached + Gap(agent, job);
    if (distance < distances_[job]) {
      distances_[job] = distance;
      reached_from_[job] = agent;
    }
    if (distances_[job] < least ||
        (distances_[job] == least && owners_[job] == kNone)) {
      least = distances_[job];
      nearest = i;
    }
  }
  return nearest;
}

}  // namespace graphkin
