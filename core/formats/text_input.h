#ifndef GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_
#define GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace graphkin {

class ByteSource;
class TextDecoder;

// Text as people save it, handed out as UTF-8 whose lines end in LF. It unpacks
// gzip, decodes UTF-16 and Windows-1252, and drops a byte-order mark. Text that
// it returns has no NUL, and is valid until the next call that reads. Errors
// name the file; do not go on after one.
class TextInput {
 public:
  // "-" is standard input.
  static absl::StatusOr<TextInput> Open(const std::string& path);

  // `bytes` are what a file called `name` would hold. Nothing is opened.
  static TextInput FromText(std::string name, std::string bytes);

  TextInput(TextInput&&) noexcept;
  TextInput& operator=(TextInput&&) noexcept;
  ~TextInput();

  // The next line, without its end, or nothing at the end of the text.
  absl::StatusOr<std::optional<std::string_view>> NextLine();

  // Some more text, cut between any two characters; empty at the end.
  absl::StatusOr<std::string_view> NextBlock();

  // The next 64 KiB or so, which stay to be read. It stops short of a fault.
  std::string_view Peek();

  // Hands out bytes that are not UTF-8 as they are, so that only the records
  // that have them fail. Call it before reading.
  void TolerateInvalidBytes();

  // Printable, for messages.
  const std::string& name() const { return name_; }

  // Empty unless the text comes from a file.
  const std::string& path() const { return path_; }

  // Of "data/Cases.SDF.gz", these are "Cases" and "sdf".
  std::string stem() const;
  std::string extension() const;

  // The number of the latest line, from 1. Blocks count the lines they end.
  uint64_t line() const { return line_number_; }

  // "name:line".
  std::string Place(uint64_t line) const;
  std::string Place() const { return Place(line_number_); }

  // Of the text that has been decoded, which is somewhat ahead of the reading.
  uint64_t bytes() const { return dropped_ + buffer_.size(); }

  // Fails if `made` bytes are too many to make of the text so far. The error
  // names no place.
  absl::Status CheckGrowth(uint64_t made) const;

  // How much has been read, from 0 to 1, if the size is known.
  std::optional<double> progress() const;

  // Says so if the text so far was taken for Windows-1252, which is a guess.
  std::optional<std::string> EncodingWarning() const;

 private:
  TextInput(std::string name, std::string path,
            std::unique_ptr<ByteSource> source);

  std::string_view unread() const {
    return std::string_view(buffer_).substr(start_);
  }

  // Adds to the buffer. False at the end, or at a fault.
  bool Fill();

  // Why Fill returned false, once all text before the fault has been used.
  absl::Status Fault() const;

  std::string name_;
  std::string path_;
  std::unique_ptr<ByteSource> source_;
  std::unique_ptr<TextDecoder> decoder_;
  std::string buffer_;
  size_t start_ = 0;  // Of what is unread.
  uint64_t dropped_ = 0;
  bool is_from_memory_ = false;
  bool ended_ = false;
  absl::Status source_fault_;
  absl::Status text_fault_;
  uint64_t line_number_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_TEXT_INPUT_H_
