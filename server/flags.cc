#include "server/flags.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "CLI/CLI.hpp"
#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/store/snapshot.h"

namespace graphkin {
namespace {

constexpr int kUsageError = 2;
constexpr uint64_t kAny = std::numeric_limits<uint64_t>::max();
constexpr uint64_t kMaxThreads = 4096;
constexpr uint64_t kMaxSeconds = uint64_t{365} * 24 * 3600;

struct Unit {
  std::string_view suffix;
  uint64_t size;
};

constexpr std::array<Unit, 9> kByteUnits = {{{"TiB", uint64_t{1} << 40},
                                             {"GiB", 1 << 30},
                                             {"MiB", 1 << 20},
                                             {"KiB", 1 << 10},
                                             {"", 1},
                                             {"TB", 1'000'000'000'000},
                                             {"GB", 1'000'000'000},
                                             {"MB", 1'000'000},
                                             {"KB", 1000}}};

std::string VariableOf(const std::string& flag) {
  return "GRAPHKIN_SERVER_" + absl::AsciiStrToUpper(absl::StrReplaceAll(
                                  flag.substr(2), {{"-", "_"}}));
}

// "NAME=FILE", where a dataset's name may be "NAME:ONTOLOGY".
absl::Status AddStartFile(const std::string& text, bool dataset,
                          std::vector<StartFile>& files) {
  const auto [head, path] = std::pair<std::string, std::string>(
      absl::StrSplit(text, absl::MaxSplits('=', 1)));
  if (path.empty()) return InvalidArgument("{} is not NAME=FILE", Quote(text));
  StartFile file{head, path};
  if (const size_t colon = head.find(':');
      dataset && colon != std::string::npos) {
    file = {head.substr(0, colon), path, head.substr(colon + 1)};
    GK_RETURN_IF_ERROR(CheckName(file.ontology));
  }
  GK_RETURN_IF_ERROR(CheckName(file.name));
  if (std::ranges::count(files, file.name, &StartFile::name) > 0) {
    return InvalidArgument("the name {} is given twice", Quote(file.name));
  }
  files.push_back(std::move(file));
  return absl::OkStatus();
}

// Declares flags to CLI11, each with its environment variable.
class FlagTable {
 public:
  using Read = std::function<absl::Status(const std::string&)>;

  explicit FlagTable(CLI::App& app) : app_(app) {}

  void Group(std::string title) { group_ = std::move(title); }

  CLI::Option* Value(const std::string& flag, const char* type,
                     const std::string& help, const Read& read) {
    return Declare(flag, type, help, [read](const CLI::results_t& given) {
      return read(given.back());
    });
  }

  // In the environment, commas stand between the values.
  void List(const std::string& flag, const char* type, const std::string& help,
            const Read& read) {
    Declare(flag, type, help + "; may repeat",
            [read, flag](CLI::results_t given) {
              // NOLINTNEXTLINE(concurrency-mt-unsafe): one thread so far.
              const char* variable = std::getenv(VariableOf(flag).c_str());
              if (variable != nullptr && given == CLI::results_t{variable}) {
                given = absl::StrSplit(variable, ',', absl::SkipEmpty());
              }
              for (const std::string& text : given)
                GK_RETURN_IF_ERROR(read(text));
              return absl::OkStatus();
            });
  }

  CLI::Option* Path(const std::string& flag, const char* type,
                    std::string& path, const std::string& help) {
    return Value(flag, type, help, [&path](const std::string& text) {
      path = text;
      return text.empty() ? InvalidArgument("the path is empty")
                          : absl::OkStatus();
    });
  }

  void Endpoint(const std::string& flag, Address& address,
                const std::string& help) {
    Value(flag, "HOST:PORT", WithDefault(help, address.ToString()),
          [&address](const std::string& text) -> absl::Status {
            GK_ASSIGN_OR_RETURN(address, Address::Parse(text));
            return absl::OkStatus();
          });
  }

  void Count(const std::string& flag, uint64_t& value, const std::string& help,
             uint64_t least = 1, uint64_t most = kAny) {
    Value(flag, "N", WithDefault(help, std::to_string(value)),
          [&value, least, most](const std::string& text) {
            if (Suffix(text, value) == "" && value >= least && value <= most)
              return absl::OkStatus();
            return InvalidArgument("{} is not a whole number from {} to {}",
                                   Quote(text), least, most);
          });
  }

  void Bytes(const std::string& flag, uint64_t& value, const std::string& help,
             uint64_t most = kAny) {
    const Unit usual = *std::ranges::find_if(
        kByteUnits, [&](Unit unit) { return value % unit.size == 0; });
    Value(flag, "SIZE",
          WithDefault(help,
                      fmt::format("{}{}", value / usual.size, usual.suffix)),
          [&value, most](const std::string& text) {
            const auto* unit = std::ranges::find(
                kByteUnits, Suffix(text, value), &Unit::suffix);
            if (unit == kByteUnits.end() || value == 0) {
              return InvalidArgument(
                  "{} is not a size such as 4096, 64MiB or 2GB", Quote(text));
            }
            if (value > most / unit->size)
              return InvalidArgument("{} is more than {} bytes", Quote(text),
                                     most);
            value *= unit->size;
            return absl::OkStatus();
          });
  }

  template <typename Target, typename Enum>
  void Choice(const std::string& flag, Target& target,
              const std::vector<std::pair<std::string, Enum>>& choices,
              const std::string& help) {
    std::string names;
    for (const auto& [name, value] : choices)
      names += (names.empty() ? "" : "|") + name;
    Value(flag, names.c_str(), help,
          [&target, choices, names](const std::string& text) {
            const auto found = std::ranges::find(
                choices, text, &std::pair<std::string, Enum>::first);
            if (found == choices.end())
              return InvalidArgument("{} is not one of {}", Quote(text), names);
            target = found->second;
            return absl::OkStatus();
          });
  }

  void Switch(const std::string& flag, bool& value, const std::string& help) {
    app_.add_flag(flag, value, help)->envname(VariableOf(flag))->group(group_);
  }

 private:
  static std::string WithDefault(const std::string& help,
                                 const std::string& usual) {
    return fmt::format("{} (default: {})", help, usual);
  }

  // Reads the digits, and returns what follows them. CLI11 would take "010" for
  // eight and "-1" for a huge number.
  static std::optional<std::string_view> Suffix(std::string_view text,
                                                uint64_t& value) {
    const auto read = std::from_chars(text.begin(), text.end(), value);
    if (read.ec != std::errc()) return std::nullopt;
    return std::string_view(read.ptr, text.end());
  }

  CLI::Option* Declare(
      const std::string& flag, const char* type, const std::string& help,
      const std::function<absl::Status(const CLI::results_t&)>& read) {
    const auto set = [flag, read](const CLI::results_t& given) {
      const absl::Status status = read(given);
      if (!status.ok())
        throw CLI::ValidationError(flag, std::string(MessageOf(status)));
      return true;
    };
    return app_.add_option(flag, set, help)
        ->type_name(type)
        ->take_all()
        ->envname(VariableOf(flag))
        ->group(group_);
  }

  CLI::App& app_;
  std::string group_;
};

void AddDataFlags(FlagTable& table, StartData& data) {
  table.Group("Data");
  table.Path("--data-dir", "FOLDER", data.data_dir,
             "Keep every write here; without it, nothing is kept");
  table.Path("--restore", "FILE", data.backup,
             "Start from this backup, unless --data-dir has been written to");
  table.List("--load-ontology", "NAME=FILE",
             "Read an ontology, unless one of this name is there",
             [&data](const std::string& text) {
               return AddStartFile(text, false, data.ontologies);
             });
  table.List("--load", "NAME[:ONTOLOGY]=FILE",
             "Read a dataset, unless one of this name is there",
             [&data](const std::string& text) {
               return AddStartFile(text, true, data.datasets);
             });
}

void AddAccessFlags(FlagTable& table, ServerOptions& options) {
  table.Group("Access");
  table.Path("--write-token-file", "FILE", options.write_token_file,
             "Tokens that may do everything, one on each line");
  table.Path("--read-token-file", "FILE", options.read_token_file,
             "Tokens that may only read");
  table.Choice<std::optional<Right>, Right>(
      "--allow-anonymous", options.anonymous,
      {{"read", Right::kRead}, {"write", Right::kWrite}},
      "What needs no token (default: everything, on loopback with no tokens)");
  table.List("--allow-host", "NAME",
             "A name by which HTTP clients with no token may call this server",
             [&options](const std::string& name) {
               options.host_names.push_back(name);
               return absl::OkStatus();
             });
  auto* certificate =
      table.Path("--tls-cert", "FILE", options.tls.certificate,
                 "Use TLS on both ports, with this PEM certificate");
  certificate->needs(
      table.Path("--tls-key", "FILE", options.tls.key, "The key of --tls-cert")
          ->needs(certificate));
  table
      .Path("--tls-client-ca", "FILE", options.tls.client_authority,
            "Take only clients with a certificate from this authority")
      ->needs(certificate);
}

void AddLimitFlags(FlagTable& table, Limits& limits) {
  table.Group("Limits");
  table.Bytes("--max-message-bytes", limits.max_message_bytes,
              "A request, or one message of an upload",
              std::numeric_limits<int>::max());
  table.Bytes("--max-pending-bytes", limits.max_pending_bytes,
              "All that unfinished calls have sent, uploads included");
  table.Bytes("--max-text-bytes", limits.max_text_bytes,
              "Text to be turned into graphs");
  table.Count("--max-graph-size", limits.max_graph_size,
              "Vertices and edges in one graph");
  table.Count("--max-batch", limits.max_batch, "Queries in one request");
  table.Count("--max-k", limits.max_k, "Hits or neighbors for one query");
  table.Count("--max-budget", limits.max_budget, "Steps for one search");
  table.Count("--max-seconds", limits.max_seconds,
              "The time of one call; 0 for any", 0, kMaxSeconds);
  table.Count("--max-queue", limits.max_queue,
              "Requests that wait for a worker");
  table.Count("--max-long-requests", limits.max_long_requests,
              "Long requests that go on while short ones pass them", 1,
              kMaxThreads);
  table.Bytes("--max-cache-bytes", limits.max_cache_bytes,
              "Cached disintegrations and their supports");
  table.Bytes("--max-stored-bytes", limits.max_stored_bytes,
              "All graphs and terms, as they are stored");
}

void AddProcessFlags(FlagTable& table, ServerFlags& flags) {
  using enum LogLevel;
  table.Group("Running");
  table.Endpoint("--listen", flags.options.rpc, "Where to serve gRPC");
  table.Endpoint("--http", flags.options.http,
                 "Where to serve the console, JSON, metrics and health");
  table.Count("--threads", flags.options.threads, "Worker threads", 1,
              kMaxThreads);
  table.Count("--grace-seconds", flags.grace_seconds,
              "The time that running calls get after SIGTERM", 0, kMaxSeconds);
  table.Switch("--stop-with-stdin", flags.stop_with_stdin,
               "Also stop when standard input is closed");
  table.Choice<LogLevel, LogLevel>(
      "--log-level", flags.log_level,
      {{"debug", kDebug},
       {"info", kInfo},
       {"warning", kWarning},
       {"error", kError}},
      "With debug, every call is logged (default: info)");
  table.Choice<std::optional<LogFormat>, LogFormat>(
      "--log-format", flags.log_format,
      {{"text", LogFormat::kText}, {"json", LogFormat::kJson}},
      "(default: text on a terminal, else json)");
}

// CLI11's own would repeat each flag's variable.
class ServerHelp : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_type_size() == 0 ? "" : " " + option->get_type_name();
  }
};

}  // namespace

std::optional<int> ParseServerFlags(int argc, char** argv, ServerFlags& flags) {
  CLI::App app("Holds ontologies and datasets of graphs, and answers queries.",
               "graphkin-server");
  app.formatter(std::make_shared<ServerHelp>());
  app.footer(
      "Every flag has an environment variable: --data-dir has "
      "GRAPHKIN_SERVER_DATA_DIR.\n"
      "In those of flags that may repeat, put commas between the values.\n\n"
      "Example:\n"
      "  graphkin-server --data-dir data --load-ontology terms=terms.obo "
      "--load cases:terms=cases.jsonl");
  app.set_version_flag("--version", "graphkin-server " GRAPHKIN_VERSION);
  FlagTable table(app);
  AddProcessFlags(table, flags);
  AddDataFlags(table, flags.options.data);
  AddAccessFlags(table, flags.options);
  AddLimitFlags(table, flags.options.limits);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  return std::nullopt;
}

}  // namespace graphkin
