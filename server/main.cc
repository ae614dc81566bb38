// graphkin-server.

#include <malloc.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <future>
#include <thread>

#include "core/search/tile_scan.h"
#include "server/flags.h"
#include "server/server.h"

namespace graphkin {
namespace {

void AskToStop() { kill(getpid(), SIGTERM); }

void StopAtEndOfInput() {
  std::array<char, 256> ignored{};
  while (read(STDIN_FILENO, ignored.data(), ignored.size()) > 0) {
  }
  AskToStop();
}

// Before any thread starts, so that only AwaitSignal sees them.
sigset_t BlockStopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

// Meanwhile gives freed memory back to the system. glibc would keep the peak of
// each of its many arenas, and the server would seem to grow.
void AwaitSignal(const sigset_t& signals) {
  constexpr timespec kTrimPeriod = {10, 0};
  while (sigtimedwait(&signals, nullptr, &kTrimPeriod) < 0) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
  }
}

absl::Status LoadOrStop(Server& server, const Cancellation& cancellation) {
  absl::Status status =
      CatchExceptions([&] { return server.Load(&cancellation); });
  if (status.ok()) {
    Log(LogLevel::kInfo, fmt::format("ready: gRPC on {} and HTTP on {}",
                                     server.rpc_address().ToString(),
                                     server.http_address().ToString()));
  } else {
    AskToStop();
  }
  return status;
}

absl::Status Serve(const ServerFlags& flags) {
  const sigset_t stop_signals = BlockStopSignals();
  // A limit on the size of files then fails a write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  if (flags.stop_with_stdin) std::thread(StopAtEndOfInput).detach();
  Log(LogLevel::kInfo, "starting graphkin-server",
      {{"version", GRAPHKIN_VERSION},
       {"threads", static_cast<double>(flags.options.threads)},
       {"simd", SimdTarget()}});
  GK_ASSIGN_OR_RETURN(const auto server, Server::Listen(flags.options));
  Cancellation stopping;
  auto loading = std::async(std::launch::async,
                            [&] { return LoadOrStop(*server, stopping); });

  AwaitSignal(stop_signals);
  stopping.Cancel();
  if (absl::Status loaded = loading.get(); !absl::IsCancelled(loaded))
    GK_RETURN_IF_ERROR(loaded);
  Log(LogLevel::kInfo,
      fmt::format("stopping; running calls have {} s", flags.grace_seconds));
  server->Stop(std::chrono::seconds(flags.grace_seconds));
  return absl::OkStatus();
}

}  // namespace
}  // namespace graphkin

int main(int argc, char** argv) {
  using graphkin::LogFormat;
  int exit_status = 0;
  const absl::Status status = graphkin::CatchExceptions([&] {
    graphkin::ServerFlags flags;
    if (const auto early = graphkin::ParseServerFlags(argc, argv, flags)) {
      exit_status = *early;
      return absl::OkStatus();
    }
    const LogFormat usual =
        isatty(STDERR_FILENO) != 0 ? LogFormat::kText : LogFormat::kJson;
    graphkin::ConfigureLog(flags.log_level, flags.log_format.value_or(usual));
    graphkin::CaptureRpcLog();
    return graphkin::Serve(flags);
  });
  if (status.ok()) return exit_status;
  graphkin::Log(graphkin::LogLevel::kError, graphkin::MessageOf(status));
  return 1;
}
