#ifndef GRAPHKIN_CORE_FORMATS_BYTE_SOURCE_H_
#define GRAPHKIN_CORE_FORMATS_BYTE_SOURCE_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace graphkin {

// The bytes of a file, of standard input or of a string, unpacked if they are
// gzip. Errors do not name the file.
class ByteSource {
 public:
  static constexpr size_t kBlockBytes = size_t{1} << 16;

  // "-" is standard input.
  static absl::StatusOr<std::unique_ptr<ByteSource>> Open(
      const std::string& path);
  static std::unique_ptr<ByteSource> FromBytes(std::string bytes);

  virtual ~ByteSource() = default;

  // The next kBlockBytes, or fewer if they are the last. They are valid until
  // the next call.
  virtual absl::StatusOr<std::string_view> Read() = 0;

  // From 0 to 1, if the size is known.
  virtual std::optional<double> progress() const = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_BYTE_SOURCE_H_
