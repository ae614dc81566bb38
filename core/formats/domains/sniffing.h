#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_SNIFFING_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_SNIFFING_H_

#include <string_view>

#include "core/formats/words.h"

namespace graphkin {

// The first line, trimmed, that is not blank and does not start with "#".
inline std::string_view FirstUncommentedLine(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = Trimmed(TakeLine(text));
    if (!line.empty() && !line.starts_with('#')) return line;
  }
  return {};
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_SNIFFING_H_
