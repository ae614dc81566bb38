#include <algorithm>
#include <functional>
#include <stop_token>
#include <utility>

#include "client/cpp/transport.h"
#include "core/base/thread_pool.h"
#include "server/api/method.h"

namespace graphkin {
namespace {

class EmbeddedExchange : public Exchange {
 public:
  EmbeddedExchange(std::unique_ptr<api::Call> call, ThreadPool& pool,
                   const CallOptions& options)
      : call_(std::move(call)),
        cancellation_(options.deadline),
        context_{&pool, &cancellation_},
        on_stop_(options.stop, [this] { cancellation_.Cancel(); }) {}

  absl::Status Send(const api::Message& request, bool /*last*/) override {
    GK_RETURN_IF_ERROR(context_.Check());
    return CatchExceptions([&] { return call_->Receive(request, context_); });
  }

  absl::StatusOr<bool> Receive(api::Message& response) override {
    if (!more_) return false;
    GK_RETURN_IF_ERROR(context_.Check());
    response.Clear();
    GK_RETURN_IF_ERROR(CatchExceptions([&]() -> absl::Status {
      GK_ASSIGN_OR_RETURN(more_, call_->Respond(response, context_));
      return absl::OkStatus();
    }));
    return true;
  }

 private:
  std::unique_ptr<api::Call> call_;
  Cancellation cancellation_;
  const Context context_;
  std::stop_callback<std::function<void()>> on_stop_;
  bool more_ = true;
};

class Embedded : public Transport {
 public:
  // The calling thread works too.
  explicit Embedded(size_t threads) : pool_(threads - 1, 0) {}

  std::unique_ptr<Exchange> Open(const api::Message& request,
                                 const CallOptions& options) override {
    const auto method = std::ranges::find(methods_, api::MethodTaking(request),
                                          &api::Method::descriptor);
    return std::make_unique<EmbeddedExchange>(method->start(catalog_), pool_,
                                              options);
  }

  absl::Status CheckHealth(const CallOptions& /*options*/) override {
    return absl::OkStatus();
  }

 private:
  const api::Methods methods_ = api::AllMethods();
  Catalog catalog_;
  ThreadPool pool_;
};

}  // namespace

std::shared_ptr<Transport> EmbeddedTransport(const EmbeddedOptions& options) {
  return std::make_shared<Embedded>(options.threads == 0 ? AvailableCores()
                                                         : options.threads);
}

}  // namespace graphkin
