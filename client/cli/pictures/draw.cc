#include "client/cli/command.h"

namespace graphkin::cli {

Commands DrawCommands() { return {}; }

}  // namespace graphkin::cli
