#include "server/rpc/rpc_server.h"

#include <deque>
#include <map>
#include <string>
#include <utility>

#include "core/base/files.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/stubs/logging.h"
#include "grpc/support/log.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/impl/codegen/server_callback_handlers.h"
#include "grpcpp/impl/service_type.h"
#include "server/rpc/reactor.h"
#include "server/telemetry/log.h"

namespace graphkin {
namespace {

// Registers methods as generated code would, so that reflection lists them, but
// takes each as a stream of raw bytes. On the wire that is the same.
class RawService : public grpc::Service {
 public:
  void Add(Dispatcher& dispatcher, const api::Method& method) {
    using grpc::ByteBuffer;
    namespace internal = grpc::internal;
    const int index = static_cast<int>(paths_.size());
    paths_.push_back(api::PathOf(*method.descriptor));
    AddMethod(new internal::RpcServiceMethod(
        paths_.back().c_str(), internal::RpcMethod::BIDI_STREAMING, nullptr));
    MarkMethodRawCallback(
        index, new internal::CallbackBidiHandler<ByteBuffer, ByteBuffer>(
                   [&](grpc::CallbackServerContext* context) {
                     return StartReactor(dispatcher, method, *context);
                   }));
  }

 private:
  std::deque<std::string> paths_;  // gRPC keeps only pointers.
};

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> CredentialsOf(
    const TlsFiles& tls) {
  if (tls.certificate.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options(
      tls.client_authority.empty()
          ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
          : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  auto& own = options.pem_key_cert_pairs.emplace_back();
  GK_ASSIGN_OR_RETURN(own.cert_chain,
                      ReadPemFile("--tls-cert", tls.certificate));
  GK_ASSIGN_OR_RETURN(own.private_key, ReadPemFile("--tls-key", tls.key));
  GK_ASSIGN_OR_RETURN(options.pem_root_certs,
                      ReadPemFile("--tls-client-ca", tls.client_authority));
  return grpc::SslServerCredentials(options);
}

void SetTransportOptions(grpc::ServerBuilder& builder) {
  // Otherwise a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // gRPC would take in a whole message before it refused it, just as we do, and
  // its error would not name our flag.
  builder.SetMaxReceiveMessageSize(-1);
  // It would inflate a message to any size before anyone could refuse it.
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
  // Pings end the calls of a client whose machine or network has gone.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
}

}  // namespace

struct RpcServer::State {
  Address address;
  std::map<std::string, RawService> services = {};
  std::unique_ptr<grpc::Server> server = nullptr;
};

absl::StatusOr<std::unique_ptr<RpcServer>> RpcServer::Start(
    Address address, const TlsFiles& tls, Dispatcher& dispatcher) {
  GK_ASSIGN_OR_RETURN(const auto credentials, CredentialsOf(tls));
  auto state = std::make_unique<State>(State{std::move(address)});
  for (const api::Method& method : dispatcher.methods()) {
    state->services[method.descriptor->service()->full_name()].Add(dispatcher,
                                                                   method);
  }
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  for (auto& [name, service] : state->services) {
    builder.RegisterService(&service);
  }
  SetTransportOptions(builder);
  const std::string wanted = state->address.ToString();
  builder.AddListeningPort(wanted, credentials, &state->address.port);
  state->server = builder.BuildAndStart();
  if (state->server == nullptr) {
    return absl::UnavailableError("cannot listen for gRPC on " + wanted +
                                  "; is the port in use?");
  }
  for (const auto& [name, service] : state->services) {
    state->server->GetHealthCheckService()->SetServingStatus(name, false);
  }
  state->server->GetHealthCheckService()->SetServingStatus(false);
  return std::unique_ptr<RpcServer>(new RpcServer(std::move(state)));
}

RpcServer::RpcServer(std::unique_ptr<State> state) : state_(std::move(state)) {}

RpcServer::~RpcServer() { Stop({}); }

const Address& RpcServer::address() const { return state_->address; }

void RpcServer::ReportServing() {
  state_->server->GetHealthCheckService()->SetServingStatus(true);
}

void RpcServer::Stop(std::chrono::milliseconds grace) {
  state_->server->GetHealthCheckService()->Shutdown();
  state_->server->Shutdown(std::chrono::system_clock::now() + grace);
}

void CaptureRpcLog() {
  // Its other messages are traces, which would show tokens.
  gpr_set_log_function([](gpr_log_func_args* entry) {
    if (entry->severity != GPR_LOG_SEVERITY_ERROR) return;
    Log(LogLevel::kWarning, entry->message, {{"from", "grpc"}});
  });
  // What protobuf would log is about a bad request, whose caller is told.
  google::protobuf::SetLogHandler(nullptr);
}

}  // namespace graphkin
