#include "core/formats/readers/python_dict.h"

#include <algorithm>

#include "core/formats/words.h"

namespace graphkin {
namespace {

// Up to the first `end` that is in no brackets.
size_t BareSize(std::string_view text, char end) {
  size_t size = 0;
  for (int depth = 0; size < text.size(); ++size) {
    const char c = text[size];
    if (c == end && depth == 0) break;
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
  }
  return size;
}

// Removes a string or a bare value, and the `end` after it if more follows.
std::optional<std::string_view> TakeLiteral(std::string_view& text, char end) {
  std::string_view literal;
  if (text.starts_with('\'') || text.starts_with('"')) {
    const size_t close = text.find(text[0], 1);
    if (close == std::string_view::npos) return std::nullopt;
    literal = text.substr(1, close - 1);
    text.remove_prefix(close + 1);
  } else {
    literal = text.substr(0, BareSize(text, end));
    text.remove_prefix(literal.size());
    if (literal.empty()) return std::nullopt;
    if (literal == "None") literal = {};
  }
  if (!text.empty() && text[0] != end) return std::nullopt;
  text = Trimmed(text.substr(std::min<size_t>(1, text.size())));
  return literal;
}

}  // namespace

std::optional<DictEntries> ReadPythonDict(std::string_view text) {
  if (!text.starts_with('{') || !text.ends_with('}') ||
      text.find('\\') != std::string_view::npos) {
    return std::nullopt;
  }
  text = Trimmed(text.substr(1, text.size() - 2));
  DictEntries entries;
  while (!text.empty()) {
    const auto key = TakeLiteral(text, ':');
    const auto value = TakeLiteral(text, ',');
    if (!key || !value) return std::nullopt;
    entries.emplace_back(*key, *value);
  }
  return entries;
}

}  // namespace graphkin
