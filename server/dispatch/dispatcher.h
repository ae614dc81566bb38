#ifndef GRAPHKIN_SERVER_DISPATCH_DISPATCHER_H_
#define GRAPHKIN_SERVER_DISPATCH_DISPATCHER_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>

#include "core/base/quota.h"
#include "core/base/thread_pool.h"
#include "core/store/catalog.h"
#include "server/api/method.h"
#include "server/dispatch/access.h"
#include "server/dispatch/limits.h"
#include "server/telemetry/metrics.h"

namespace graphkin {

// What the calls of one server share, whichever port they come in by.
// Thread-safe.
class Dispatcher {
 public:
  enum class Phase : uint8_t { kLoading, kServing, kStopping };

  Dispatcher(size_t threads, const Limits& limits, Access access);

  const api::Methods& methods() const { return methods_; }
  const Limits& limits() const { return limits_; }
  const Access& access() const { return access_; }
  Catalog& catalog() { return catalog_; }
  ThreadPool& pool() { return pool_; }

  // New calls are taken only while serving.
  Phase phase() const { return phase_; }
  void SetPhase(Phase phase) { phase_ = phase; }

  std::string RenderMetrics() const;

 private:
  friend class ServedCall;

  std::string NewRequestId();

  const api::Methods methods_ = api::AllMethods();
  const Limits limits_;
  const Access access_;
  std::atomic<Phase> phase_ = Phase::kLoading;
  std::atomic<uint64_t> request_number_;
  Quota pending_bytes_;
  Metrics metrics_;
  Catalog catalog_;
  ThreadPool pool_;  // Last, since its tasks use all the rest.
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_DISPATCHER_H_
