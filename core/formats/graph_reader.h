// Reading graphs in any format. docs/formats.md describes what is read.

#ifndef GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_
#define GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/text_input.h"
#include "core/graph/record.h"

namespace graphkin {

struct SourcedGraph {
  GraphRecord record;
  std::string origin;           // "file:line".
  bool id_is_position = false;  // Such as "file#3", for want of its own.
};

// Reads graphs one at a time. Errors name the file, the line and the cause; do
// not go on after one. Each thread needs a reader of its own.
class GraphReader {
 public:
  virtual ~GraphReader() = default;

  // Nothing at the end. Only then is it known whether the attributes that the
  // options name were there, so do not stop short of it.
  virtual absl::StatusOr<std::optional<SourcedGraph>> Next() = 0;

  // Of the file or folder, printable.
  virtual const std::string& name() const = 0;

  // How much has been read, from 0 to 1, if that is known.
  virtual std::optional<double> progress() const = 0;

  // What a user should know, once Next has come to the end.
  virtual std::vector<std::string> Warnings() const = 0;
};

// `path` is a file, a folder of files, or "-" for standard input.
absl::StatusOr<std::unique_ptr<GraphReader>> OpenGraphs(
    const std::string& path, const ReadOptions& options = {});

// With an input made by TextInput::FromText, this opens no file and no
// connection, so the text may come from anyone.
std::unique_ptr<GraphReader> ReadGraphs(TextInput input,
                                        const ReadOptions& options = {});

struct GraphFile {
  std::vector<SourcedGraph> graphs;
  std::vector<std::string> warnings;
};

absl::StatusOr<GraphFile> ReadAllGraphs(GraphReader& reader);

// All graphs of `bytes`, which may come from anyone. `name` stands in messages
// and default ids, and its extension hints at the format. Thread-safe.
absl::StatusOr<GraphFile> ParseGraphs(std::string name, std::string bytes,
                                      const ReadOptions& options = {});

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPH_READER_H_
