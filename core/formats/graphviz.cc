#include "core/formats/graphviz.h"

namespace graphkin {
namespace {

// Graphviz's lexer refuses a string of 16 KiB, but joins any number of them.
constexpr size_t kDotPieceBytes = 4096;

// An ampersand with no semicolon this near starts no entity.
constexpr size_t kMaxDotEntityBytes = 16;

}  // namespace

std::unique_lock<std::mutex> LockGraphviz() {
  static std::mutex mutex;
  return std::unique_lock(mutex);
}

std::string QuoteDot(std::string_view text) {
  std::string out = "\"";
  size_t piece_start = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool starts_character = (c & 0xc0) != 0x80;
    if (starts_character && out.size() - piece_start >= kDotPieceBytes) {
      out += "\" + \"";
      piece_start = out.size();
    }
    if (c == '\n') {
      out += "\\n";
    } else if (c == '\r') {
      out += "&#13;";
    } else if (c == '&' && text.substr(i, kMaxDotEntityBytes).find(';') !=
                               std::string_view::npos) {
      out += "&amp;";
    } else {
      if (c == '"' || c == '\\') out += '\\';
      out += c;
    }
  }
  return out += '"';
}

}  // namespace graphkin
