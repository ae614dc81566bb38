#ifndef GRAPHKIN_SERVER_RPC_RPC_SERVER_H_
#define GRAPHKIN_SERVER_RPC_RPC_SERVER_H_

#include <chrono>
#include <memory>

#include "absl/status/statusor.h"
#include "core/base/address.h"
#include "core/base/thread_pool.h"
#include "core/store/catalog.h"
#include "server/metrics/metrics.h"

namespace graphkin {

// What calls work with. All of it must outlive the server.
struct Backend {
  Catalog& catalog;
  ThreadPool& pool;
  Metrics& metrics;
};

// Serves the API, health and reflection over gRPC.
class RpcServer {
 public:
  // Port 0 takes any free one.
  static absl::StatusOr<std::unique_ptr<RpcServer>> Start(Address address,
                                                          int max_message_bytes,
                                                          Backend backend);

  // Cancels the calls that are running.
  ~RpcServer();

  const Address& address() const;

  // Takes no more calls, and cancels those that outlast `grace`.
  void Stop(std::chrono::milliseconds grace);

 private:
  struct State;

  explicit RpcServer(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_RPC_RPC_SERVER_H_
