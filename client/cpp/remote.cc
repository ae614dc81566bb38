#include <algorithm>
#include <chrono>
#include <functional>
#include <stop_token>
#include <utility>

#include "absl/strings/ascii.h"
#include "client/cpp/transport.h"
#include "core/base/address.h"
#include "core/base/text.h"
#include "google/protobuf/wrappers.pb.h"
#include "grpcpp/generic/generic_stub.h"
#include "grpcpp/grpcpp.h"
#include "grpcpp/impl/codegen/proto_utils.h"
#include "server/api/method.h"

namespace graphkin {
namespace {

using Stub = grpc::TemplatedGenericStub<api::Message, api::Message>;

// Every kind of call is a stream both ways on the wire. One operation runs at a
// time, and is waited for.
class RemoteExchange : public Exchange {
 public:
  RemoteExchange(Stub& stub, const std::string& address,
                 const std::string& path, const std::string& token,
                 const CallOptions& options)
      : address_(address),
        on_stop_(options.stop, [this] { context_.TryCancel(); }) {
    using std::chrono::steady_clock;
    if (options.deadline != steady_clock::time_point::max()) {
      context_.set_deadline(std::chrono::system_clock::now() +
                            (options.deadline - steady_clock::now()));
    }
    if (!token.empty())
      context_.AddMetadata("authorization", "Bearer " + token);
    // The headers go with the first request, so starting has nothing to await.
    context_.set_initial_metadata_corked(true);
    stream_ = stub.PrepareCall(&context_, path, &queue_);
    stream_->StartCall(nullptr);
  }

  ~RemoteExchange() override {
    if (has_sent_ && !finished_) {
      context_.TryCancel();
      Finish().IgnoreError();
    }
    queue_.Shutdown();
    while (Await()) {
    }
  }

  absl::Status Send(const api::Message& request, bool last) override {
    has_sent_ = true;
    if (last) {
      stream_->WriteLast(request, {}, this);
    } else {
      stream_->Write(request, this);
    }
    // Receive will find out why a last write failed, or that it did no harm.
    if (Await() || last) return absl::OkStatus();
    GK_RETURN_IF_ERROR(Finish());
    return absl::InternalError("the server ended the upload early");
  }

  absl::StatusOr<bool> Receive(api::Message& response) override {
    stream_->Read(&response, this);
    if (Await()) return true;
    GK_RETURN_IF_ERROR(Finish());
    return false;
  }

 private:
  bool Await() {
    void* tag = nullptr;
    bool ok = false;
    return queue_.Next(&tag, &ok) && ok;
  }

  absl::Status Finish() {
    finished_ = true;
    grpc::Status status;
    stream_->Finish(&status, this);
    Await();
    absl::Status result(static_cast<absl::StatusCode>(status.error_code()),
                        status.error_message());
    if (!absl::IsUnavailable(result)) return result;
    return At("cannot reach a graphkin server at " + Printable(address_),
              result);
  }

  const std::string& address_;
  grpc::CompletionQueue queue_;
  grpc::ClientContext context_;
  std::stop_callback<std::function<void()>> on_stop_;
  std::unique_ptr<grpc::ClientAsyncReaderWriter<api::Message, api::Message>>
      stream_;
  bool has_sent_ = false;
  bool finished_ = false;
};

// For a call that cannot be made.
class RefusedExchange : public Exchange {
 public:
  explicit RefusedExchange(absl::Status status) : status_(std::move(status)) {}

  absl::Status Send(const api::Message& /*request*/, bool /*last*/) override {
    return status_;
  }
  absl::StatusOr<bool> Receive(api::Message& /*response*/) override {
    return status_;
  }

 private:
  absl::Status status_;
};

std::shared_ptr<grpc::ChannelCredentials> CredentialsFor(
    const std::optional<TlsOptions>& tls) {
  if (!tls) return grpc::InsecureChannelCredentials();
  return grpc::SslCredentials({tls->authority, tls->key, tls->certificate});
}

std::shared_ptr<grpc::Channel> OpenChannel(const std::string& target,
                                           const ConnectOptions& options) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  const auto address = Address::Parse(target);
  // A proxy from the environment would take "this machine" to mean its own.
  if (address.ok() && address->IsLoopback()) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  return grpc::CreateCustomChannel(
      address.ok() && address->IsLoopback() ? address->ToString() : target,
      CredentialsFor(options.tls), arguments);
}

class Remote : public Transport {
 public:
  Remote(const std::string& address, const ConnectOptions& options)
      : address_(address),
        token_(absl::StripAsciiWhitespace(options.token)),
        stub_(OpenChannel(address, options)) {}

  std::unique_ptr<Exchange> Open(const api::Message& request,
                                 const CallOptions& options) override {
    // gRPC would abort the process.
    if (!std::ranges::all_of(token_, absl::ascii_isgraph)) {
      return std::make_unique<RefusedExchange>(
          InvalidArgument("a token is printable ASCII, with no spaces"));
    }
    return std::make_unique<RemoteExchange>(
        stub_, address_, api::PathOf(*api::MethodTaking(request)), token_,
        options);
  }

  absl::Status CheckHealth(const CallOptions& options) override {
    // On the wire, the request is empty and the response is one number.
    constexpr int kServing = 1;
    google::protobuf::Int32Value message;
    RemoteExchange exchange(stub_, address_, "/grpc.health.v1.Health/Check", "",
                            options);
    GK_RETURN_IF_ERROR(exchange.Send(message, true));
    for (bool more = true; more;) {
      GK_ASSIGN_OR_RETURN(more, exchange.Receive(message));
    }
    if (message.value() == kServing) return absl::OkStatus();
    return absl::UnavailableError(
        fmt::format("the server at {} is loading its data, or stopping",
                    Printable(address_)));
  }

 private:
  const std::string address_;
  const std::string token_;
  Stub stub_;
};

}  // namespace

std::shared_ptr<Transport> RemoteTransport(const std::string& address,
                                           const ConnectOptions& options) {
  return std::make_shared<Remote>(address, options);
}

}  // namespace graphkin
