#include "core/formats/text_decoder.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "utf8proc.h"

namespace graphkin {
namespace {

using std::string_view_literals::operator""sv;

// Bytes 0x80 to 0x9f, where it differs from Latin-1; 0 for those it leaves out.
constexpr std::array<char16_t, 32> kWindows1252 = {
    0x20ac, 0,      0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
    0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0,      0x017d, 0,
    0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
    0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,      0x017e, 0x0178};

constexpr std::array<std::pair<std::string_view, std::string_view>, 6>
    kOtherPackings = {{{"PK\x03\x04", "zip, as spreadsheets are"},
                       {"\xfd"
                        "7zXZ",
                        "xz"},
                       {"\x28\xb5\x2f\xfd", "zstd"},
                       {"BZh91AY&", "bzip2"},
                       {"7z\xbc\xaf", "7-Zip"},
                       {"\x1f\x8b", "gzip twice"}}};

unsigned ByteAt(std::string_view bytes, size_t i) {
  return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
}

size_t CountAscii(std::string_view bytes) {
  size_t count = 0;
  for (uint64_t word = 0; count + 8 <= bytes.size(); count += 8) {
    std::memcpy(&word, bytes.data() + count, 8);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (count < bytes.size() && ByteAt(bytes, count) < 0x80) ++count;
  return count;
}

// The length of the UTF-8 character that `lead` would start.
size_t Utf8Length(unsigned lead) {
  return 1 + (lead >= 0xc0 ? 1 : 0) + (lead >= 0xe0 ? 1 : 0) +
         (lead >= 0xf0 ? 1 : 0);
}

// Whether `bytes` start with what only UTF-8 would have, whole or damaged.
bool StartsAsUtf8(std::string_view bytes) {
  const unsigned lead = ByteAt(bytes, 0);
  // 0xdf is a sharp s, which often stands before a closing quote.
  if (lead < 0xc2 || lead == 0xdf) return false;
  return IsUtf8(bytes.substr(0, Utf8Length(lead))) ||
         bytes.starts_with("\xe2\x80") || bytes.starts_with("\xe2\x82") ||
         bytes.starts_with("\xf0\x9f");
}

bool HasUtf8(std::string_view bytes) {
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (StartsAsUtf8(bytes.substr(i))) return true;
  }
  return IsUtf8(bytes);
}

// How many bytes at the end may be a character that goes on in the next block.
size_t UnfinishedBytes(std::string_view bytes) {
  for (size_t count = 1; count <= std::min<size_t>(3, bytes.size()); ++count) {
    if (Utf8Length(ByteAt(bytes, bytes.size() - count)) > count) return count;
  }
  return 0;
}

absl::Status FromUtf8(std::string_view bytes, std::string& out) {
  const size_t ascii = CountAscii(bytes);
  const size_t bad = FindInvalidUtf8(bytes.substr(ascii));
  if (bad == std::string_view::npos) {
    out += bytes;
    return absl::OkStatus();
  }
  out += bytes.substr(0, ascii + bad);
  return InvalidArgument(
      "the byte {} is not valid UTF-8, though other text of the file is: it is "
      "damaged, or mixes encodings",
      Printable(bytes.substr(ascii + bad, 1)));
}

absl::Status FromWindows1252(std::string_view bytes, std::string& out) {
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    const unsigned byte = ByteAt(bytes, 0);
    if (StartsAsUtf8(bytes)) {
      return InvalidArgument(
          "this line is UTF-8, but an earlier one is not: the file is damaged, "
          "or mixes encodings");
    }
    const bool differs = byte >= 0x80 && byte < 0xa0;
    const char32_t code = differs ? kWindows1252[byte - 0x80] : byte;
    if (differs && code == 0) {
      return InvalidArgument(
          "the byte {} is neither UTF-8 nor Windows-1252; save the file as "
          "UTF-8",
          Printable(bytes.substr(0, 1)));
    }
    AppendUtf8(code, out);
  }
  return absl::OkStatus();
}

}  // namespace

void AppendUtf8(char32_t code, std::string& out) {
  std::array<utf8proc_uint8_t, 4> bytes = {};
  const auto count =
      utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  out.append(reinterpret_cast<const char*>(bytes.data()), count);
}

