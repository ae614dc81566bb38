#ifndef GRAPHKIN_SERVER_HTTP_REPLY_H_
#define GRAPHKIN_SERVER_HTTP_REPLY_H_

#include "absl/status/status.h"

namespace httplib {
struct Response;
}  // namespace httplib

namespace graphkin {

// With the charset, httplib does not spend seconds compressing a large answer.
inline constexpr const char* kJsonType = "application/json; charset=utf-8";

// Answers {"error": {"code": 404, "status": "NOT_FOUND", "message": ...}}.
// `http_status` is for where HTTP has a more telling one than the code's own.
void ReplyWithError(const absl::Status& status, httplib::Response& response,
                    int http_status = 0);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_REPLY_H_
