#include "server/rpc/rpc_server.h"

#include <deque>
#include <map>
#include <string>
#include <utility>

#include "google/protobuf/descriptor.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/impl/codegen/server_callback_handlers.h"
#include "grpcpp/impl/service_type.h"
#include "server/rpc/reactor.h"

namespace graphkin {
namespace {

// Registers methods as generated code would, so that reflection lists them, but
// takes each as a stream of raw bytes. On the wire that is the same.
class RawService : public grpc::Service {
 public:
  void Add(const api::Method& method, const Backend& backend) {
    using grpc::ByteBuffer;
    namespace internal = grpc::internal;
    const int index = static_cast<int>(paths_.size());
    paths_.push_back(api::PathOf(*method.descriptor));
    AddMethod(new internal::RpcServiceMethod(
        paths_.back().c_str(), internal::RpcMethod::BIDI_STREAMING, nullptr));
    MarkMethodRawCallback(
        index, new internal::CallbackBidiHandler<ByteBuffer, ByteBuffer>(
                   [&](grpc::CallbackServerContext* context) {
                     return StartReactor(method, backend, *context);
                   }));
  }

 private:
  std::deque<std::string> paths_;  // gRPC keeps only pointers.
};

}  // namespace

struct RpcServer::State {
  Address address;
  Backend backend;
  api::Methods methods = api::AllMethods();
  std::map<std::string, RawService> services = {};
  std::unique_ptr<grpc::Server> server = nullptr;
};

absl::StatusOr<std::unique_ptr<RpcServer>> RpcServer::Start(
    Address address, int max_message_bytes, Backend backend) {
  auto state = std::make_unique<State>(State{std::move(address), backend});
  for (const api::Method& method : state->methods) {
    state->services[method.descriptor->service()->full_name()].Add(
        method, state->backend);
  }
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  grpc::ServerBuilder builder;
  for (auto& [name, service] : state->services) {
    builder.RegisterService(&service);
  }
  // Otherwise a second server would silently share the port.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.SetMaxReceiveMessageSize(max_message_bytes);
  const std::string wanted = state->address.ToString();
  builder.AddListeningPort(wanted, grpc::InsecureServerCredentials(),
                           &state->address.port);
  state->server = builder.BuildAndStart();
  if (state->server == nullptr) {
    return absl::UnavailableError("cannot listen for gRPC on " + wanted +
                                  "; is the port in use?");
  }
  for (const auto& [name, service] : state->services) {
    state->server->GetHealthCheckService()->SetServingStatus(name, true);
  }
  return std::unique_ptr<RpcServer>(new RpcServer(std::move(state)));
}

RpcServer::RpcServer(std::unique_ptr<State> state) : state_(std::move(state)) {}

RpcServer::~RpcServer() { Stop({}); }

const Address& RpcServer::address() const { return state_->address; }

void RpcServer::Stop(std::chrono::milliseconds grace) {
  state_->server->GetHealthCheckService()->Shutdown();
  state_->server->Shutdown(std::chrono::system_clock::now() + grace);
}

}  // namespace graphkin
