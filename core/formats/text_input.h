#ifndef GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_
#define GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_

#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace graphkin {

// UTF-8 text, read a line at a time. Lines may end in LF or CRLF, and a
// byte-order mark is skipped.
class TextInput {
 public:
  // "-" is standard input.
  static absl::StatusOr<TextInput> Open(const std::string& path);
  static TextInput FromText(std::string name, std::string text);

  // The next line, valid until the next call, or nothing at the end.
  absl::StatusOr<std::optional<std::string_view>> NextLine();

  // Printable, for messages.
  const std::string& name() const { return name_; }

  // The number of the latest line, from 1.
  uint64_t line() const { return line_number_; }

  // "name:line".
  std::string Place(uint64_t line) const;
  std::string Place() const { return Place(line_number_); }

  // How much has been read, from 0 to 1, if the size is known.
  std::optional<double> progress() const;

 private:
  TextInput(std::string name, std::unique_ptr<std::istream> stream,
            uint64_t size);

  absl::Status CheckEncoding() const;

  std::string name_;
  std::unique_ptr<std::istream> stream_;
  uint64_t size_;  // 0 if unknown.
  uint64_t bytes_read_ = 0;
  uint64_t line_number_ = 0;
  std::string line_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_
