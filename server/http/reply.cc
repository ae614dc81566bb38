#include "server/http/reply.h"

#include "core/base/status.h"
#include "httplib.h"
#include "nlohmann/json.hpp"

namespace graphkin {
namespace {

// As google.rpc.Code has them.
int HttpStatusOf(absl::StatusCode code) {
  using enum absl::StatusCode;
  switch (code) {
    case kInvalidArgument:
    case kFailedPrecondition:
    case kOutOfRange:
      return 400;
    case kUnauthenticated:
      return 401;
    case kPermissionDenied:
      return 403;
    case kNotFound:
      return 404;
    case kAborted:
    case kAlreadyExists:
      return 409;
    case kResourceExhausted:
      return 429;
    case kCancelled:
      return 499;
    case kUnimplemented:
      return 501;
    case kUnavailable:
      return 503;
    case kDeadlineExceeded:
      return 504;
    default:
      return 500;
  }
}

}  // namespace

void ReplyWithError(const absl::Status& status, httplib::Response& response,
                    int http_status) {
  response.status =
      http_status != 0 ? http_status : HttpStatusOf(status.code());
  if (absl::IsUnauthenticated(status))
    response.set_header("WWW-Authenticate", "Bearer");
  nlohmann::json body;
  body["error"]["code"] = response.status;
  body["error"]["status"] = absl::StatusCodeToString(status.code());
  body["error"]["message"] = MessageOf(status);
  response.set_content(
      body.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) +
          '\n',
      kJsonType);
}

}  // namespace graphkin
