#ifndef GRAPHKIN_CORE_FORMATS_TEXT_DECODER_H_
#define GRAPHKIN_CORE_FORMATS_TEXT_DECODER_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace graphkin {

// Turns blocks of bytes into UTF-8 whose lines end in LF.
//
// Without a byte-order mark, the first block that is not all ASCII decides: it
// is UTF-8 if any of it is, and else Windows-1252. What contradicts that later
// is a fault, so damaged UTF-8 is not taken for another encoding.
class TextDecoder {
 public:
  // Adds to `out`, at a fault all that comes before it. Errors name no place.
  // The first block must be the last too, or have at least 8 bytes.
  absl::Status Decode(std::string_view block, bool is_last, std::string& out);

  // Copies what is not valid in UTF-8 text, in place of failing.
  void TolerateInvalidBytes() { tolerant_ = true; }

  bool is_windows_1252() const { return encoding_ == Encoding::kWindows1252; }

 private:
  enum class Encoding : uint8_t {
    kUnknown,
    kAsciiSoFar,
    kUtf8,
    kWindows1252,
    kUtf16Little,
    kUtf16Big,
  };

  // These remove what they have used from `bytes`.
  absl::Status ReadMark(std::string_view& bytes);
  absl::Status Convert(std::string_view& bytes, bool is_last, std::string& out);
  absl::Status FromUtf16(std::string_view& bytes, bool is_last,
                         std::string& out) const;

  void UnifyLineEnds(std::string& out, size_t from);

  Encoding encoding_ = Encoding::kUnknown;
  bool tolerant_ = false;
  bool after_return_ = false;
  std::string held_;  // Part of a character, from the end of the last block.
};

// `code` must be a Unicode scalar value.
void AppendUtf8(char32_t code, std::string& out);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_TEXT_DECODER_H_
