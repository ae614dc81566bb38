#include "client/cli/command.h"

namespace graphkin::cli {

Commands BackupCommands() { return {}; }

}  // namespace graphkin::cli
