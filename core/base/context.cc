#include "core/base/context.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <new>
#include <utility>

#include "core/base/interruption.h"
#include "core/base/thread_pool.h"

namespace graphkin {

absl::Status Context::ForEach(
    size_t count, absl::FunctionRef<absl::Status(size_t)> body) const {
  std::mutex mutex;
  std::atomic<size_t> first_failed = count;
  absl::Status error;
  const auto run = [&](size_t item) {
    if (item > first_failed) return;
    const InterruptibleScope scope(cancellation);
    absl::Status status = Check();
    if (status.ok()) status = CatchExceptions([&] { return body(item); });
    if (status.ok()) return;
    const std::lock_guard lock(mutex);
    if (item < first_failed) {
      first_failed = item;
      error = std::move(status);
    }
  };
  if (pool != nullptr) {
    pool->ParallelFor(count, run);
  } else {
    for (size_t item = 0; item < count; ++item) run(item);
  }
  return error;
}

absl::Status Context::ForEachRun(
    size_t count, size_t grain,
    absl::FunctionRef<absl::Status(size_t, size_t)> body) const {
  return ForEach((count + grain - 1) / grain, [&](size_t run) {
    return body(run * grain, std::min(count, (run + 1) * grain));
  });
}

absl::Status CatchExceptions(absl::FunctionRef<absl::Status()> work) {
  try {
    return work();
  } catch (const Interruption& interruption) {
    return interruption.status;
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("out of memory");
  } catch (const std::exception& error) {
    return absl::InternalError(error.what());
  }
}

}  // namespace graphkin
