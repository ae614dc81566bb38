#ifndef GRAPHKIN_SERVER_SERVER_H_
#define GRAPHKIN_SERVER_SERVER_H_

#include <chrono>
#include <cstddef>
#include <memory>

#include "server/http/http_server.h"
#include "server/rpc/rpc_server.h"

namespace graphkin {

struct ServerOptions {
  Address rpc = {"127.0.0.1", 7470};
  Address http = {"127.0.0.1", 7471};
  size_t threads = AvailableCores();
  size_t max_queue = 1024;
  int max_message_bytes = 128 << 20;
};

// A whole running server.
class Server {
 public:
  static absl::StatusOr<std::unique_ptr<Server>> Start(
      const ServerOptions& options);

  // With the ports that were really taken.
  const Address& rpc_address() const { return rpc_->address(); }
  const Address& http_address() const { return http_->address(); }

  // Takes no more calls, and cancels those that outlast `grace`.
  void Stop(std::chrono::milliseconds grace);

 private:
  explicit Server(const ServerOptions& options)
      : pool_(options.threads, options.max_queue) {}

  Catalog catalog_;
  ThreadPool pool_;
  Metrics metrics_{catalog_, pool_};
  std::unique_ptr<HttpServer> http_;
  std::unique_ptr<RpcServer> rpc_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_SERVER_H_
