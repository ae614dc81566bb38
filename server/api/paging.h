#ifndef GRAPHKIN_SERVER_API_PAGING_H_
#define GRAPHKIN_SERVER_API_PAGING_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "absl/status/statusor.h"

namespace graphkin::api {

// Applies the default and the maximum.
absl::StatusOr<size_t> PageSize(int32_t asked);

// A part of a computed list. Positions in such a list hold only for one
// revision of the dataset, so a token names that too.
struct Page {
  static absl::StatusOr<Page> Read(int32_t size, const std::string& token,
                                   uint64_t revision);

  std::string NextToken() const;

  size_t offset;
  size_t size;
  uint64_t revision;
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_PAGING_H_
