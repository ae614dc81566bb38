// What the writers share.

#ifndef GRAPHKIN_CORE_FORMATS_WRITERS_TEXT_WRITER_H_
#define GRAPHKIN_CORE_FORMATS_WRITERS_TEXT_WRITER_H_

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/formats/graph_writer.h"
#include "fmt/core.h"

namespace graphkin {

// A graph, ready to be written.
struct UnpackedGraph : GraphRecord::Contents {
  explicit UnpackedGraph(const GraphRecord& graph)
      : Contents(graph.Unpack()), record(graph) {}

  std::string_view label_of(size_t vertex) const {
    return labels[vertex_labels[vertex]];
  }

  // Most formats must say, and a graph that does not is directed by default.
  bool directed() const { return record.directed().value_or(true); }

  bool HasParallelEdges() const;

  const GraphRecord& record;
};

class TextWriter : public GraphWriter {
 public:
  using Attributes = std::vector<std::pair<std::string_view, std::string_view>>;
  using TextTest = absl::FunctionRef<bool(std::string_view)>;

  // `title` names the format in messages.
  TextWriter(std::string_view title, Sink sink)
      : title_(title), sink_(std::move(sink)) {}

  absl::Status Add(const GraphRecord& record) final;
  absl::StatusOr<std::vector<std::string>> Finish() final;

 protected:
  virtual absl::Status Write(const UnpackedGraph& graph) = 0;
  virtual absl::Status End() { return absl::OkStatus(); }

  template <typename... Args>
  void Put(fmt::format_string<Args...> text, Args&&... args) {
    // Debian's fmt has no format_to that Clang can link to.
    text_ += fmt::format(text, std::forward<Args>(args)...);
  }

  // Passes on what was put, if that is enough to be worth it.
  absl::Status Drain();

  // Of the graphs added so far, with the one being written.
  uint64_t count() const { return count_; }

  // Each is said once.
  void Warn(std::string text) { warnings_.insert(std::move(text)); }
  void WarnCannotHold(std::string_view what, std::string_view so);

  // Fails if any label, or other text of the graph, does not fit.
  absl::Status CheckLabels(const UnpackedGraph& graph, TextTest fits) const;
  absl::Status CheckAllText(const UnpackedGraph& graph, TextTest fits) const;

  // The vertices' ids if all fit, and else their numbers, with a warning.
  std::vector<std::string> VertexIds(const UnpackedGraph& graph, TextTest fits);

  // The class and the metadata, but for keys that do not fit or that a reader
  // would take for the id or class. It warns of those.
  Attributes AttributesOf(const GraphRecord& record, TextTest key_fits);

  // Whether a reader would not take `id` for the id if it stood as a name.
  static bool IsStockName(std::string_view id) { return id == "G"; }

 private:
  absl::Status CheckText(std::string_view text, TextTest fits) const;

  const std::string_view title_;
  const Sink sink_;
  std::string text_;
  uint64_t count_ = 0;
  std::set<std::string> warnings_;
};

// Each is defined beside its writer. JSON is an object or an array of them.
std::unique_ptr<GraphWriter> WriteJson(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteJsonLines(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteGraphMl(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteGxl(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteGml(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteDot(GraphWriter::Sink sink);
std::unique_ptr<GraphWriter> WriteTgf(GraphWriter::Sink sink);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_WRITERS_TEXT_WRITER_H_
