// What a request gets where it does not say. Programs rely on these, so they do
// not change.

#ifndef GRAPHKIN_SERVER_API_DEFAULTS_H_
#define GRAPHKIN_SERVER_API_DEFAULTS_H_

#include <cstddef>
#include <cstdint>

namespace graphkin::api {

inline constexpr uint64_t kDefaultSubsumptionBudget = 100'000'000;
inline constexpr uint64_t kDefaultSearchK = 10;
inline constexpr uint64_t kDefaultExplainLimit = 5;
inline constexpr uint64_t kDefaultMaxIds = 1000;
inline constexpr uint64_t kDefaultPageSize = 100;
inline constexpr uint64_t kMaxPageSize = 1000;

// Where a stream's messages are cut, well below gRPC's usual limit of 4 MiB.
inline constexpr size_t kStreamMessageBytes = size_t{1} << 20;

constexpr uint64_t OrDefault(uint64_t given, uint64_t otherwise) {
  return given != 0 ? given : otherwise;
}

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_DEFAULTS_H_
