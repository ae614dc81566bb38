#include "core/formats/words.h"

#include <algorithm>
#include <charconv>

#include "absl/strings/ascii.h"

namespace graphkin {
namespace {

constexpr std::string_view kNoBreakSpace = "\xc2\xa0";

bool IsBlank(char c) { return c == ' ' || c == '\t'; }

}  // namespace

std::string_view Trimmed(std::string_view text) {
  while (!text.empty()) {
    if (absl::ascii_isspace(text.front())) {
      text.remove_prefix(1);
    } else if (absl::ascii_isspace(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(kNoBreakSpace.size());
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      break;
    }
  }
  return text;
}

std::string_view TakeWord(std::string_view& text) {
  const auto* const begin = std::ranges::find_if_not(text, IsBlank);
  const auto* const end = std::find_if(begin, text.end(), IsBlank);
  text = {end, text.end()};
  return {begin, end};
}

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

bool SameWord(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, absl::ascii_tolower, absl::ascii_tolower);
}

std::optional<int64_t> WholeNumber(std::string_view text) {
  int64_t number = 0;
  const auto read = std::from_chars(text.begin(), text.end(), number);
  if (read.ec != std::errc() || read.ptr != text.end()) return std::nullopt;
  return number;
}

bool IsNumeral(std::string_view text) {
  return text.find_first_not_of("0123456789+-.,eE") == std::string_view::npos &&
         text.find_first_of("0123456789") < text.find_first_of("eE");
}

}  // namespace graphkin
