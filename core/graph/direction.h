#ifndef GRAPHKIN_CORE_GRAPH_DIRECTION_H_
#define GRAPHKIN_CORE_GRAPH_DIRECTION_H_

#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/base/status.h"

namespace graphkin {

// Settles whether graphs that are used together are directed. Those that do not
// say follow those that do, and if none says they are directed.
class CommonDirection {
 public:
  // Fails if `directed` contradicts an earlier call. `describe` names the graph
  // or the dataset that says so.
  absl::Status Agree(std::optional<bool> directed,
                     absl::FunctionRef<std::string()> describe) {
    if (!directed || directed == stated_) return absl::OkStatus();
    if (stated_) {
      return InvalidArgument(
          "{} is {}, but {} is {}; --undirected reads all graphs of a file as "
          "undirected, and a stored dataset must have been put with it",
          describe(), Word(*directed), stated_by_, Word(*stated_));
    }
    stated_ = directed;
    stated_by_ = describe();
    return absl::OkStatus();
  }

  bool directed() const { return stated_.value_or(true); }

 private:
  static std::string_view Word(bool directed) {
    return directed ? "directed" : "undirected";
  }

  std::optional<bool> stated_;
  std::string stated_by_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_DIRECTION_H_
