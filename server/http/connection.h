// httplib reads a request's head for as long, and as far, as the client likes.
// These servers carry its connections themselves, within limits.

#ifndef GRAPHKIN_SERVER_HTTP_CONNECTION_H_
#define GRAPHKIN_SERVER_HTTP_CONNECTION_H_

#include <cstddef>
#include <memory>

#include "absl/status/statusor.h"
#include "server/dispatch/tls.h"

namespace httplib {
class Server;
struct Request;
}  // namespace httplib

namespace graphkin {

// A server that takes one request on each of up to `max_connections`
// connections at a time. It compresses nothing and ignores ranges. Once it is
// stopped, no connection waits long for its client.
absl::StatusOr<std::unique_ptr<httplib::Server>> NewBoundedServer(
    const TlsFiles& tls, size_t max_connections);

// Whether the client of a request that is being handled has closed its end.
bool ClientHasLeft(const httplib::Request& request);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_CONNECTION_H_
