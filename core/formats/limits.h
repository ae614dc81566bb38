// What readers refuse. docs/formats.md states the same numbers.

#ifndef GRAPHKIN_CORE_FORMATS_LIMITS_H_
#define GRAPHKIN_CORE_FORMATS_LIMITS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/base/status.h"

namespace graphkin {

inline constexpr size_t kMebibyte = size_t{1} << 20;

// A line, a cell of a table, or a tag or text of XML.
inline constexpr size_t kMaxLineBytes = 256 * kMebibyte;

// What must be held at once: one graph, or a file that cannot be read in parts.
inline constexpr size_t kMaxRecordBytes = 1024 * kMebibyte;

// Brackets, elements or subgraphs within each other.
inline constexpr size_t kMaxNesting = 256;

// Many items may share the name of an attribute, and every row has all columns.
inline constexpr size_t kMaxAttributeNameBytes = 1024;
inline constexpr size_t kMaxColumns = 1024;

// What is made of text that comes from memory, and so may come from anyone.
inline constexpr uint64_t kMaxBytesFromText = 256 * kMebibyte;

// Through gzip, or through defaults and prefixes, a file may grow to this many
// times its size, and kFreelyUnpacked more.
inline constexpr uint64_t kMaxUnpackRatio = 500;
inline constexpr uint64_t kFreelyUnpacked = 32 * kMebibyte;

constexpr uint64_t MaxExpansion(uint64_t bytes) {
  return kFreelyUnpacked + kMaxUnpackRatio * bytes;
}

inline absl::Status ExpandsTooFar() {
  return InvalidArgument("expands to more than the limit of {} times its size",
                         kMaxUnpackRatio);
}

inline absl::Status CheckAttributeName(std::string_view name) {
  if (name.size() <= kMaxAttributeNameBytes) return absl::OkStatus();
  return InvalidArgument(
      "the name of an attribute is longer than the limit of {} bytes",
      kMaxAttributeNameBytes);
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_LIMITS_H_
