#ifndef GRAPHKIN_SERVER_PRELOAD_H_
#define GRAPHKIN_SERVER_PRELOAD_H_

#include "absl/status/status.h"
#include "core/base/context.h"
#include "core/store/catalog.h"
#include "server/options.h"

namespace graphkin {

// Fills a new catalog, and logs what it does. This is the only place where a
// server reads data files.
absl::Status Preload(const StartData& data, Catalog& catalog,
                     const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_PRELOAD_H_
