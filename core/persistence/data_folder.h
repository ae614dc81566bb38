#ifndef GRAPHKIN_CORE_PERSISTENCE_DATA_FOLDER_H_
#define GRAPHKIN_CORE_PERSISTENCE_DATA_FOLDER_H_

#include <string>

#include "absl/status/status.h"
#include "core/base/context.h"
#include "core/store/catalog.h"

namespace graphkin {

// Fills a new `catalog` from `folder`, which is made if it is not there, and
// keeps all later writes in it. The folder is locked while the catalog lives.
// One that is in use, damaged or from a newer release is refused, unchanged.
absl::Status OpenDataFolder(const std::string& folder, Catalog& catalog,
                            const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_PERSISTENCE_DATA_FOLDER_H_
