#include "client/cli/flag_spec.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "absl/strings/str_join.h"
#include "fmt/core.h"

namespace graphkin::cli {

std::string_view TitleOf(FlagGroup group) {
  constexpr auto kTitles = std::to_array<std::string_view>(
      {"Flags", "The relation between graphs", "Reading graphs",
       "Reading an ontology", "For every command"});
  return kTitles[static_cast<size_t>(group)];
}

FlagSpec SwitchFlag(std::string name, bool& value, std::string help) {
  return {std::move(name), std::move(help), &value};
}

FlagSpec ValueFlag(std::string name, std::string type, std::string help,
                   std::string wanted,
                   std::function<bool(const std::string&)> read) {
  return {.name = std::move(name),
          .help = std::move(help),
          .type = std::move(type),
          .wanted = std::move(wanted),
          .read = std::move(read)};
}

FlagSpec TextFlag(std::string name, std::string type, std::string& value,
                  std::string help) {
  return ValueFlag(std::move(name), std::move(type), std::move(help), "a value",
                   [&value](const std::string& text) {
                     value = text;
                     return !text.empty();
                   });
}

FlagSpec ListFlag(std::string name, std::string type,
                  std::vector<std::string>& values, std::string help) {
  FlagSpec flag = ValueFlag(std::move(name), std::move(type), std::move(help),
                            "a value", [&values](const std::string& text) {
                              values.push_back(text);
                              return true;
                            });
  flag.repeats = true;
  return flag;
}

FlagSpec ChoiceFlag(std::string name, std::string type, std::string& value,
                    const std::vector<std::string>& choices) {
  const std::string list = absl::StrJoin(choices, ", ");
  return ValueFlag(std::move(name), std::move(type), "One of " + list,
                   "one of " + list,
                   [&value, choices](const std::string& text) {
                     value = text;
                     return std::ranges::find(choices, text) != choices.end();
                   });
}

FlagSpec NumberFlag(std::string name, std::string help, uint64_t least,
                    uint64_t most, std::function<void(uint64_t)> set) {
  return ValueFlag(std::move(name), "N", std::move(help),
                   fmt::format("a whole number from {} to {}", least, most),
                   [=, set = std::move(set)](const std::string& text) {
                     const char* const end = text.data() + text.size();
                     uint64_t number = 0;
                     const auto read =
                         std::from_chars(text.data(), end, number);
                     set(number);
                     return read.ec == std::errc() && read.ptr == end &&
                            number >= least && number <= most;
                   });
}

}  // namespace graphkin::cli
