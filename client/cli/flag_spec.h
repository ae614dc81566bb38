// One flag of the command line, and the kinds of value that flags take.

#ifndef GRAPHKIN_CLIENT_CLI_FLAG_SPEC_H_
#define GRAPHKIN_CLIENT_CLI_FLAG_SPEC_H_

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace graphkin::cli {

// The sections of a command's help, in their order.
enum class FlagGroup : uint8_t { kOwn, kRelation, kGraphs, kOntology, kCommon };

std::string_view TitleOf(FlagGroup group);

// It writes to the variable that it was made with, which must outlive it.
struct FlagSpec {
  bool takes_value() const { return is_given == nullptr; }

  std::string name;
  std::string help;

  bool* is_given = nullptr;  // For a flag without a value.

  std::string type = {};    // As the help shows the value.
  std::string wanted = {};  // What `read` accepts, for when it returns false.
  std::function<bool(const std::string&)> read = {};
  bool repeats = false;  // Or else only its last value is read.

  std::string variable = {};               // Of the environment.
  std::vector<std::string> excludes = {};  // These must be declared first.
  FlagGroup group = FlagGroup::kOwn;
};

FlagSpec SwitchFlag(std::string name, bool& value, std::string help);

FlagSpec ValueFlag(std::string name, std::string type, std::string help,
                   std::string wanted,
                   std::function<bool(const std::string&)> read);

// Text that is not empty.
FlagSpec TextFlag(std::string name, std::string type, std::string& value,
                  std::string help);

FlagSpec ListFlag(std::string name, std::string type,
                  std::vector<std::string>& values, std::string help);

// The help lists the choices.
FlagSpec ChoiceFlag(std::string name, std::string type, std::string& value,
                    const std::vector<std::string>& choices);

FlagSpec NumberFlag(std::string name, std::string help, uint64_t least,
                    uint64_t most, std::function<void(uint64_t)> set);

template <typename T>
FlagSpec NumberFlag(std::string name, T& value, std::string help,
                    uint64_t least = 1,
                    uint64_t most = std::numeric_limits<T>::max()) {
  return NumberFlag(std::move(name), std::move(help), least, most,
                    [&value](uint64_t number) { value = number; });
}

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_FLAG_SPEC_H_
