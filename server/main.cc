// graphkin-server.

#include <chrono>
#include <csignal>
#include <limits>
#include <optional>
#include <string>

#include "CLI/CLI.hpp"
#include "core/search/tile_scan.h"
#include "server/server.h"
#include "spdlog/sinks/stdout_sinks.h"
#include "spdlog/spdlog.h"

namespace graphkin {
namespace {

constexpr std::chrono::seconds kGrace(10);
constexpr size_t kMaxThreads = 4096;
constexpr int kUsageError = 2;

void AddAddress(CLI::App& app, const std::string& flag, const std::string& help,
                Address& address) {
  const auto set = [&address, flag](const std::string& text) {
    const auto parsed = Address::Parse(text);
    if (!parsed.ok()) {
      throw CLI::ValidationError(flag, std::string(MessageOf(parsed.status())));
    }
    address = *parsed;
  };
  app.add_option_function<std::string>(flag, set, help)
      ->type_name("HOST:PORT")
      ->default_str(address.ToString());
}

// Returns an exit status if there is nothing to serve.
std::optional<int> ParseFlags(int argc, char** argv, ServerOptions& options) {
  CLI::App app("Holds ontologies and datasets of graphs, and answers queries.",
               "graphkin-server");
  app.footer(
      "Example:\n"
      "  graphkin-server --listen 127.0.0.1:7470 --http 127.0.0.1:7471");
  app.set_version_flag("--version", "graphkin-server " GRAPHKIN_VERSION);
  AddAddress(app, "--listen", "Where to serve gRPC", options.rpc);
  AddAddress(app, "--http", "Where to serve /metrics, /healthz and /readyz",
             options.http);
  const auto add_count = [&](const char* flag, auto& value, auto most,
                             const char* help) {
    app.add_option(flag, value, help)
        ->check(CLI::Range(decltype(most){1}, most).description(""))
        ->type_name("N")
        ->capture_default_str();
  };
  constexpr int kMaxInt = std::numeric_limits<int>::max();
  add_count("--threads", options.threads, kMaxThreads, "Worker threads");
  add_count("--max-queue", options.max_queue, kMaxInt,
            "Requests that may wait for a worker");
  add_count("--max-message-bytes", options.max_message_bytes, kMaxInt,
            "The largest request, or message of an upload");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  return std::nullopt;
}

absl::Status Serve(const ServerOptions& options) {
  // Blocked before any thread starts, so that only sigwait sees them.
  sigset_t stop_signals;
  sigemptyset(&stop_signals);
  sigaddset(&stop_signals, SIGINT);
  sigaddset(&stop_signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &stop_signals, nullptr);

  GK_ASSIGN_OR_RETURN(const auto server, Server::Start(options));
  spdlog::info("graphkin-server {} with {} threads and {} SIMD",
               GRAPHKIN_VERSION, options.threads, SimdTarget());
  spdlog::info(
      "data is held in memory only, and is gone when the server stops");
  if (!options.rpc.IsLoopback() || !options.http.IsLoopback()) {
    spdlog::warn("listening beyond loopback, with no authentication");
  }
  spdlog::info("ready: gRPC on {} and HTTP on {}",
               server->rpc_address().ToString(),
               server->http_address().ToString());

  int signal = 0;
  sigwait(&stop_signals, &signal);
  spdlog::info("stopping; running calls have {} seconds", kGrace.count());
  server->Stop(kGrace);
  return absl::OkStatus();
}

}  // namespace
}  // namespace graphkin

int main(int argc, char** argv) {
  int exit_status = 0;
  const absl::Status status = graphkin::CatchExceptions([&] {
    spdlog::set_default_logger(spdlog::stderr_logger_mt("graphkin"));
    spdlog::set_pattern("%Y-%m-%dT%H:%M:%S.%e%z %l: %v");
    graphkin::ServerOptions options;
    const auto early_exit = graphkin::ParseFlags(argc, argv, options);
    exit_status = early_exit.value_or(0);
    return early_exit ? absl::OkStatus() : graphkin::Serve(options);
  });
  if (status.ok()) return exit_status;
  spdlog::error("{}", graphkin::MessageOf(status));
  return 1;
}
