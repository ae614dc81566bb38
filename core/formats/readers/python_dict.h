#ifndef GRAPHKIN_CORE_FORMATS_READERS_PYTHON_DICT_H_
#define GRAPHKIN_CORE_FORMATS_READERS_PYTHON_DICT_H_

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace graphkin {

using DictEntries = std::vector<std::pair<std::string_view, std::string_view>>;

// The entries of a dictionary as Python prints it: {'label': 'x', 'weight': 2}.
// Values that are not strings stay as written. Empty for any other text, and
// for a dictionary with a backslash.
std::optional<DictEntries> ReadPythonDict(std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_PYTHON_DICT_H_
