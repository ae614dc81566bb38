// What readers refuse. docs/formats.md states the same numbers.

#ifndef GRAPHKIN_CORE_FORMATS_LIMITS_H_
#define GRAPHKIN_CORE_FORMATS_LIMITS_H_

#include <cstddef>
#include <cstdint>

namespace graphkin {

inline constexpr size_t kMebibyte = size_t{1} << 20;

// A line, a cell of a table, or a tag or text of XML.
inline constexpr size_t kMaxLineBytes = 256 * kMebibyte;

// What must be held at once: one graph, or a file that cannot be read in parts.
inline constexpr size_t kMaxRecordBytes = 1024 * kMebibyte;

// Brackets, elements or subgraphs within each other.
inline constexpr size_t kMaxNesting = 256;

// gzip may unpack to this many times its size, and always to kFreelyUnpacked.
inline constexpr uint64_t kMaxUnpackRatio = 500;
inline constexpr uint64_t kFreelyUnpacked = 32 * kMebibyte;

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_LIMITS_H_
