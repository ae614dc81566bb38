#ifndef GRAPHKIN_CORE_BASE_VARINT_H_
#define GRAPHKIN_CORE_BASE_VARINT_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace graphkin {

// Seven bits to a byte, lowest first; all but the last have their top bit set.
inline void PutNumber(size_t number, std::string& out) {
  for (; number >= 0x80; number >>= 7) out += static_cast<char>(number | 0x80);
  out += static_cast<char>(number);
}

// The length, and then the bytes.
inline void PutText(std::string_view text, std::string& out) {
  PutNumber(text.size(), out);
  out += text;
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_VARINT_H_
