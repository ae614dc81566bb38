#ifndef GRAPHKIN_SERVER_DISPATCH_SERVED_CALL_H_
#define GRAPHKIN_SERVER_DISPATCH_SERVED_CALL_H_

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/quota.h"
#include "server/dispatch/dispatcher.h"

namespace graphkin {

// One call on its way through a server: the one place for tokens, limits,
// admission, cancellation, metrics and the log. An adapter admits it, schedules
// its steps one at a time, and concludes it once. It must be in a shared_ptr.
class ServedCall : public std::enable_shared_from_this<ServedCall> {
 public:
  using Clock = Cancellation::Clock;

  // What the caller says about the call.
  struct Envelope {
    std::string_view request_id = {};  // One is made up if this is unfit.
    Clock::time_point deadline = Clock::time_point::max();
  };

  // `method` is one of the dispatcher's.
  ServedCall(Dispatcher& dispatcher, const api::Method& method,
             const Envelope& envelope);

  const api::Method& method() const { return method_; }
  const std::string& id() const { return id_; }

  // When the server's own limit ends the call; the maximum if it has none.
  Clock::time_point out_of_time() const { return out_of_time_; }

  // Decided before any of the request is read.
  absl::Status Admit(std::string_view authorization);

  // Accounts for a message of this size until the call is destroyed.
  absl::Status Hold(uint64_t bytes);

  // Runs `step` on the pool, and then `then` with its outcome. If the queue is
  // full, `then` is called at once.
  void Schedule(std::function<absl::Status()> step,
                const std::function<void(const absl::Status&)>& then);

  // These are for steps, and work as api::Call's do.
  absl::Status Receive(api::Message& request);
  absl::StatusOr<bool> Respond(api::Message& response);

  // These two may be called from any thread, at any time.
  void Cancel() { cancellation_.Cancel(); }
  absl::Status Check() const { return cancellation_.Check(); }

  // Records the outcome, and returns it as the caller should hear it. `peer`
  // is asked only if the call is logged.
  absl::Status Conclude(absl::Status status,
                        absl::FunctionRef<std::string()> peer);

 private:
  absl::Status Explain(const absl::Status& status) const;

  Dispatcher& dispatcher_;
  const api::Method& method_;
  const std::string id_;
  const Clock::time_point started_ = Clock::now();
  const Clock::time_point out_of_time_;
  Cancellation cancellation_;
  const Context context_;
  Quota::Share bytes_;
  std::unique_ptr<api::Call> call_;
  std::string subject_;  // The dataset or ontology, for the log.
  uint64_t inexact_answers_ = 0;
  bool queued_once_ = false;
  std::atomic<bool> shed_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_SERVED_CALL_H_
