#ifndef GRAPHKIN_SERVER_FLAGS_H_
#define GRAPHKIN_SERVER_FLAGS_H_

#include <cstdint>
#include <optional>

#include "server/options.h"
#include "server/telemetry/log.h"

namespace graphkin {

// All that the command line and the environment say to graphkin-server.
struct ServerFlags {
  ServerOptions options;
  LogLevel log_level = LogLevel::kInfo;
  std::optional<LogFormat> log_format;
  uint64_t grace_seconds = 10;
  bool stop_with_stdin = false;
};

// Returns an exit status if there is nothing to serve, having said why.
std::optional<int> ParseServerFlags(int argc, char** argv, ServerFlags& flags);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_FLAGS_H_
