#ifndef GRAPHKIN_CLIENT_CLI_COMMAND_LINE_H_
#define GRAPHKIN_CLIENT_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/command.h"

namespace graphkin::cli {

struct Invocation {
  const Command* command = nullptr;  // Null if there is only `text` to print.
  Options options = {};
  std::string text = {};
};

// Flags may stand anywhere, also before the command. Errors are usage errors.
absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words,
                                            const Commands& commands);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_COMMAND_LINE_H_
