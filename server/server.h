#ifndef GRAPHKIN_SERVER_SERVER_H_
#define GRAPHKIN_SERVER_SERVER_H_

#include <chrono>
#include <memory>

#include "server/http/http_server.h"
#include "server/options.h"
#include "server/rpc/rpc_server.h"

namespace graphkin {

// A whole running server.
class Server {
 public:
  // Opens the ports. Until Load is done, only health and metrics are answered.
  static absl::StatusOr<std::unique_ptr<Server>> Listen(
      const ServerOptions& options);

  // Reads the data to start from, and then takes calls. Call it once.
  absl::Status Load(const Cancellation* cancellation = nullptr);

  // With the ports that were really taken.
  const Address& rpc_address() const { return rpc_->address(); }
  const Address& http_address() const { return http_->address(); }

  // Takes no more calls, and cancels those that outlast `grace`.
  void Stop(std::chrono::milliseconds grace);

 private:
  Server(const ServerOptions& options, Access access);

  const StartData data_;
  Dispatcher dispatcher_;
  std::unique_ptr<HttpServer> http_;
  std::unique_ptr<RpcServer> rpc_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_SERVER_H_
