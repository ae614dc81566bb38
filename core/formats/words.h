// Small steps of parsing that the formats share.

#ifndef GRAPHKIN_CORE_FORMATS_WORDS_H_
#define GRAPHKIN_CORE_FORMATS_WORDS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace graphkin {

// Without white space at its ends, no-break spaces included.
std::string_view Trimmed(std::string_view text);

// Removes the blanks at its start: spaces, tabs, and the no-break spaces that
// text from a web page has in their place.
void SkipBlanks(std::string_view& text);

// The size of the start of `text` that has no blank, and no byte that `ends`
// it.
size_t WordSize(std::string_view text, bool (*ends)(char) = nullptr);

// Removes and returns the first run of `text` that has no blank.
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
