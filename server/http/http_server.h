#ifndef GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_
#define GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_

#include <atomic>
#include <memory>
#include <thread>

#include "absl/status/statusor.h"
#include "core/base/address.h"
#include "server/metrics/metrics.h"

namespace httplib {
class Server;
}  // namespace httplib

namespace graphkin {

// Serves /metrics, /healthz and /readyz until it is destroyed.
class HttpServer {
 public:
  // Port 0 takes any free one. `metrics` must outlive the server.
  static absl::StatusOr<std::unique_ptr<HttpServer>> Start(
      Address address, const Metrics& metrics);

  ~HttpServer();

  const Address& address() const { return address_; }

  // It starts as not ready.
  void SetReady(bool ready) { ready_ = ready; }

 private:
  HttpServer(Address address, const Metrics& metrics);

  Address address_;
  std::atomic<bool> ready_ = false;
  std::atomic<bool> stopped_ = false;
  std::unique_ptr<httplib::Server> server_;
  std::jthread listener_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_
