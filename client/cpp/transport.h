#ifndef GRAPHKIN_CLIENT_CPP_TRANSPORT_H_
#define GRAPHKIN_CLIENT_CPP_TRANSPORT_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "graphkin/client.h"
#include "server/api/call.h"

namespace graphkin {

// The client's side of one call: Send once or more, then Receive until it
// returns false. Destroying it earlier cancels the call.
class Exchange {
 public:
  virtual ~Exchange() = default;

  // The last request must outlive the exchange.
  virtual absl::Status Send(const api::Message& request, bool last) = 0;

  // Replaces `response` and returns true, or returns false at the end.
  virtual absl::StatusOr<bool> Receive(api::Message& response) = 0;
};

// A way to reach the API. Thread-safe.
class Transport {
 public:
  virtual ~Transport() = default;

  // Starts a call of the method that takes the type of `request`.
  virtual std::unique_ptr<Exchange> Open(const api::Message& request,
                                         const CallOptions& options) = 0;

  virtual absl::Status CheckHealth(const CallOptions& options) = 0;
};

std::shared_ptr<Transport> EmbeddedTransport(const EmbeddedOptions& options);
std::shared_ptr<Transport> RemoteTransport(const std::string& address,
                                           const ConnectOptions& options);

}  // namespace graphkin

#endif  // GRAPHKIN_CLIENT_CPP_TRANSPORT_H_
