#ifndef GRAPHKIN_SERVER_RPC_RPC_SERVER_H_
#define GRAPHKIN_SERVER_RPC_RPC_SERVER_H_

#include <chrono>
#include <memory>

#include "absl/status/statusor.h"
#include "core/base/address.h"
#include "server/dispatch/dispatcher.h"
#include "server/dispatch/tls.h"

namespace graphkin {

// Serves the API, health and reflection over gRPC.
class RpcServer {
 public:
  // Port 0 takes any free one. `dispatcher` must outlive the server.
  static absl::StatusOr<std::unique_ptr<RpcServer>> Start(
      Address address, const TlsFiles& tls, Dispatcher& dispatcher);

  // Cancels the calls that are running.
  ~RpcServer();

  const Address& address() const;

  // Health checks say NOT_SERVING until this is called.
  void ReportServing();

  // Takes no more calls, and cancels those that outlast `grace`.
  void Stop(std::chrono::milliseconds grace);

 private:
  struct State;

  explicit RpcServer(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

// Makes gRPC's own messages part of our log.
void CaptureRpcLog();

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_RPC_RPC_SERVER_H_
