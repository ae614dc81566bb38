#include "server/rpc/reactor.h"

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>

#include "google/protobuf/arena.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "grpcpp/alarm.h"
#include "server/dispatch/served_call.h"
#include "server/rpc/wire.h"

namespace graphkin {
namespace {

using Clock = Cancellation::Clock;

Clock::time_point DeadlineOf(const grpc::CallbackServerContext& context) {
  const auto left = context.deadline() - std::chrono::system_clock::now();
  if (left > std::chrono::years(1)) return Clock::time_point::max();
  return Clock::now() + left;
}

std::string_view MetadataOf(const grpc::CallbackServerContext& context,
                            const char* key) {
  const auto found = context.client_metadata().find(key);
  if (found == context.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

// Cancels a call at `time` unless this is gone by then: for a call that waits
// for its client, and so has no step that could notice.
class Cutoff {
 public:
  Cutoff(grpc::CallbackServerContext& rpc, Clock::time_point time) {
    target_->rpc = &rpc;
    alarm_.Set(std::chrono::system_clock::now() + (time - Clock::now()),
               [target = target_](bool fired) {
                 const std::lock_guard lock(target->mutex);
                 if (fired && target->rpc != nullptr) target->rpc->TryCancel();
               });
  }

  ~Cutoff() {
    const std::lock_guard lock(target_->mutex);
    target_->rpc = nullptr;
  }

  Cutoff(const Cutoff&) = delete;
  Cutoff& operator=(const Cutoff&) = delete;

 private:
  struct Target {
    std::recursive_mutex mutex;  // Cancelling can end the call on this thread.
    grpc::CallbackServerContext* rpc = nullptr;
  };

  const std::shared_ptr<Target> target_ = std::make_shared<Target>();
  grpc::Alarm alarm_;
};

// Exactly one read, write or step is under way at a time, so only the
// cancellation is shared between threads.
class Reactor final : public RawReactor {
 public:
  Reactor(Dispatcher& dispatcher, const api::Method& method,
          grpc::CallbackServerContext& context)
      : method_(method),
        rpc_(context),
        call_(std::make_shared<ServedCall>(
            dispatcher, method,
            ServedCall::Envelope{MetadataOf(context, "x-request-id"),
                                 DeadlineOf(context)})) {
    context.AddTrailingMetadata("x-request-id", call_->id());
    if (call_->out_of_time() != Clock::time_point::max()) {
      // A little later, so that a step that runs can still name the limit.
      cutoff_.emplace(context, call_->out_of_time() + std::chrono::seconds(2));
    }
    const absl::Status admitted =
        call_->Admit(MetadataOf(context, "authorization"));
    admitted.ok() ? StartRead(&buffer_) : Finish(Conclude(admitted));
  }

 private:
  // What to ask of gRPC after a step.
  enum class Next : uint8_t { kRead, kWrite, kWriteLast };

  void OnReadDone(bool ok) override {
    if (ok) {
      has_request_ = true;
      const absl::Status held = call_->Hold(buffer_.Length());
      held.ok() ? Schedule<&Reactor::Receive>() : Finish(Conclude(held));
    } else if (rpc_.IsCancelled()) {
      Abandon();
    } else if (has_request_) {
      Schedule<&Reactor::Respond>();
    } else {
      Finish(Conclude(InvalidArgument("the call has no request")));
    }
  }

  void OnWriteDone(bool ok) override {
    ok ? Schedule<&Reactor::Respond>() : Abandon();
  }

  void OnCancel() override { call_->Cancel(); }
  void OnDone() override { delete this; }

  void Abandon() {
    call_->Cancel();
    Finish(Conclude(call_->Check()));
  }

  template <absl::StatusOr<Next> (Reactor::*kStep)()>
  void Schedule() {
    call_->Schedule(
        [this]() -> absl::Status {
          GK_ASSIGN_OR_RETURN(next_, (this->*kStep)());
          return absl::OkStatus();
        },
        [this](const absl::Status& status) { GoOn(status); });
  }

  // Ends in a call to gRPC, after which this may be gone.
  void GoOn(const absl::Status& status) {
    if (!status.ok()) {
      Finish(Conclude(status));
    } else if (next_ == Next::kRead) {
      StartRead(&buffer_);
    } else if (next_ == Next::kWrite) {
      StartWrite(&buffer_);
    } else {
      StartWriteAndFinish(&buffer_, {}, Conclude(status));
    }
  }

  absl::StatusOr<Next> Receive() {
    grpc::Slice bytes;
    if (!buffer_.TrySingleSlice(&bytes).ok() &&
        !buffer_.DumpToSingleSlice(&bytes).ok()) {
      return InvalidArgument("the request cannot be read");
    }
    buffer_.Clear();
    request_arena_.Reset();
    api::Message& request = *method_.request->New(&request_arena_);
    GK_RETURN_IF_ERROR(ParseRequest(
        {reinterpret_cast<const char*>(bytes.begin()), bytes.size()}, request));
    GK_RETURN_IF_ERROR(call_->Receive(request));
    return method_.descriptor->client_streaming() ? Next::kRead : Respond();
  }

  absl::StatusOr<Next> Respond() {
    google::protobuf::Arena arena;
    api::Message& response = *method_.response->New(&arena);
    GK_ASSIGN_OR_RETURN(const bool more, call_->Respond(response));
    std::string bytes;
    if (!response.SerializeToString(&bytes)) {
      return absl::ResourceExhaustedError(
          "the answer is larger than 2 GiB; ask in smaller batches");
    }
    const grpc::Slice slice(bytes);
    buffer_ = grpc::ByteBuffer(&slice, 1);
    return more ? Next::kWrite : Next::kWriteLast;
  }

  grpc::Status Conclude(const absl::Status& outcome) {
    const absl::Status status =
        call_->Conclude(outcome, [&] { return rpc_.peer(); });
    return {static_cast<grpc::StatusCode>(status.code()), WireMessage(status)};
  }

  const api::Method& method_;
  grpc::CallbackServerContext& rpc_;
  google::protobuf::Arena request_arena_;
  const std::shared_ptr<ServedCall> call_;
  std::optional<Cutoff> cutoff_;
  grpc::ByteBuffer buffer_;
  Next next_ = Next::kRead;
  bool has_request_ = false;
};

}  // namespace

RawReactor* StartReactor(Dispatcher& dispatcher, const api::Method& method,
                         grpc::CallbackServerContext& context) {
  return new Reactor(dispatcher, method, context);
}

}  // namespace graphkin
