#ifndef GRAPHKIN_SERVER_METRICS_METRICS_H_
#define GRAPHKIN_SERVER_METRICS_METRICS_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "core/base/thread_pool.h"
#include "core/store/catalog.h"

namespace graphkin {

// What the server tells Prometheus; docs/server.md lists it. Thread-safe.
class Metrics {
 public:
  // Both must outlive this.
  Metrics(const Catalog& catalog, const ThreadPool& pool);
  ~Metrics();

  void RecordCall(const std::string& method, absl::StatusCode code,
                  double seconds);

  // In Prometheus's text format.
  std::string Render() const;

 private:
  struct Calls;

  const Catalog& catalog_;
  const ThreadPool& pool_;
  std::unique_ptr<Calls> calls_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_METRICS_METRICS_H_