absl::Status TextDecoder::Decode(std::string_view block, bool is_last,
                                 std::string& out) {
  if (encoding_ == Encoding::kUnknown) GK_RETURN_IF_ERROR(ReadMark(block));
  if (!held_.empty()) block = held_.append(block);
  const size_t from = out.size();
  absl::Status status = Convert(block, is_last, out);
  held_ = std::string(block);
  if (const size_t zero = out.find('\0', from); zero != std::string::npos) {
    out.resize(zero);
    status = InvalidArgument("has a NUL byte, so it is not text");
  }
  UnifyLineEnds(out, from);
  return status;
}

absl::Status TextDecoder::ReadMark(std::string_view& bytes) {
  for (const auto& [magic, packing] : kOtherPackings) {
    if (!bytes.starts_with(magic)) continue;
    return InvalidArgument("is packed with {}; only text and gzip are read",
                           packing);
  }
  for (const auto& [mark, encoding] :
       {std::pair("\xef\xbb\xbf"sv, Encoding::kUtf8),
        std::pair("\xff\xfe"sv, Encoding::kUtf16Little),
        std::pair("\xfe\xff"sv, Encoding::kUtf16Big)}) {
    if (!bytes.starts_with(mark)) continue;
    bytes.remove_prefix(mark.size());
    encoding_ = encoding;
    return absl::OkStatus();
  }
  // Without a mark, UTF-16 shows by the zeros in its first two characters.
  const auto has_zeros_from = [&](size_t i) {
    return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0;
  };
  encoding_ = Encoding::kAsciiSoFar;
  if (has_zeros_from(0)) encoding_ = Encoding::kUtf16Big;
  if (has_zeros_from(1)) encoding_ = Encoding::kUtf16Little;
  return absl::OkStatus();
}

absl::Status TextDecoder::Convert(std::string_view& bytes, bool is_last,
                                  std::string& out) {
  if (encoding_ == Encoding::kUtf16Little || encoding_ == Encoding::kUtf16Big) {
    return FromUtf16(bytes, is_last, out);
  }
  const std::string_view whole =
      bytes.substr(0, bytes.size() - (is_last ? 0 : UnfinishedBytes(bytes)));
  bytes.remove_prefix(whole.size());
  if (encoding_ == Encoding::kAsciiSoFar && CountAscii(whole) < whole.size()) {
    encoding_ = HasUtf8(whole) ? Encoding::kUtf8 : Encoding::kWindows1252;
  }
  if (is_windows_1252()) return FromWindows1252(whole, out);
  if (encoding_ == Encoding::kUtf8 && !tolerant_) return FromUtf8(whole, out);
  out += whole;
  return absl::OkStatus();
}

absl::Status TextDecoder::FromUtf16(std::string_view& bytes, bool is_last,
                                    std::string& out) const {
  const size_t high = encoding_ == Encoding::kUtf16Big ? 0 : 1;
  const auto unit = [&](size_t at) -> char32_t {
    return ByteAt(bytes, at + high) << 8 | ByteAt(bytes, at + 1 - high);
  };
  const auto is_half = [](char32_t code, char32_t first) {
    return code >= first && code < first + 0x400;
  };
  while (bytes.size() >= 2) {
    char32_t code = unit(0);
    const bool is_pair = is_half(code, 0xd800);
    if (is_pair && bytes.size() < 4) break;
    if (is_pair ? !is_half(unit(2), 0xdc00) : is_half(code, 0xdc00)) {
      return InvalidArgument("has half of a character of UTF-16");
    }
    if (is_pair) code = 0x10000 + ((code - 0xd800) << 10) + (unit(2) - 0xdc00);
    AppendUtf8(code, out);
    bytes.remove_prefix(is_pair ? 4 : 2);
  }
  if (!is_last || bytes.empty()) return absl::OkStatus();
  return InvalidArgument("ends within a character of UTF-16");
}

void TextDecoder::UnifyLineEnds(std::string& out, size_t from) {
  if (!after_return_ && out.find('\r', from) == std::string::npos) return;
  size_t kept = from;
  for (size_t i = from; i < out.size(); ++i) {
    const char c = out[i];
    if (std::exchange(after_return_, c == '\r') && c == '\n') continue;
    out[kept++] = c == '\r' ? '\n' : c;
  }
  out.resize(kept);
}

}  // namespace graphkin
