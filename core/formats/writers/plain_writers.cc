// GML, DOT and TGF.

#include <algorithm>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/formats/graphviz.h"
#include "core/formats/words.h"
#include "core/formats/writers/text_writer.h"
#include "utf8proc.h"

namespace graphkin {
namespace {

bool HasNoneOf(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) == std::string_view::npos;
}

bool HasNoNul(std::string_view text) { return HasNoneOf(text, {"\0", 1}); }

// GML is ASCII. `text` must be UTF-8.
std::string GmlString(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    text.remove_prefix(
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                         std::ssize(text), &code));
    if (code == '"' || code == '&') {
      out += code == '"' ? "&quot;" : "&amp;";
    } else if (code < ' ' || code > '~') {
      out += fmt::format("&#{};", code);
    } else {
      out += static_cast<char>(code);
    }
  }
  return out += '"';
}

bool FitsGmlKey(std::string_view key) {
  for (const char* taken : {"node", "edge", "directed", "multigraph"}) {
    if (SameWord(key, taken)) return false;
  }
  return !key.empty() && absl::ascii_isalpha(key[0]) &&
         std::ranges::all_of(
             key, [](char c) { return absl::ascii_isalnum(c) || c == '_'; });
}

class GmlWriter : public TextWriter {
 public:
  explicit GmlWriter(Sink sink) : TextWriter("GML", std::move(sink)) {}

 private:
  absl::Status Write(const UnpackedGraph& graph) override {
    GK_RETURN_IF_ERROR(CheckAllText(graph, HasNoNul));
    if (count() == 2) {
      Warn(
          "most tools read only one graph from a GML file; write to a folder "
          "for a file each");
    }
    Put("graph [\n  directed {:d}\n{}  id {}\n", graph.directed(),
        graph.HasParallelEdges() ? "  multigraph 1\n" : "",
        GmlString(graph.record.id()));
    for (const auto& [key, value] : AttributesOf(graph.record, FitsGmlKey)) {
      Put("  {} {}\n", key, GmlString(value));
    }
    std::vector<std::string> ids = VertexIds(graph, HasNoNul);
    for (size_t i = 0; i < ids.size(); ++i) {
      const auto number = WholeNumber(ids[i]);
      if (!number || std::to_string(*number) != ids[i])
        ids[i] = GmlString(ids[i]);
      Put("  node [ id {} label {} ]\n", ids[i], GmlString(graph.label_of(i)));
    }
    for (const Edge& edge : graph.edges) {
      Put("  edge [ source {} target {} label {} ]\n", ids[edge.source],
          ids[edge.target], GmlString(graph.labels[edge.label]));
    }
    Put("]\n");
    return absl::OkStatus();
  }
};

// Unlike a label, a name has no escapes but that of the quote. Graphviz keeps
// those that start with a percent sign for itself.
bool FitsDotName(std::string_view name) {
  return HasNoneOf(name, {"\\\r\n\0", 4}) && !name.starts_with('%') &&
         name.size() < 4096;
}

// The file is UTF-8, whatever the one that was read said.
bool FitsDotKey(std::string_view key) {
  return FitsDotName(key) && key != "charset";
}

std::string DotName(std::string_view name) {
  std::string out = "\"";
  for (const char c : name)
    out += c == '"' ? std::string("\\\"") : std::string(1, c);
  return out += '"';
}

class DotWriter : public TextWriter {
 public:
  explicit DotWriter(Sink sink) : TextWriter("DOT", std::move(sink)) {}

 private:
  absl::Status Write(const UnpackedGraph& graph) override {
    GK_RETURN_IF_ERROR(CheckAllText(graph, HasNoNul));
    const std::string_view id = graph.record.id();
    Put("{} {} {{\n", graph.directed() ? "digraph" : "graph",
        DotName(FitsDotName(id) ? id : "G"));
    Attributes attributes = AttributesOf(graph.record, FitsDotKey);
    if (IsStockName(id) || !FitsDotName(id)) attributes.emplace_back("id", id);
    for (const auto& [key, value] : attributes) {
      if (value.empty())
        WarnCannotHold("metadata that is empty", "it is left out");
      Put("  {}={};\n", DotName(key), QuoteDot(value));
    }
    std::vector<std::string> ids = VertexIds(graph, FitsDotName);
    for (size_t i = 0; i < ids.size(); ++i) {
      ids[i] = DotName(ids[i]);
      Put("  {} [label={}];\n", ids[i], QuoteDot(graph.label_of(i)));
    }
    for (const Edge& edge : graph.edges) {
      const std::string_view label = graph.labels[edge.label];
      Put("  {} {} {}", ids[edge.source], graph.directed() ? "->" : "--",
          ids[edge.target]);
      Put("{};\n",
          label.empty() ? "" : fmt::format(" [label={}]", QuoteDot(label)));
    }
    Put("}}\n");
    return absl::OkStatus();
  }
};

bool FitsTgfLabel(std::string_view label) {
  const bool is_quoted =
      label.starts_with('"') && label.find('"', 1) == label.size() - 1;
  return HasNoneOf(label, {"\r\n\0", 3}) && Trimmed(label) == label &&
         !is_quoted;
}

// The first id must not make the file look like one of another format.
bool FitsTgfId(std::string_view id) {
  return FitsTgfLabel(id) && !id.empty() && WordSize(id) == id.size() &&
         (absl::ascii_isalnum(id[0]) || id[0] == '_');
}

class TgfWriter : public TextWriter {
 public:
  explicit TgfWriter(Sink sink) : TextWriter("TGF", std::move(sink)) {}

 private:
  absl::Status Write(const UnpackedGraph& graph) override {
    if (count() > 1) {
      return InvalidArgument(
          "TGF cannot hold a second graph; write to a folder for a file each");
    }
    GK_RETURN_IF_ERROR(CheckLabels(graph, FitsTgfLabel));
    WarnCannotHold("a graph's id, class or metadata", "they are left out");
    if (!graph.directed()) {
      WarnCannotHold("that a graph is undirected", "read it with --undirected");
    }
    const std::vector<std::string> ids = VertexIds(graph, FitsTgfId);
    for (size_t i = 0; i < ids.size(); ++i) {
      Put("{}", ids[i]);
      EndLine(graph.label_of(i));
    }
    Put("#\n");
    for (const Edge& edge : graph.edges) {
      Put("{} {}", ids[edge.source], ids[edge.target]);
      EndLine(graph.labels[edge.label]);
    }
    return absl::OkStatus();
  }

  void EndLine(std::string_view label) {
    Put("{}{}\n", label.empty() ? "" : " ", label);
  }
};

}  // namespace

std::unique_ptr<GraphWriter> WriteGml(GraphWriter::Sink sink) {
  return std::make_unique<GmlWriter>(std::move(sink));
}

std::unique_ptr<GraphWriter> WriteDot(GraphWriter::Sink sink) {
  return std::make_unique<DotWriter>(std::move(sink));
}

std::unique_ptr<GraphWriter> WriteTgf(GraphWriter::Sink sink) {
  return std::make_unique<TgfWriter>(std::move(sink));
}

}  // namespace graphkin
