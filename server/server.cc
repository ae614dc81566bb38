#include "server/server.h"

#include <utility>

#include "server/preload.h"
#include "server/telemetry/log.h"

namespace graphkin {
namespace {

absl::StatusOr<Access> AccessFor(const ServerOptions& options) {
  const bool has_tokens =
      !options.write_token_file.empty() || !options.read_token_file.empty();
  const Address& exposed =
      options.rpc.IsLoopback() ? options.http : options.rpc;
  if (!exposed.IsLoopback() && !has_tokens && !options.anonymous) {
    return FailedPrecondition(
        "anyone who can reach {} could read and delete everything; give "
        "--write-token-file, or allow it with --allow-anonymous read or "
        "--allow-anonymous write",
        exposed.ToString());
  }
  if (!exposed.IsLoopback() && has_tokens && options.tls.certificate.empty()) {
    Log(LogLevel::kWarning,
        "tokens will cross the network unencrypted; see --tls-cert");
  }
  if (options.anonymous == Right::kWrite && has_tokens) {
    return FailedPrecondition(
        "with --allow-anonymous write, tokens would guard nothing");
  }
  Access access(
      options.anonymous.value_or(has_tokens ? Right::kNone : Right::kWrite));
  if (!options.write_token_file.empty()) {
    GK_RETURN_IF_ERROR(
        At("--write-token-file",
           access.AddTokenFile(options.write_token_file, Right::kWrite)));
  }
  if (!options.read_token_file.empty()) {
    GK_RETURN_IF_ERROR(
        At("--read-token-file",
           access.AddTokenFile(options.read_token_file, Right::kRead)));
  }
  return access;
}

}  // namespace

Server::Server(const ServerOptions& options, Access access)
    : data_(options.data),
      dispatcher_(options.threads, options.limits, std::move(access)) {}

absl::StatusOr<std::unique_ptr<Server>> Server::Listen(
    const ServerOptions& options) {
  GK_ASSIGN_OR_RETURN(Access access, AccessFor(options));
  std::unique_ptr<Server> server(new Server(options, std::move(access)));
  GK_ASSIGN_OR_RETURN(
      server->http_,
      HttpServer::Start(options.http, options.tls, options.host_names,
                        server->dispatcher_));
  GK_ASSIGN_OR_RETURN(server->rpc_, RpcServer::Start(options.rpc, options.tls,
                                                     server->dispatcher_));
  return server;
}

absl::Status Server::Load(const Cancellation* cancellation) {
  GK_RETURN_IF_ERROR(Preload(data_, dispatcher_.catalog(),
                             {&dispatcher_.pool(), cancellation}));
  dispatcher_.SetPhase(Dispatcher::Phase::kServing);
  rpc_->ReportServing();
  return absl::OkStatus();
}

void Server::Stop(std::chrono::milliseconds grace) {
  const auto deadline = std::chrono::steady_clock::now() + grace;
  dispatcher_.SetPhase(Dispatcher::Phase::kStopping);
  rpc_->Stop(grace);
  http_->Drain(deadline);
}

}  // namespace graphkin
