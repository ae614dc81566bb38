#ifndef GRAPHKIN_SERVER_API_CALL_H_
#define GRAPHKIN_SERVER_API_CALL_H_

#include "absl/status/statusor.h"
#include "core/base/context.h"

namespace google::protobuf {
class Message;
}  // namespace google::protobuf

namespace graphkin::api {

using Message = google::protobuf::Message;

// One call of a method, in steps that never wait for the client: Receive for
// each request, at least one, then Respond until it returns false. Steps may
// run on different threads, one at a time. Do not go on after an error.
class Call {
 public:
  virtual ~Call() = default;

  // `request` must stay valid until the next Receive, or the last Respond.
  virtual absl::Status Receive(const Message& request,
                               const Context& context) = 0;

  // Fills in the empty `response`, and returns whether another follows.
  virtual absl::StatusOr<bool> Respond(Message& response,
                                       const Context& context) = 0;
};

// A Call that is written in terms of its own messages.
template <typename RequestType, typename ResponseType>
class TypedCall : public Call {
 public:
  using Request = RequestType;
  using Response = ResponseType;

  absl::Status Receive(const Message& request, const Context& context) final {
    return Take(static_cast<const Request&>(request), context);
  }

  absl::StatusOr<bool> Respond(Message& response,
                               const Context& context) final {
    return Give(static_cast<Response&>(response), context);
  }

 private:
  virtual absl::Status Take(const Request& request, const Context& context) = 0;
  virtual absl::StatusOr<bool> Give(Response& response,
                                    const Context& context) = 0;
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_CALL_H_
