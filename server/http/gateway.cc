#include "server/http/gateway.h"

#include <algorithm>
#include <chrono>
#include <future>
#include <memory>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "core/base/address.h"
#include "core/base/text.h"
#include "google/protobuf/arena.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "google/protobuf/util/json_util.h"
#include "httplib.h"
#include "server/dispatch/served_call.h"
#include "server/http/connection.h"
#include "server/http/reply.h"

namespace graphkin {
namespace {

constexpr std::chrono::milliseconds kPeerPoll(50);

// No form of another site can send this type unasked.
bool IsJsonType(const std::string& type) {
  return absl::AsciiStrToLower(absl::StripAsciiWhitespace(
             type.substr(0, type.find(';')))) == "application/json";
}

absl::Status FromJson(const std::string& json, api::Message& request) {
  const auto parsed = google::protobuf::util::JsonStringToMessage(
      json.empty() ? "{}" : json, &request);
  if (parsed.ok()) return absl::OkStatus();
  constexpr size_t kMaxCause = 300;
  return InvalidArgument(
      "the body is not a {} in JSON: {}", request.GetDescriptor()->name(),
      Printable(std::string(parsed.message()).substr(0, kMaxCause)));
}

absl::StatusOr<std::string> ToJson(const api::Message& response) {
  google::protobuf::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;  // A score of 0 is an answer.
  std::string json;
  const auto printed =
      google::protobuf::util::MessageToJsonString(response, &json, options);
  if (!printed.ok()) return absl::InternalError(printed.ToString());
  return json += '\n';
}

}  // namespace

// One request and its answer.
class Gateway::Exchange {
 public:
  Exchange(Gateway& gateway, const api::Method& method,
           const httplib::Request& request)
      : gateway_(gateway),
        request_(request),
        call_(std::make_shared<ServedCall>(
            gateway.dispatcher_, method,
            ServedCall::Envelope{request.get_header_value("X-Request-Id")})),
        place_(gateway.calls_) {}

  void Run(const httplib::ContentReader& body, httplib::Response& response) {
    absl::Status status = Admit();
    if (status.ok()) status = Read(body);
    if (status.ok()) status = Await();
    status = call_->Conclude(status, [&] {
      return Address{request_.remote_addr, request_.remote_port}.ToString();
    });
    response.set_header("X-Request-Id", call_->id());
    if (!status.ok()) return ReplyWithError(status, response, http_status_);
    response.body = std::move(json_);
    response.set_header("Content-Type", kJsonType);
  }

 private:
  absl::Status Refuse(int http_status, absl::Status status) {
    http_status_ = http_status;
    return status;
  }

  absl::Status Admit() {
    GK_RETURN_IF_ERROR(
        call_->Admit(request_.get_header_value("Authorization")));
    if (call_->method().descriptor->server_streaming()) {
      return absl::UnimplementedError(
          "this method answers with a stream, which needs gRPC");
    }
    if (!IsJsonType(request_.get_header_value("Content-Type"))) {
      return Refuse(415,
                    InvalidArgument(
                        "send the header \"Content-Type: application/json\""));
    }
    // The size of such a body is not known until it is too late.
    if (request_.has_header("Content-Encoding")) {
      return Refuse(415, InvalidArgument("send the body without compression"));
    }
    if (request_.has_header("Transfer-Encoding") ||
        !absl::SimpleAtoi(request_.get_header_value("Content-Length"),
                          &size_)) {
      return Refuse(411,
                    InvalidArgument(
                        "send the body with a Content-Length, not in chunks"));
    }
    if (size_ > gateway_.dispatcher_.limits().max_message_bytes)
      http_status_ = 413;
    GK_RETURN_IF_ERROR(call_->Hold(size_));
    if (place_.Grow(1)) return absl::OkStatus();
    return absl::ResourceExhaustedError(
        fmt::format("{} calls over HTTP are under way, which is the limit; try "
                    "again later, or use gRPC",
                    kMaxCalls));
  }

  absl::Status Read(const httplib::ContentReader& body) {
    const bool whole = size_ == 0 || body([&](const char* bytes, size_t count) {
                         json_.append(bytes, count);
                         return json_.size() <= size_ && !gateway_.cancelled_;
                       });
    return whole
               ? absl::OkStatus()
               : InvalidArgument("the body is shorter than its Content-Length");
  }

  absl::Status Await() {
    // Shared, since set_value may still be running when this thread wakes.
    const auto done = std::make_shared<std::promise<absl::Status>>();
    std::future<absl::Status> outcome = done->get_future();
    call_->Schedule(
        [this] { return Answer(); },
        [done](const absl::Status& status) { done->set_value(status); });
    while (outcome.wait_for(kPeerPoll) != std::future_status::ready) {
      if (gateway_.cancelled_ || ClientHasLeft(request_)) call_->Cancel();
    }
    return outcome.get();
  }

  absl::Status Answer() {
    api::Message& request = *call_->method().request->New(&arena_);
    api::Message& response = *call_->method().response->New(&arena_);
    GK_RETURN_IF_ERROR(FromJson(json_, request));
    GK_RETURN_IF_ERROR(call_->Receive(request));
    GK_RETURN_IF_ERROR(call_->Respond(response).status());
    GK_ASSIGN_OR_RETURN(json_, ToJson(response));
    return absl::OkStatus();
  }

  Gateway& gateway_;
  const httplib::Request& request_;
  google::protobuf::Arena arena_;
  const std::shared_ptr<ServedCall> call_;
  Quota::Share place_;
  uint64_t size_ = 0;
  std::string json_;  // The request, and then the answer.
  int http_status_ = 0;
};

void Gateway::Handle(const httplib::Request& request,
                     httplib::Response& response,
                     const httplib::ContentReader& body) {
  const api::Methods& methods = dispatcher_.methods();
  const auto method = std::ranges::find(
      methods, request.path,
      [](const api::Method& one) { return api::PathOf(*one.descriptor); });
  if (method != methods.end())
    return Exchange(*this, *method, request).Run(body, response);
  ReplyWithError(NotFound("there is no method at {}; their paths look like "
                          "/graphkin.v1.QueryService/Search",
                          Quote(request.path)),
                 response);
}

}  // namespace graphkin
