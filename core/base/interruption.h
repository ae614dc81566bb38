// Cancellation for a library whose only way out is a callback that gets no
// argument of ours. All other work polls a Budget or a Context.

#ifndef GRAPHKIN_CORE_BASE_INTERRUPTION_H_
#define GRAPHKIN_CORE_BASE_INTERRUPTION_H_

#include "absl/status/status.h"
#include "core/base/cancellation.h"

namespace graphkin {

// Thrown to end work with an error. CatchExceptions gives back its status.
struct Interruption {
  absl::Status status;
};

// While it lives, `cancellation` is the one of this thread's work. It may be
// null. Context::ForEach has one around each item.
class InterruptibleScope {
 public:
  explicit InterruptibleScope(const Cancellation* cancellation);
  ~InterruptibleScope();

  InterruptibleScope(const InterruptibleScope&) = delete;
  InterruptibleScope& operator=(const InterruptibleScope&) = delete;

 private:
  const Cancellation* outer_;
};

// Throws an Interruption if this thread's work is no longer wanted.
void ThrowIfInterrupted();

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_INTERRUPTION_H_
