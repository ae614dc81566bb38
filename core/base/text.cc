#include "core/base/text.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "fmt/core.h"
#include "utf8proc.h"

namespace graphkin {
namespace {

constexpr size_t kMaxQuotedBytes = 200;

struct Character {
  int32_t code;  // Negative for a byte that starts no valid sequence.
  size_t bytes;
};

const utf8proc_uint8_t* Bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

Character FirstCharacter(std::string_view text) {
  if (Bytes(text)[0] < 0x80) return {text[0], 1};
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(Bytes(text), std::ssize(text), &code);
  if (bytes < 0) return {-1, 1};
  return {code, static_cast<size_t>(bytes)};
}

bool IsControl(int32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) ||
         (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

// Moves the first character of `text` to `out`, escaped if it must be.
void TakePrintable(std::string_view& text, std::string& out) {
  const Character c = FirstCharacter(text);
  if (c.code < 0) {
    out += fmt::format("\\x{:02x}", Bytes(text)[0]);
  } else if (c.code == '\n') {
    out += "\\n";
  } else if (c.code == '\t') {
    out += "\\t";
  } else if (IsControl(c.code)) {
    out += fmt::format("\\u{:04x}", c.code);
  } else {
    out += text.substr(0, c.bytes);
  }
  text.remove_prefix(c.bytes);
}

}  // namespace

size_t FindInvalidUtf8(std::string_view text) {
  for (size_t at = 0; at < text.size();) {
    const Character c = FirstCharacter(text.substr(at));
    if (c.code < 0) return at;
    at += c.bytes;
  }
  return std::string_view::npos;
}

std::string ToNfc(std::string_view text) {
  const auto is_ascii = [](unsigned char c) { return c < 0x80; };
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  utf8proc_uint8_t* made = nullptr;
  const auto size = utf8proc_map(
      Bytes(text), std::ssize(text), &made,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(
      made, &std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size < 0) return std::string(text);
  return {made, made + size};
}

std::string Printable(std::string_view text) {
  std::string out;
  while (!text.empty()) TakePrintable(text, out);
  return out;
}

std::string Quote(std::string_view text) {
  std::string out = "\"";
  while (!text.empty() && out.size() <= kMaxQuotedBytes) {
    if (text[0] == '"' || text[0] == '\\') out += '\\';
    TakePrintable(text, out);
  }
  return out + (text.empty() ? "\"" : "\"...");
}

size_t DisplayWidth(std::string_view text) {
  size_t width = 0;
  while (!text.empty()) {
    const Character c = FirstCharacter(text);
    width += c.code < 0 ? 1 : utf8proc_charwidth(c.code);
    text.remove_prefix(c.bytes);
  }
  return width;
}

std::string Counted(uint64_t count, std::string_view noun,
                    std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", count, noun)
                        : fmt::format("{} {}", count, plural);
}

}  // namespace graphkin
