#include "client/cli/command_line.h"

#include <algorithm>
#include <span>
#include <utility>

#include "client/cli/flags.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

constexpr std::string_view kOverviewEnd = R"(
Without --server (or GRAPHKIN_SERVER), DATASET and --ontology are files. With it
they are registered names. Other graphs are files, or - for standard input.
`graphkin COMMAND --help` lists a command's flags.

Example:
  graphkin search cases.jsonl query.json --ontology terms.tsv -k 5 --explain
)";

// Lists the commands whose names start with `prefix`.
std::string Overview(const Commands& commands, const std::string& prefix) {
  std::string text =
      "graphkin finds the labeled graphs most like a given one, and shows "
      "why.\n\nUsage: graphkin COMMAND [ARGUMENTS] [FLAGS]\n\nCommands:\n";
  for (const Command& command : commands) {
    if (!command.name.starts_with(prefix)) continue;
    text += fmt::format("  {:<19}{}\n", command.name, command.summary);
  }
  return text += kOverviewEnd;
}

// Removes and returns the first word that is neither a flag nor its value.
std::optional<std::string> TakeName(std::vector<std::string>& words) {
  for (size_t i = 0; i < words.size(); ++i) {
    if (words[i].size() < 2 || words[i][0] != '-') {
      std::string name = std::move(words[i]);
      words.erase(words.begin() + static_cast<ptrdiff_t>(i));
      return name;
    }
    if (FlagTakesValue(words[i])) ++i;
  }
  return std::nullopt;
}

bool HasWord(std::span<const std::string> words, std::string_view word) {
  return std::ranges::find(words, word) != words.end();
}

absl::Status CheckArguments(const Command& command, const Options& options) {
  const size_t count = options.arguments.size();
  if (count < command.min_arguments || count > command.max_arguments) {
    return UsageError(fmt::format(
        "{} takes {}, but got {}", command.name,
        command.arguments.empty() ? "no arguments" : command.arguments,
        Counted(count, "argument")));
  }
  // The last argument of a command that writes graphs is where they go.
  const auto inputs =
      std::span(options.arguments)
          .first(count - std::ranges::count(command.flags, Flag::kWriting));
  const auto from_stdin =
      std::ranges::count(inputs, "-") + (options.ontology == "-" ? 1 : 0) +
      (options.dataset == "-" ? 1 : 0) + (options.within == "-" ? 1 : 0) +
      (options.classes == "-" ? 1 : 0);
  if (from_stdin > 1) return UsageError("standard input can be read only once");
  return absl::OkStatus();
}

absl::StatusOr<Invocation> Invoke(const Command& command,
                                  std::vector<std::string> words) {
  auto parsed = ParseFlags(command, std::move(words));
  absl::Status status = parsed.status();
  if (status.ok() && !parsed->help.empty()) {
    return Invocation{.text = std::move(parsed->help)};
  }
  if (status.ok()) status = CheckArguments(command, parsed->options);
  if (status.ok()) return Invocation{&command, std::move(parsed->options)};
  return UsageError(fmt::format("{}; see `graphkin {} --help`",
                                Printable(MessageOf(status)), command.name));
}

}  // namespace

absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words,
                                            const Commands& commands) {
  if (HasWord(words, "--version")) {
    return Invocation{.text = "graphkin " GRAPHKIN_VERSION "\n"};
  }
  std::string prefix;
  while (const auto word = TakeName(words)) {
    if (prefix.empty() && *word == "help") {
      words.emplace_back("--help");
      continue;
    }
    const std::string name = prefix + *word;
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command != commands.end()) return Invoke(*command, std::move(words));
    prefix = name + " ";
    if (std::ranges::none_of(commands, [&](const Command& other) {
          return other.name.starts_with(prefix);
        })) {
      return UsageError(fmt::format(
          "there is no command {}; `graphkin --help` lists them", Quote(name)));
    }
  }
  const std::string overview = Overview(commands, prefix);
  if (HasWord(words, "--help") || HasWord(words, "-h")) {
    return Invocation{.text = overview};
  }
  return UsageError("name a command\n\n" +
                    overview.substr(0, overview.size() - 1));
}

}  // namespace graphkin::cli
