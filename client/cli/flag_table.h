#ifndef GRAPHKIN_CLIENT_CLI_FLAG_TABLE_H_
#define GRAPHKIN_CLIENT_CLI_FLAG_TABLE_H_

#include <span>
#include <vector>

#include "client/cli/flag_spec.h"
#include "client/cli/options.h"

namespace graphkin::cli {

// What `flags` stand for, and the flags of every command. They write to
// `options`.
std::vector<FlagSpec> FlagSpecs(std::span<const Flag> flags, Options& options);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_FLAG_TABLE_H_
