#ifndef GRAPHKIN_SERVER_HTTP_GATEWAY_H_
#define GRAPHKIN_SERVER_HTTP_GATEWAY_H_

#include <atomic>
#include <cstddef>

#include "core/base/quota.h"
#include "server/dispatch/dispatcher.h"

namespace httplib {
class ContentReader;
struct Request;
struct Response;
}  // namespace httplib

namespace graphkin {

// Serves the API as JSON: a POST to a method's gRPC path. Thread-safe.
class Gateway {
 public:
  // Each holds a thread of the HTTP server while it waits for its answer.
  static constexpr size_t kMaxCalls = 192;

  explicit Gateway(Dispatcher& dispatcher) : dispatcher_(dispatcher) {}

  void Handle(const httplib::Request& request, httplib::Response& response,
              const httplib::ContentReader& body);

  bool idle() const { return calls_.used() == 0; }

  // Ends the calls that are running, and all later ones.
  void CancelCalls() { cancelled_ = true; }

 private:
  class Exchange;

  Dispatcher& dispatcher_;
  Quota calls_{kMaxCalls};
  std::atomic<bool> cancelled_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_GATEWAY_H_
