#ifndef GRAPHKIN_SERVER_DISPATCH_LIMITS_H_
#define GRAPHKIN_SERVER_DISPATCH_LIMITS_H_

#include <cstdint>

#include "absl/status/status.h"
#include "server/api/call.h"

namespace graphkin {

// Each is named after its flag, and docs/operations.md describes them.
struct Limits {
  uint64_t max_message_bytes = uint64_t{64} << 20;
  uint64_t max_pending_bytes = uint64_t{4} << 30;
  uint64_t max_text_bytes = uint64_t{256} << 10;
  uint64_t max_graph_size = 2'000'000;
  uint64_t max_batch = 10'000;
  uint64_t max_k = 10'000;
  uint64_t max_budget = 100'000'000'000;
  uint64_t max_seconds = 0;  // 0 for no limit.
  uint64_t max_queue = 1024;
  uint64_t max_long_requests = 64;
  uint64_t max_cache_bytes = uint64_t{512} << 20;
  uint64_t max_stored_bytes = uint64_t{4} << 30;
};

// Fails with RESOURCE_EXHAUSTED on a request that asks for more than `limits`
// allow, and gives it the limit as its budget where a default could be higher.
// It goes by the types and names of fields, so it holds for every method. The
// items of an `upload` are no batch.
absl::Status ApplyLimits(const Limits& limits, bool upload,
                         api::Message& request);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_LIMITS_H_
