#ifndef GRAPHKIN_CORE_BASE_FILES_H_
#define GRAPHKIN_CORE_BASE_FILES_H_

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace graphkin {

// "cannot VERB PATH: CAUSE", with the cause and the code that `errno` implies.
absl::Status FileError(std::string_view verb, std::string_view path);

// All of a file of at most 1 MiB, such as a token or a key.
absl::StatusOr<std::string> ReadSmallFile(const std::string& path);

// The certificate or key that `flag` names; nothing if `path` is empty.
absl::StatusOr<std::string> ReadPemFile(std::string_view flag,
                                        const std::string& path);

// A file that appears whole or not at all: what was at its path stays until
// Commit. "-" is standard output, which cannot take anything back.
class OutputFile {
 public:
  static absl::StatusOr<std::unique_ptr<OutputFile>> Create(std::string path);

  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  absl::Status Write(std::string_view bytes);

  // Call it at most once, and write nothing after it.
  absl::Status Commit();

 private:
  OutputFile(std::string path, std::string draft, std::FILE* file);

  const std::string path_;
  std::string draft_;  // Empty if the bytes go straight to their place.
  std::FILE* file_;
};

// The same in one step.
absl::Status WriteWholeFile(std::string path, std::string_view bytes);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_FILES_H_
