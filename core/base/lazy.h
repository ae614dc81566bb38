#ifndef GRAPHKIN_CORE_BASE_LAZY_H_
#define GRAPHKIN_CORE_BASE_LAZY_H_

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <utility>

#include "core/base/context.h"
#include "core/base/status.h"

namespace graphkin {

struct CacheCounters {
  std::atomic<uint64_t> hits = 0;
  std::atomic<uint64_t> misses = 0;
};

// A value that is computed on first use, once however many ask at a time. If
// the computing caller fails or is cancelled, the next one takes over.
// Thread-safe.
template <typename T>
class Lazy {
 public:
  // `compute` returns absl::StatusOr<T>. The result lives as long as this.
  template <typename Compute>
  absl::StatusOr<const T*> Get(const Context& context, CacheCounters& counters,
                               Compute compute) const {
    std::unique_lock lock(mutex_);
    while (computing_) {
      GK_RETURN_IF_ERROR(context.Check());
      done_.wait_for(lock, kCancellationPoll);
    }
    if (value_ != nullptr) {
      ++counters.hits;
      return value_.get();
    }
    ++counters.misses;
    computing_ = true;
    lock.unlock();

    std::unique_ptr<const T> made;
    absl::Status status = CatchExceptions([&]() -> absl::Status {
      GK_ASSIGN_OR_RETURN(T value, compute());
      made = std::make_unique<const T>(std::move(value));
      return absl::OkStatus();
    });

    lock.lock();
    computing_ = false;
    value_ = std::move(made);
    done_.notify_all();
    if (!status.ok()) return status;
    return value_.get();
  }

  // What the value's Bytes() gives, or 0 if it has not been computed.
  size_t Bytes() const {
    const std::lock_guard lock(mutex_);
    return value_ == nullptr ? 0 : value_->Bytes();
  }

 private:
  static constexpr std::chrono::milliseconds kCancellationPoll{10};

  mutable std::mutex mutex_;
  mutable std::condition_variable done_;
  mutable bool computing_ = false;
  mutable std::unique_ptr<const T> value_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_LAZY_H_
