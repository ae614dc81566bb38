// The TU benchmark format: files named NAME_A.txt, NAME_graph_indicator.txt and
// so on, side by side. The first of these stands for all.

#ifndef GRAPHKIN_CORE_FORMATS_READERS_TU_H_
#define GRAPHKIN_CORE_FORMATS_READERS_TU_H_

#include <optional>
#include <string>

#include "core/formats/graph_parser.h"

namespace graphkin {

// Its parser opens the other files, unless the input has no path.
GraphFormat TuFormat();

// "data/NAME_" for "data/NAME_A.txt", and nothing for other paths.
std::optional<std::string> TuPrefix(const std::string& path);

// Whether NAME_graph_indicator.txt is beside `path`, which must have a prefix.
bool HasTuIndicator(const std::string& path);

// Whether `path` is another file of the set, or the README that comes with it.
bool IsTuCompanion(const std::string& path, const std::string& prefix);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_TU_H_
