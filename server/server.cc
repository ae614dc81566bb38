#include "server/server.h"

namespace graphkin {

absl::StatusOr<std::unique_ptr<Server>> Server::Start(
    const ServerOptions& options) {
  std::unique_ptr<Server> server(new Server(options));
  GK_ASSIGN_OR_RETURN(server->http_,
                      HttpServer::Start(options.http, server->metrics_));
  GK_ASSIGN_OR_RETURN(
      server->rpc_,
      RpcServer::Start(options.rpc, options.max_message_bytes,
                       {server->catalog_, server->pool_, server->metrics_}));
  server->http_->SetReady(true);
  return server;
}

void Server::Stop(std::chrono::milliseconds grace) {
  http_->SetReady(false);
  rpc_->Stop(grace);
}

}  // namespace graphkin
