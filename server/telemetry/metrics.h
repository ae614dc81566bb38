#ifndef GRAPHKIN_SERVER_TELEMETRY_METRICS_H_
#define GRAPHKIN_SERVER_TELEMETRY_METRICS_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "core/base/thread_pool.h"
#include "core/store/catalog.h"

namespace graphkin {

// What the server tells Prometheus; docs/operations.md lists it. Thread-safe.
class Metrics {
 public:
  // The state that others keep.
  struct Sources {
    struct Limit {
      const char* flag;
      uint64_t value;
    };

    const Catalog& catalog;
    const ThreadPool& pool;
    bool ready;
    uint64_t pending_bytes;
    std::vector<Limit> limits;
  };

  // Calls are recorded by their position in `methods`.
  explicit Metrics(std::span<const std::string> methods);
  ~Metrics();

  void RecordCall(size_t method, absl::StatusCode code, double seconds,
                  uint64_t inexact_answers);

  // In Prometheus's text format.
  std::string Render(const Sources& sources) const;

 private:
  struct Calls;

  std::unique_ptr<Calls> calls_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_TELEMETRY_METRICS_H_
