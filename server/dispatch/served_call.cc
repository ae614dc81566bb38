#include "server/dispatch/served_call.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "server/dispatch/inexact.h"
#include "server/telemetry/log.h"

namespace graphkin {
namespace {

constexpr double kSecondsWorthLogging = 1;

// Names are the texts that are safe in headers and logs.
bool IsPlain(std::string_view text) {
  return !text.empty() && CheckName(text).ok();
}

ServedCall::Clock::time_point After(ServedCall::Clock::time_point start,
                                    uint64_t seconds) {
  return seconds == 0 ? ServedCall::Clock::time_point::max()
                      : start + std::chrono::seconds(seconds);
}

std::string SubjectOf(const api::Message& request) {
  for (const char* name : {"dataset", "name", "ontology"}) {
    const auto* field = request.GetDescriptor()->FindFieldByName(name);
    if (field == nullptr ||
        field->type() != google::protobuf::FieldDescriptor::TYPE_STRING)
      continue;
    std::string value = request.GetReflection()->GetString(request, field);
    if (IsPlain(value)) return value;
  }
  return {};
}

LogLevel LevelOf(const absl::Status& status, bool writes, double seconds) {
  if (absl::IsInternal(status)) return LogLevel::kError;
  if (absl::IsResourceExhausted(status) || absl::IsUnauthenticated(status) ||
      absl::IsPermissionDenied(status)) {
    return LogLevel::kWarning;
  }
  return !status.ok() || writes || seconds >= kSecondsWorthLogging
             ? LogLevel::kInfo
             : LogLevel::kDebug;
}

}  // namespace

ServedCall::ServedCall(Dispatcher& dispatcher, const api::Method& method,
                       const Envelope& envelope)
    : dispatcher_(dispatcher),
      method_(method),
      id_(IsPlain(envelope.request_id) ? std::string(envelope.request_id)
                                       : dispatcher.NewRequestId()),
      out_of_time_(After(started_, dispatcher.limits().max_seconds)),
      cancellation_(std::min(envelope.deadline, out_of_time_)),
      context_{&dispatcher.pool(), &cancellation_},
      bytes_(dispatcher.pending_bytes_) {}

absl::Status ServedCall::Admit(std::string_view authorization) {
  GK_RETURN_IF_ERROR(dispatcher_.access().Check(
      authorization, method_.writes ? Right::kWrite : Right::kRead));
  switch (dispatcher_.phase()) {
    case Dispatcher::Phase::kLoading:
      return absl::UnavailableError("the server is still loading its data");
    case Dispatcher::Phase::kStopping:
      return absl::UnavailableError("the server is stopping");
    case Dispatcher::Phase::kServing:
      call_ = method_.start(dispatcher_.catalog());
  }
  return absl::OkStatus();
}

absl::Status ServedCall::Hold(uint64_t bytes) {
  const Limits& limits = dispatcher_.limits();
  if (bytes > limits.max_message_bytes) {
    return absl::ResourceExhaustedError(fmt::format(
        "the message has {} bytes, and the limit is {} (--max-message-bytes)",
        bytes, limits.max_message_bytes));
  }
  if (bytes_.Grow(bytes)) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      fmt::format("unfinished calls have sent more than the limit of {} bytes "
                  "(--max-pending-bytes); upload in parts, or try again later",
                  limits.max_pending_bytes));
}

void ServedCall::Schedule(
    std::function<absl::Status()> step,
    const std::function<void(const absl::Status&)>& then) {
  auto task = [this, step = std::move(step), then] {
    const absl::Status status = Check();
    then(status.ok() ? CatchExceptions(step) : status);
  };
  // The pool may still hold this after `then` has ended the call.
  auto shed = [weak = weak_from_this()] {
    if (const auto call = weak.lock()) {
      call->shed_ = true;
      call->Cancel();
    }
  };
  ThreadPool& pool = dispatcher_.pool();
  if (std::exchange(queued_once_, true)) {
    pool.Submit(std::move(task), std::move(shed));
  } else if (!pool.TrySubmit(std::move(task), std::move(shed))) {
    then(absl::ResourceExhaustedError(fmt::format(
        "the queue is at its limit of {} (--max-queue); try again later",
        dispatcher_.limits().max_queue)));
  }
}

absl::Status ServedCall::Receive(api::Message& request) {
  if (subject_.empty()) subject_ = SubjectOf(request);
  GK_RETURN_IF_ERROR(ApplyLimits(
      dispatcher_.limits(), method_.descriptor->client_streaming(), request));
  return call_->Receive(request, context_);
}

absl::StatusOr<bool> ServedCall::Respond(api::Message& response) {
  GK_ASSIGN_OR_RETURN(const bool more, call_->Respond(response, context_));
  inexact_answers_ += CountInexact(response);
  return more;
}

absl::Status ServedCall::Explain(const absl::Status& status) const {
  const Limits& limits = dispatcher_.limits();
  if (absl::IsCancelled(status) && shed_) {
    return absl::ResourceExhaustedError(
        fmt::format("this is a long request, and those that are running are at "
                    "their limit of {} (--max-long-requests); try again later",
                    limits.max_long_requests));
  }
  if (absl::IsDeadlineExceeded(status) && Clock::now() >= out_of_time_) {
    return absl::ResourceExhaustedError(fmt::format(
        "the call took longer than the limit of {} s (--max-seconds)",
        limits.max_seconds));
  }
  return status;
}

absl::Status ServedCall::Conclude(absl::Status status,
                                  absl::FunctionRef<std::string()> peer) {
  call_.reset();
  status = Explain(status);
  const double seconds =
      std::chrono::duration<double>(Clock::now() - started_).count();
  dispatcher_.metrics_.RecordCall(&method_ - dispatcher_.methods().data(),
                                  status.code(), seconds, inexact_answers_);
  const LogLevel level = LevelOf(status, method_.writes, seconds);
  if (IsLogged(level)) {
    Log(level, "call",
        {{"request_id", id_},
         {"method", method_.descriptor->name()},
         {"name", subject_},
         {"code", absl::StatusCodeToString(status.code())},
         {"seconds", std::round(seconds * 1e6) / 1e6},
         {"peer", peer()},
         {"error", MessageOf(status)}});
  }
  return status;
}

}  // namespace graphkin
