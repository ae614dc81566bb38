// Unicode, and showing users' text safely.

#ifndef GRAPHKIN_CORE_BASE_TEXT_H_
#define GRAPHKIN_CORE_BASE_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace graphkin {

// The offset of the first byte that is not valid UTF-8, or npos.
size_t FindInvalidUtf8(std::string_view text);

inline bool IsUtf8(std::string_view text) {
  return FindInvalidUtf8(text) == std::string_view::npos;
}

// `text` in Unicode NFC. Invalid UTF-8 comes back unchanged.
std::string ToNfc(std::string_view text);

// `text` with control characters, direction overrides and invalid bytes written
// as escapes, so that it stays on one line and cannot steer a terminal.
std::string Printable(std::string_view text);

// Printable `text` in double quotes, cut short if it is very long.
std::string Quote(std::string_view text);

// The columns that printable `text` takes on a terminal.
size_t DisplayWidth(std::string_view text);

// "1 graph", "2 graphs". `plural` is only needed where adding an s is wrong.
std::string Counted(uint64_t count, std::string_view noun,
                    std::string_view plural = {});

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_TEXT_H_
