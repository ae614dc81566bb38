#ifndef GRAPHKIN_CORE_FORMATS_FOLDER_H_
#define GRAPHKIN_CORE_FORMATS_FOLDER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace graphkin {

// The files below `folder` that may hold graphs, as sorted paths within it. It
// leaves out what is hidden, the file at `except`, and all files of a TU data
// set but the one that stands for it. Links to folders are not followed.
absl::StatusOr<std::vector<std::string>> ListGraphFiles(
    const std::string& folder, const std::string& except);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_FOLDER_H_
