#include "core/formats/readers/entities.h"

#include <charconv>
#include <cstdint>
#include <utility>

#include "core/formats/text_decoder.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

constexpr size_t kMaxEntityBytes = 12;

// From U+00A0 on.
constexpr std::string_view kLatin1Names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy "
    "reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm "
    "raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring "
    "AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde "
    "Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
    "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve "
    "oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute "
    "thorn yuml";

// These two return 0 for what stands for no character.
char32_t NumberedEntity(std::string_view digits) {
  const bool is_hex = digits.starts_with('x') || digits.starts_with('X');
  digits.remove_prefix(is_hex ? 1 : 0);
  uint32_t code = 0;
  const auto read =
      std::from_chars(digits.begin(), digits.end(), code, is_hex ? 16 : 10);
  const bool is_scalar = code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
  return read.ptr == digits.end() && is_scalar ? code : 0;
}

char32_t EntityCode(std::string_view name) {
  if (name.starts_with('#')) return NumberedEntity(name.substr(1));
  for (const auto& [known, code] :
       {std::pair("amp", U'&'), std::pair("lt", U'<'), std::pair("gt", U'>'),
        std::pair("quot", U'"'), std::pair("apos", U'\'')}) {
    if (name == known) return code;
  }
  char32_t code = 0xa0;
  for (std::string_view names = kLatin1Names; !names.empty(); ++code) {
    if (TakeWord(names) == name) return code;
  }
  return 0;
}

}  // namespace

std::string DecodeEntities(std::string_view text) {
  std::string out;
  for (size_t at = text.find('&'); at != std::string_view::npos;
       at = text.find('&')) {
    out += text.substr(0, at);
    text.remove_prefix(at + 1);
    const size_t end = text.substr(0, kMaxEntityBytes).find(';');
    const char32_t code =
        end == std::string_view::npos ? 0 : EntityCode(text.substr(0, end));
    AppendUtf8(code == 0 ? U'&' : code, out);
    if (code != 0) text.remove_prefix(end + 1);
  }
  return out += text;
}

}  // namespace graphkin
