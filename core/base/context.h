#ifndef GRAPHKIN_CORE_BASE_CONTEXT_H_
#define GRAPHKIN_CORE_BASE_CONTEXT_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "core/base/cancellation.h"

namespace graphkin {

class ThreadPool;

// What one call runs with. Either part may be null: the call then runs on the
// caller's thread alone, or to its end.
struct Context {
  ThreadPool* pool = nullptr;
  const Cancellation* cancellation = nullptr;

  absl::Status Check() const {
    return cancellation == nullptr ? absl::OkStatus() : cancellation->Check();
  }

  // Calls `body` for 0 to count-1, in parallel. Returns the error of the lowest
  // item that failed, whatever the timing; items after it may be skipped.
  absl::Status ForEach(size_t count,
                       absl::FunctionRef<absl::Status(size_t)> body) const;

  // The same over runs [begin, end) of at most `grain` items.
  absl::Status ForEachRun(
      size_t count, size_t grain,
      absl::FunctionRef<absl::Status(size_t begin, size_t end)> body) const;
};

// Calls `work`, and turns an exception from it into an error.
absl::Status CatchExceptions(absl::FunctionRef<absl::Status()> work);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_CONTEXT_H_
