#ifndef GRAPHKIN_CORE_FORMATS_FORMAT_TABLE_H_
#define GRAPHKIN_CORE_FORMATS_FORMAT_TABLE_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/graph_parser.h"

namespace graphkin {

// All formats of graphs, in the order in which content is tried against them.
const std::vector<GraphFormat>& GraphFormats();

// Their names, with commas between them.
std::string GraphFormatNames();

// By its name or by one of its extensions, in any case.
absl::StatusOr<const GraphFormat*> FindGraphFormat(std::string_view name);

// The format of the input's extension, unless its content is evidently in
// another; null if neither tells. It only peeks.
const GraphFormat* DetectGraphFormat(TextInput& input);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_FORMAT_TABLE_H_
