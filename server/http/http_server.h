#ifndef GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_
#define GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_

#include <atomic>
#include <chrono>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/address.h"
#include "server/dispatch/dispatcher.h"
#include "server/dispatch/tls.h"
#include "server/http/gateway.h"
#include "server/http/site_guard.h"

namespace httplib {
class Server;
}  // namespace httplib

namespace graphkin {

// Serves health, metrics, the console and the API as JSON until it is
// destroyed.
class HttpServer {
 public:
  // Port 0 takes any free one. `host_names` are SiteGuard's. `dispatcher` must
  // outlive the server.
  static absl::StatusOr<std::unique_ptr<HttpServer>> Start(
      Address address, const TlsFiles& tls, std::vector<std::string> host_names,
      Dispatcher& dispatcher);

  // Cancels the calls that are running.
  ~HttpServer();

  const Address& address() const { return address_; }

  // Waits for the calls that are running, and cancels those that outlast
  // `deadline`.
  void Drain(std::chrono::steady_clock::time_point deadline);

 private:
  HttpServer(Address address, std::unique_ptr<httplib::Server> server,
             std::vector<std::string> host_names, Dispatcher& dispatcher);

  absl::Status Listen();
  void AddRoutes();

  // Answers a request that must not be routed, before its body is read.
  bool Intercept(const httplib::Request& request,
                 httplib::Response& response) const;
  void Get(const httplib::Request& request, httplib::Response& response) const;

  Address address_;
  Dispatcher& dispatcher_;
  const SiteGuard guard_;
  Gateway gateway_;
  std::atomic<bool> stopped_ = false;
  std::unique_ptr<httplib::Server> server_;
  std::jthread listener_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_HTTP_HTTP_SERVER_H_
