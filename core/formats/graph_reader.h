#ifndef GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_
#define GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/text_input.h"
#include "core/graph/record.h"

namespace graphkin {

struct ReadOptions {
  // Reads every graph as undirected, whatever it says.
  bool undirected = false;
};

struct SourcedGraph {
  GraphRecord record;
  std::string origin;  // "file:line".
};

// Reads the graphs of a file one at a time. Errors name the file, the line and
// the cause; do not go on after one.
class GraphReader {
 public:
  virtual ~GraphReader() = default;

  // Nothing at the end.
  virtual absl::StatusOr<std::optional<SourcedGraph>> Next() = 0;

  virtual const TextInput& input() const = 0;

  // What a user should know about the graphs read so far.
  virtual std::vector<std::string> Warnings() const = 0;
};

// docs/formats.md describes what is read.
std::unique_ptr<GraphReader> ReadGraphs(TextInput input,
                                        const ReadOptions& options = {});

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_
