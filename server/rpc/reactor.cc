#include "server/rpc/reactor.h"

#include <chrono>
#include <memory>
#include <string_view>
#include <utility>

#include "google/protobuf/arena.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "server/rpc/wire.h"
#include "spdlog/spdlog.h"

namespace graphkin {
namespace {

using Clock = Cancellation::Clock;

Clock::time_point DeadlineOf(const grpc::CallbackServerContext& context) {
  const auto left = context.deadline() - std::chrono::system_clock::now();
  if (left > std::chrono::years(1)) return Clock::time_point::max();
  return Clock::now() + left;
}

// Exactly one read, write or step is under way at a time, so only the
// cancellation is shared between threads.
class Reactor final : public RawReactor {
 public:
  Reactor(const api::Method& method, const Backend& backend,
          grpc::CallbackServerContext& context)
      : method_(method),
        backend_(backend),
        rpc_(context),
        cancellation_(DeadlineOf(context)),
        call_(method.start(backend.catalog)) {
    StartRead(&buffer_);
  }

 private:
  // What to ask of gRPC after a step.
  enum class Next : uint8_t { kRead, kWrite, kWriteLast };
  using Step = absl::StatusOr<Next> (Reactor::*)();

  void OnReadDone(bool ok) override {
    if (ok) {
      Schedule(&Reactor::Receive);
    } else if (rpc_.IsCancelled()) {
      Abandon();
    } else if (admitted_) {
      Schedule(&Reactor::Respond);
    } else {
      Finish(Conclude(InvalidArgument("the call has no request")));
    }
  }

  void OnWriteDone(bool ok) override {
    ok ? Schedule(&Reactor::Respond) : Abandon();
  }

  void OnCancel() override { cancellation_.Cancel(); }
  void OnDone() override { delete this; }

  void Abandon() {
    cancellation_.Cancel();
    Finish(Conclude(cancellation_.Check()));
  }

  void Schedule(Step step) {
    const auto task = [this, step] { Run(step); };
    if (std::exchange(admitted_, true)) {
      backend_.pool.Submit(task);
    } else if (!backend_.pool.TrySubmit(task)) {
      Finish(Conclude(absl::ResourceExhaustedError(
          "too many requests are waiting (--max-queue); try again later")));
    }
  }

  // Ends in a call to gRPC, after which this may be gone.
  void Run(Step step) {
    Next next = Next::kRead;
    const absl::Status status = CatchExceptions([&]() -> absl::Status {
      GK_RETURN_IF_ERROR(cancellation_.Check());
      GK_ASSIGN_OR_RETURN(next, (this->*step)());
      return absl::OkStatus();
    });
    if (!status.ok()) {
      Finish(Conclude(status));
    } else if (next == Next::kRead) {
      StartRead(&buffer_);
    } else if (next == Next::kWrite) {
      StartWrite(&buffer_);
    } else {
      StartWriteAndFinish(&buffer_, {}, Conclude(status));
    }
  }

  absl::StatusOr<Next> Receive() {
    grpc::Slice bytes;
    if (!buffer_.TrySingleSlice(&bytes).ok() &&
        !buffer_.DumpToSingleSlice(&bytes).ok()) {
      return InvalidArgument("the request cannot be decompressed");
    }
    buffer_.Clear();
    request_arena_.Reset();
    api::Message& request = *method_.request->New(&request_arena_);
    GK_RETURN_IF_ERROR(ParseRequest(
        {reinterpret_cast<const char*>(bytes.begin()), bytes.size()}, request));
    GK_RETURN_IF_ERROR(call_->Receive(request, context_));
    return method_.descriptor->client_streaming() ? Next::kRead : Respond();
  }

  absl::StatusOr<Next> Respond() {
    google::protobuf::Arena arena;
    api::Message& response = *method_.response->New(&arena);
    GK_ASSIGN_OR_RETURN(const bool more, call_->Respond(response, context_));
    std::string bytes;
    if (!response.SerializeToString(&bytes)) {
      return absl::ResourceExhaustedError(
          "the answer is larger than 2 GiB; ask in smaller batches");
    }
    const grpc::Slice slice(bytes);
    buffer_ = grpc::ByteBuffer(&slice, 1);
    return more ? Next::kWrite : Next::kWriteLast;
  }

  grpc::Status Conclude(const absl::Status& status) {
    call_.reset();
    const std::string& name = method_.descriptor->name();
    const std::chrono::duration<double> took = Clock::now() - started_;
    backend_.metrics.RecordCall(name, status.code(), took.count());
    if (absl::IsInternal(status)) {
      spdlog::error("{} failed: {}", name, MessageOf(status));
    }
    return {static_cast<grpc::StatusCode>(status.code()), WireMessage(status)};
  }

  const api::Method& method_;
  const Backend& backend_;
  grpc::CallbackServerContext& rpc_;
  const Clock::time_point started_ = Clock::now();
  Cancellation cancellation_;
  const Context context_{&backend_.pool, &cancellation_};
  google::protobuf::Arena request_arena_;
  std::unique_ptr<api::Call> call_;
  grpc::ByteBuffer buffer_;
  bool admitted_ = false;
};

}  // namespace

RawReactor* StartReactor(const api::Method& method, const Backend& backend,
                         grpc::CallbackServerContext& context) {
  return new Reactor(method, backend, context);
}

}  // namespace graphkin
