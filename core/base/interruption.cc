#include "core/base/interruption.h"

#include <utility>

namespace graphkin {
namespace {

thread_local const Cancellation* current = nullptr;

}  // namespace

InterruptibleScope::InterruptibleScope(const Cancellation* cancellation)
    : outer_(std::exchange(current, cancellation)) {}

InterruptibleScope::~InterruptibleScope() { current = outer_; }

void ThrowIfInterrupted() {
  if (current == nullptr) return;
  if (absl::Status status = current->Check(); !status.ok()) {
    throw Interruption{std::move(status)};
  }
}

}  // namespace graphkin
