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

  // Also fires at `deadline`.
  explicit Cancellation(Clock::time_point deadline) : deadline_(deadline) {}

  void Cancel() { cancelled_.store(true, std::memory_order_relaxed); }

  // OK while the work is wanted, then DEADLINE_EXCEEDED or CANCELLED.
  absl::Status Check() const {
    if (deadline_ != Clock::time_point::max() && Clock::now() >= deadline_) {
      return absl::DeadlineExceededError("the deadline passed");
    }
    if (cancelled_.load(std::memory_order_relaxed)) {
      return absl::CancelledError("the call was cancelled");
    }
    return absl::OkStatus();
  }

 private:
  std::atomic<bool> cancelled_ = false;
  Clock::time_point deadline_ = Clock::time_point::max();
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_CANCELLATION_H_
