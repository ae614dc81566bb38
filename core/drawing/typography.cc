#include "core/drawing/typography.h"

#include <algorithm>
#include <optional>

#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/base/text.h"
#include "utf8proc.h"

namespace graphkin::drawing {
namespace {

constexpr size_t kMaxVisibleBytes = 4000;
constexpr double kLineSpacing = 1.25;
constexpr int32_t kFirstStrongIsolate = 0x2068;

struct Glyph {
  int32_t code;
  std::string_view bytes;
};

// `text` must be valid UTF-8.
std::vector<Glyph> Glyphs(std::string_view text) {
  std::vector<Glyph> glyphs;
  while (!text.empty()) {
    int32_t code = 0;
    const auto size = std::max<utf8proc_ssize_t>(
        1,
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                         std::ssize(text), &code));
    glyphs.push_back({code, text.substr(0, size)});
    text.remove_prefix(size);
  }
  return glyphs;
}

// In units of the font's size: more than in Arial, and nearly as in Verdana.
double Advance(const Glyph& glyph) {
  if (glyph.code >= 0x80) {
    const int columns = utf8proc_charwidth(glyph.code);
    return columns == 2 ? 1.1 : 0.68 * columns;
  }
  const auto among = [&](std::string_view set) {
    return set.find(glyph.bytes) != std::string_view::npos;
  };
  if (among(" ijl.,:;'|!I")) return 0.29;
  if (among("frt-()[]/\\\"*")) return 0.38;
  if (among("mwMW@%")) return 0.92;
  return glyph.code >= 'A' && glyph.code <= 'Z' ? 0.72 : 0.59;
}

double Advance(std::span<const Glyph> glyphs) {
  double sum = 0;
  for (const Glyph& glyph : glyphs) sum += Advance(glyph);
  return sum;
}

bool IsRightToLeft(const Glyph& glyph) {
  const auto kind = utf8proc_get_property(glyph.code)->bidi_class;
  return kind == UTF8PROC_BIDI_CLASS_R || kind == UTF8PROC_BIDI_CLASS_AL;
}

// By its first letter. Text that is made of phrases runs left to right.
bool RunsRightToLeft(std::span<const Glyph> glyphs) {
  const auto first = std::ranges::find_if(glyphs, [](const Glyph& glyph) {
    return glyph.code == kFirstStrongIsolate || IsRightToLeft(glyph) ||
           utf8proc_get_property(glyph.code)->bidi_class ==
               UTF8PROC_BIDI_CLASS_L;
  });
  return first != glyphs.end() && IsRightToLeft(*first);
}

// How many of `glyphs` go on the next line, with the space or break that ends
// it.
size_t LineLength(std::span<const Glyph> glyphs, double room) {
  size_t after_space = 0;
  for (size_t i = 0; i < glyphs.size(); ++i) {
    if (glyphs[i].code == '\n') return i + 1;
    const double advance = Advance(glyphs[i]);
    room -= advance;
    if (glyphs[i].code == ' ') after_space = i + 1;
    if (room < 0 && advance > 0 && i > 0)
      return after_space > 0 ? after_space : i;
  }
  return glyphs.size();
}

}  // namespace

std::string Shortened(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && (text[bytes] & 0xc0) == 0x80) --bytes;
  return std::string(text.substr(0, bytes)) + "…";
}

std::string Visible(std::string_view text) {
  const std::string start = Shortened(text, kMaxVisibleBytes);
  const std::string lines =
      absl::StrJoin(absl::StrSplit(start, '\n'), "\n",
                    [](std::string* out, absl::string_view line) {
                      *out += Printable({line.data(), line.size()});
                    });
  return absl::StrReplaceAll(lines,
                             {{"\ufffe", "\\ufffe"}, {"\uffff", "\\uffff"}});
}

std::string Phrase(std::string_view text) {
  std::string line = absl::StrReplaceAll(Visible(text), {{"\n", "\\n"}});
  if (std::ranges::none_of(Glyphs(line), IsRightToLeft)) return line;
  // U+2068 and U+2069, as bytes lest they reorder this source.
  return "\xe2\x81\xa8" + line + "\xe2\x81\xa9";
}

std::string EscapeMarkup(std::string_view text) {
  return absl::StrReplaceAll(
      {text.data(), text.size()},
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

TextBlock Typeset(std::string_view text, double font_size, double room) {
  const std::vector<Glyph> glyphs = Glyphs(text);
  TextBlock block{
      {}, font_size, font_size * kLineSpacing, {}, RunsRightToLeft(glyphs)};
  const double ems = std::max(room / font_size, std::sqrt(4 * Advance(glyphs)));
  for (std::span<const Glyph> rest = glyphs; !rest.empty();) {
    const auto own = rest.first(LineLength(rest, ems));
    rest = rest.subspan(own.size());
    std::string& line = block.lines.emplace_back();
    for (const Glyph& glyph : own) {
      if (glyph.code != '\n') line += glyph.bytes;
    }
    block.size.width = std::max(block.size.width, Advance(own) * font_size);
    block.size.height += block.line_height;
  }
  return block;
}

}  // namespace graphkin::drawing
