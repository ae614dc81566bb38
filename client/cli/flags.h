#ifndef GRAPHKIN_CLIENT_CLI_FLAGS_H_
#define GRAPHKIN_CLIENT_CLI_FLAGS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/command.h"

namespace graphkin::cli {

struct ParsedFlags {
  Options options;
  std::string help;  // Not empty if it was asked for.
};

// `words` are the command line without the command's name.
absl::StatusOr<ParsedFlags> ParseFlags(const Command& command,
                                       std::vector<std::string> words);

// Whether `word` is a flag, of any command, whose value is the next word.
bool FlagTakesValue(const std::string& word);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_FLAGS_H_
