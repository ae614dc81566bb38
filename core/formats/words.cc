#include "core/formats/words.h"

#include <algorithm>
#include <charconv>

#include "absl/strings/ascii.h"

namespace graphkin {
namespace {

constexpr std::string_view kNoBreakSpace = "\xc2\xa0";

// Of the blank that `text` starts with; 0 if there is none.
size_t BlankSize(std::string_view text) {
  if (text.starts_with(' ') || text.starts_with('\t')) return 1;
  return text.starts_with(kNoBreakSpace) ? kNoBreakSpace.size() : 0;
}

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

void SkipBlanks(std::string_view& text) {
  while (const size_t size = BlankSize(text)) text.remove_prefix(size);
}

size_t WordSize(std::string_view text, bool (*ends)(char)) {
  size_t size = 0;
  while (size < text.size() && BlankSize(text.substr(size)) == 0 &&
         (ends == nullptr || !ends(text[size]))) {
    ++size;
  }
  return size;
}

std::string_view TakeWord(std::string_view& text) {
  SkipBlanks(text);
  const std::string_view word = text.substr(0, WordSize(text));
  text.remove_prefix(word.size());
  return word;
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
