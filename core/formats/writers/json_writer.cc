// Node-link JSON.

#include <optional>

#include "core/formats/writers/text_writer.h"

namespace graphkin {
namespace {

std::string JsonString(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '\n') {
      out += "\\n";
    } else if (static_cast<unsigned char>(c) < ' ') {
      out += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      if (c == '"' || c == '\\') out += '\\';
      out += c;
    }
  }
  return out += '"';
}

std::string JsonHeader(const GraphRecord& record) {
  std::string out = R"("id":)" + JsonString(record.id());
  if (!record.class_name().empty()) {
    out += R"(,"class":)" + JsonString(record.class_name());
  }
  std::string members;
  for (const auto& [key, value] : record.Metadata()) {
    members += fmt::format(",{}:{}", JsonString(key), JsonString(value));
  }
  if (!members.empty())
    out += fmt::format(R"(,"metadata":{{{}}})", members.substr(1));
  return out;
}

class JsonLinesWriter : public TextWriter {
 public:
  explicit JsonLinesWriter(Sink sink) : TextWriter("JSON", std::move(sink)) {}

 protected:
  absl::Status Write(const UnpackedGraph& graph) override {
    PutGraph(graph, JsonHeader(graph.record), graph.record.directed());
    Put("\n");
    return absl::OkStatus();
  }

  void PutGraph(const UnpackedGraph& graph, std::string_view header,
                std::optional<bool> directed) {
    Put("{{{}", header);
    if (directed) Put(R"(,"directed":{})", *directed);
    Put(R"(,"multigraph":{},"nodes":[)", graph.HasParallelEdges());
    std::vector<std::string> ids;
    ids.reserve(graph.vertex_ids.size());
    for (size_t i = 0; i < graph.vertex_ids.size(); ++i) {
      Put(R"({}{{"id":{},"label":{}}})", i > 0 ? "," : "",
          ids.emplace_back(JsonString(graph.vertex_ids[i])),
          JsonString(graph.label_of(i)));
    }
    Put(R"(],"edges":[)");
    const char* comma = "";
    for (const Edge& edge : graph.edges) {
      Put(R"({}{{"source":{},"target":{},"label":{}}})",
          std::exchange(comma, ","), ids[edge.source], ids[edge.target],
          JsonString(graph.labels[edge.label]));
    }
    Put("]}}");
  }
};

class JsonWriter : public JsonLinesWriter {
 public:
  using JsonLinesWriter::JsonLinesWriter;

 private:
  // Only a second graph shows that an array is needed.
  absl::Status Write(const UnpackedGraph& graph) override {
    if (count() == 1) {
      first_ = graph.record;
      return absl::OkStatus();
    }
    if (count() == 2) PutForNetworkX("[\n", UnpackedGraph(first_));
    PutForNetworkX(",\n", graph);
    return absl::OkStatus();
  }

  absl::Status End() override {
    if (count() == 1) PutForNetworkX("", UnpackedGraph(first_));
    Put("{}{}\n", count() == 0 ? "[]" : "", count() > 1 ? "\n]" : "");
    return absl::OkStatus();
  }

  // It reads attributes only under "graph", and is undirected by default.
  void PutForNetworkX(std::string_view before, const UnpackedGraph& graph) {
    Put("{}", before);
    PutGraph(graph,
             fmt::format(R"({0},"graph":{{{0}}})", JsonHeader(graph.record)),
             graph.directed());
  }

  GraphRecord first_;
};

}  // namespace

std::unique_ptr<GraphWriter> WriteJson(GraphWriter::Sink sink) {
  return std::make_unique<JsonWriter>(std::move(sink));
}

std::unique_ptr<GraphWriter> WriteJsonLines(GraphWriter::Sink sink) {
  return std::make_unique<JsonLinesWriter>(std::move(sink));
}

}  // namespace graphkin
