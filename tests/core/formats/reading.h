#ifndef GRAPHKIN_TESTS_CORE_FORMATS_READING_H_
#define GRAPHKIN_TESTS_CORE_FORMATS_READING_H_

#include <string>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "tests/support/graph_files.h"
#include "tests/support/status.h"

namespace graphkin {

// A line for each graph as ShowWhole has it, then for each warning after a "!".
// Or else the error.
inline std::string Outcome(const absl::StatusOr<GraphFile>& file) {
  if (!file.ok()) return fmt::format("error: {}", MessageOf(file.status()));
  std::string text;
  for (const SourcedGraph& graph : file->graphs) {
    text += ShowWhole(graph.record) + "\n";
  }
  for (const std::string& warning : file->warnings)
    text += "!" + warning + "\n";
  return text.substr(0, text.size() - 1);
}

inline std::string Reading(std::string name, std::string text,
                           const ReadOptions& options = {}) {
  return Outcome(ParseGraphs(std::move(name), std::move(text), options));
}

// Each text must fail with a message that has the words beside it.
inline void ExpectFaults(
    const std::string& name,
    const std::vector<std::pair<std::string, std::string>>& faults) {
  for (const auto& [text, message] : faults) {
    EXPECT_TRUE(IsInvalid(ParseGraphs(name, text), message))
        << text.substr(0, 200);
  }
}

inline std::string Times(size_t count, const std::string& text) {
  std::string all;
  for (size_t i = 0; i < count; ++i) all += text;
  return all;
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_CORE_FORMATS_READING_H_
