#include "server/dispatch/dispatcher.h"

#include <random>
#include <utility>
#include <vector>

#include "core/base/hash.h"
#include "google/protobuf/descriptor.h"

namespace graphkin {
namespace {

std::vector<std::string> NamesOf(const api::Methods& methods) {
  std::vector<std::string> names;
  names.reserve(methods.size());
  for (const api::Method& method : methods)
    names.push_back(method.descriptor->name());
  return names;
}

}  // namespace

Dispatcher::Dispatcher(size_t threads, const Limits& limits, Access access)
    : limits_(limits),
      access_(std::move(access)),
      request_number_(Mix(std::random_device()())),
      pending_bytes_(limits.max_pending_bytes),
      metrics_(NamesOf(methods_)),
      catalog_({limits.max_stored_bytes, limits.max_cache_bytes}),
      pool_(threads, limits.max_queue, limits.max_long_requests) {}

std::string Dispatcher::NewRequestId() {
  return fmt::format("{:016x}", Mix(++request_number_));
}

std::string Dispatcher::RenderMetrics() const {
  return metrics_.Render({catalog_,
                          pool_,
                          phase_ == Phase::kServing,
                          pending_bytes_.used(),
                          {{"max-queue", limits_.max_queue},
                           {"max-long-requests", limits_.max_long_requests},
                           {"max-pending-bytes", limits_.max_pending_bytes},
                           {"max-cache-bytes", limits_.max_cache_bytes},
                           {"max-stored-bytes", limits_.max_stored_bytes}}});
}

}  // namespace graphkin
