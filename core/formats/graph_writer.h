// Writing graphs. docs/formats.md says what each format can hold.

#ifndef GRAPHKIN_CORE_FORMATS_GRAPH_WRITER_H_
#define GRAPHKIN_CORE_FORMATS_GRAPH_WRITER_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/graph/record.h"

namespace graphkin {

// Writes graphs as one file. What would change a graph's labels or edges is an
// error; what a format loses besides is a warning. Do not go on after an error.
class GraphWriter {
 public:
  // Takes the text, piece by piece.
  using Sink = std::function<absl::Status(std::string_view)>;

  // `format` is json, jsonl, graphml, gml, dot, gv, gxl or tgf, in any case.
  static absl::StatusOr<std::unique_ptr<GraphWriter>> Create(
      std::string_view format, Sink sink);

  virtual ~GraphWriter() = default;

  // Errors do not name the graph.
  virtual absl::Status Add(const GraphRecord& record) = 0;

  // Call it once, after the last graph. Returns the warnings.
  virtual absl::StatusOr<std::vector<std::string>> Finish() = 0;
};

// `text` as gzip. Such pieces may be joined.
std::string Gzip(std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPH_WRITER_H_
