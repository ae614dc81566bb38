#include "client/cli/flags.h"

#include <algorithm>

#include "CLI/CLI.hpp"
#include "client/cli/flag_table.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

// Values are read by the flag, since CLI11 would take "010" for eight and "-1"
// for a huge number. Each is taken whole, whatever brackets and commas it has.
CLI::Option* DeclareValue(const FlagSpec& flag, CLI::App& app) {
  const auto set = [&flag](const CLI::results_t& values) {
    for (const std::string& text : values) {
      if (flag.read(text)) continue;
      throw CLI::ValidationError(fmt::format("{} needs {}, not {}", flag.name,
                                             flag.wanted, Quote(text)));
    }
    return true;
  };
  CLI::Option* option = app.add_option(flag.name, set);
  return flag.repeats ? option->take_all() : option->take_last();
}

void Declare(const std::vector<FlagSpec>& flags, CLI::App& app) {
  for (const FlagSpec& flag : flags) {
    CLI::Option* option = flag.takes_value()
                              ? DeclareValue(flag, app)
                              : app.add_flag(flag.name, *flag.is_given);
    option->envname(flag.variable);
    for (const std::string& other : flag.excludes) option->excludes(other);
  }
}

std::string Help(std::vector<FlagSpec> flags, const Command& command) {
  std::string text = fmt::format(
      "{}.\n\nUsage: graphkin {} {}{}[FLAGS]\n", command.summary, command.name,
      command.arguments, command.arguments.empty() ? "" : " ");
  std::ranges::stable_sort(flags, {}, &FlagSpec::group);
  for (size_t i = 0; i < flags.size(); ++i) {
    const FlagSpec& flag = flags[i];
    if (i == 0 || flag.group != flags[i - 1].group) {
      text += fmt::format("\n{}:\n", TitleOf(flag.group));
    }
    text +=
        fmt::format("  {:<23} {}\n", flag.name + " " + flag.type, flag.help);
  }
  return text + fmt::format("\nExample:\n  {}\n", command.example);
}

}  // namespace

absl::StatusOr<ParsedFlags> ParseFlags(const Command& command,
                                       std::vector<std::string> words) {
  ParsedFlags parsed;
  CLI::App app;
  const std::vector<FlagSpec> flags = FlagSpecs(command.flags, parsed.options);
  Declare(flags, app);
  app.allow_extras();
  const auto literal = std::ranges::find(words, "--");
  std::vector<std::string> reversed(std::make_reverse_iterator(literal),
                                    words.rend());
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    parsed.help = Help(flags, command);
    return parsed;
  } catch (const CLI::ParseError& error) {
    return absl::InvalidArgumentError(error.what());
  }
  std::vector<std::string>& arguments = parsed.options.arguments;
  arguments = app.remaining();
  for (const std::string& word : arguments) {
    if (word.size() > 1 && word[0] == '-') {
      return InvalidArgument("{} has no flag {}", command.name, word);
    }
  }
  if (literal != words.end()) {
    arguments.insert(arguments.end(), literal + 1, words.end());
  }
  return parsed;
}

bool FlagTakesValue(const std::string& word) {
  std::vector<Flag> all;
  for (int flag = 0; flag <= static_cast<int>(Flag::kLast); ++flag) {
    all.push_back(static_cast<Flag>(flag));
  }
  Options unused;
  return std::ranges::any_of(FlagSpecs(all, unused), [&](const FlagSpec& flag) {
    return flag.name == word && flag.takes_value();
  });
}

}  // namespace graphkin::cli
