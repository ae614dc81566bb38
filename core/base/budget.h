#ifndef GRAPHKIN_CORE_BASE_BUDGET_H_
#define GRAPHKIN_CORE_BASE_BUDGET_H_

#include <algorithm>
#include <cstdint>
#include <limits>

#include "absl/status/status.h"
#include "core/base/cancellation.h"

namespace graphkin {

// The steps that one search may take. Counting steps, not time, makes the point
// where a search gives up the same on every run. Not thread-safe.
class Budget {
 public:
  static constexpr uint64_t kUnlimited = std::numeric_limits<uint64_t>::max();

  // `cancellation` may be null and must outlive this.
  explicit Budget(uint64_t steps, const Cancellation* cancellation = nullptr)
      : limit_(steps), cancellation_(cancellation) {
    ScheduleCheck();
  }

  // Takes `steps`, and returns whether the search may go on.
  bool Spend(uint64_t steps = 1) {
    spent_ += steps;
    return spent_ <= next_check_ || Check();
  }

  bool exhausted() const { return spent_ > limit_ || !status_.ok(); }
  uint64_t remaining() const { return exhausted() ? 0 : limit_ - spent_; }

  // Not OK if the search was stopped by its cancellation.
  const absl::Status& status() const { return status_; }

  // Runs `stage(Budget&)` on at most `steps` of this budget.
  template <typename Stage>
  auto Lend(uint64_t steps, Stage stage) {
    Budget part(std::min(steps, remaining()), cancellation_);
    auto result = stage(part);
    status_.Update(part.status_);
    spent_ += std::min(part.spent_, part.limit_);
    Check();
    return result;
  }

 private:
  static constexpr uint64_t kStepsBetweenChecks = 1 << 15;

  bool Check() {
    if (cancellation_ != nullptr) status_.Update(cancellation_->Check());
    ScheduleCheck();
    return !exhausted();
  }

  void ScheduleCheck() {
    next_check_ =
        exhausted() ? 0 : spent_ + std::min(remaining(), kStepsBetweenChecks);
  }

  uint64_t limit_;
  uint64_t spent_ = 0;
  uint64_t next_check_ = 0;
  const Cancellation* cancellation_;
  absl::Status status_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_BUDGET_H_
