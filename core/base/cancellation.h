#ifndef GRAPHKIN_CORE_BASE_CANCELLATION_H_
#define GRAPHKIN_CORE_BASE_CANCELLATION_H_

#include <atomic>
#include <chrono>

#include "absl/status/status.h"

namespace graphkin {

// Tells running work that nobody waits for it any more. Thread-safe.
class Cancellation {
 public:
  using Clock = std::chrono::steady_clock;

  Cancellation() = default;

  // Also fires at `deadline`, and when `parent` does. `parent` may be null and
  // must outlive this.
  explicit Cancellation(Clock::time_point deadline,
                        const Cancellation* parent = nullptr)
      : deadline_(deadline), parent_(parent) {}

  void Cancel() { cancelled_.store(true, std::memory_order_relaxed); }

  // OK while the work is wanted, then DEADLINE_EXCEEDED or CANCELLED.
  absl::Status Check() const {
    if (deadline_ != Clock::time_point::max() && Clock::now() >= deadline_) {
      return absl::DeadlineExceededError("the deadline passed");
    }
    if (cancelled_.load(std::memory_order_relaxed)) {
      return absl::CancelledError("the call was cancelled");
    }
    return parent_ == nullptr ? absl::OkStatus() : parent_->Check();
  }

 private:
  std::atomic<bool> cancelled_ = false;
  Clock::time_point deadline_ = Clock::time_point::max();
  const Cancellation* parent_ = nullptr;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_CANCELLATION_H_
