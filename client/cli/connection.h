#ifndef GRAPHKIN_CLIENT_CLI_CONNECTION_H_
#define GRAPHKIN_CLIENT_CLI_CONNECTION_H_

#include "absl/status/statusor.h"
#include "client/cli/options.h"
#include "graphkin/client.h"

namespace graphkin::cli {

// The client that the flags and GRAPHKIN_TOKEN ask for: embedded, unless they
// name a server.
absl::StatusOr<Client> OpenClient(const Options& options);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_CONNECTION_H_
