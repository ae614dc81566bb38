// Small steps of parsing that the formats share.

#ifndef GRAPHKIN_CORE_FORMATS_WORDS_H_
#define GRAPHKIN_CORE_FORMATS_WORDS_H_

#include <cstdint>
#include <optional>
#include <string_view>

namespace graphkin {

// Without white space at its ends, no-break spaces included.
std::string_view Trimmed(std::string_view text);

// Removes and returns the first run of `text` that has no space or tab.
std::string_view TakeWord(std::string_view& text);

// Removes and returns the first line of `text`, without its end.
std::string_view TakeLine(std::string_view& text);

// Whether they differ at most in the case of ASCII letters.
bool SameWord(std::string_view a, std::string_view b);

// Decimal, with an optional minus sign and nothing else.
std::optional<int64_t> WholeNumber(std::string_view text);

// Such as "7", "-0.5", "1e3" or "1,5".
bool IsNumeral(std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_WORDS_H_
