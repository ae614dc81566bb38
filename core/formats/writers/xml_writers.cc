// GraphML and GXL.

#include <algorithm>
#include <map>

#include "core/base/status.h"
#include "core/formats/words.h"
#include "core/formats/writers/text_writer.h"

namespace graphkin {
namespace {

constexpr std::string_view kXmlDeclaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

bool FitsXml(std::string_view text) {
  return std::ranges::all_of(text,
                             [](unsigned char c) {
                               return c >= ' ' || c == '\t' || c == '\n' ||
                                      c == '\r';
                             }) &&
         text.find("\xef\xbf\xbe") == std::string_view::npos &&
         text.find("\xef\xbf\xbf") == std::string_view::npos;
}

// For text, and for the value of an attribute in double quotes.
std::string EscapeForXml(std::string_view text) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&':
        out += "&amp;";
        break;
      case '<':
        out += "&lt;";
        break;
      case '>':
        out += "&gt;";
        break;
      case '"':
        out += "&quot;";
        break;
      case '\t':
        out += "&#9;";
        break;
      case '\n':
        out += "&#10;";
        break;
      case '\r':
        out += "&#13;";
        break;
      default:
        out += c;
    }
  }
  return out;
}

// What follows the name and attributes in the start tag of `text`.
std::string XmlContent(std::string_view text) {
  return fmt::format("{}>{}",
                     Trimmed(text) == text ? "" : " xml:space=\"preserve\"",
                     EscapeForXml(text));
}

// Its keys come first, so it holds all graphs until the end.
class GraphMlWriter : public TextWriter {
 public:
  explicit GraphMlWriter(Sink sink) : TextWriter("GraphML", std::move(sink)) {}

 private:
  absl::Status Write(const UnpackedGraph& graph) override {
    GK_RETURN_IF_ERROR(CheckAllText(graph, FitsXml));
    for (const auto& [key, value] : AttributesOf(graph.record, FitsXml)) {
      keys_.emplace(key, keys_.size());
    }
    records_.push_back(graph.record);
    return absl::OkStatus();
  }

  absl::Status End() override {
    Put("{}<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
        kXmlDeclaration);
    PutKey("v", "node", "label");
    PutKey("e", "edge", "label");
    PutKey("id", "graph", "id");
    for (const auto& [key, number] : keys_) {
      PutKey(fmt::format("g{}", number), "graph", key);
    }
    for (const GraphRecord& record : records_) {
      PutGraph(UnpackedGraph(record));
      GK_RETURN_IF_ERROR(Drain());
    }
    Put("</graphml>\n");
    if (count() > 1) {
      Warn(
          "most tools read only the first graph of a GraphML file; write to a "
          "folder for a file each");
    }
    return absl::OkStatus();
  }

  void PutKey(std::string_view id, std::string_view owner,
              std::string_view name) {
    Put("  <key id=\"{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"string\"/>\n",
        id, owner, EscapeForXml(name));
  }

  void PutGraph(const UnpackedGraph& graph) {
    Put("  <graph id=\"{}\" edgedefault=\"{}\">\n",
        EscapeForXml(graph.record.id()),
        graph.directed() ? "directed" : "undirected");
    Put("    <data key=\"id\"{}</data>\n", XmlContent(graph.record.id()));
    for (const auto& [key, value] : AttributesOf(graph.record, FitsXml)) {
      Put("    <data key=\"g{}\"{}</data>\n", keys_.at(key), XmlContent(value));
    }
    std::vector<std::string> ids = VertexIds(graph, FitsXml);
    for (size_t i = 0; i < ids.size(); ++i) {
      ids[i] = EscapeForXml(ids[i]);
      Put("    <node id=\"{}\">{}</node>\n", ids[i],
          Label("v", graph.label_of(i)));
    }
    for (const Edge& edge : graph.edges) {
      Put("    <edge source=\"{}\" target=\"{}\">{}</edge>\n", ids[edge.source],
          ids[edge.target], Label("e", graph.labels[edge.label]));
    }
    Put("  </graph>\n");
  }

  static std::string Label(std::string_view key, std::string_view label) {
    if (label.empty()) return "";
    return fmt::format("<data key=\"{}\"{}</data>", key, XmlContent(label));
  }

  std::vector<GraphRecord> records_;
  std::map<std::string_view, size_t> keys_;  // Their text is the records'.
};

class GxlWriter : public TextWriter {
 public:
  explicit GxlWriter(Sink sink) : TextWriter("GXL", std::move(sink)) {
    Put("{}<gxl>\n", kXmlDeclaration);
  }

 private:
  absl::Status Write(const UnpackedGraph& graph) override {
    GK_RETURN_IF_ERROR(CheckAllText(graph, FitsXml));
    const std::string_view id = graph.record.id();
    Put("  <graph id=\"{}\" edgemode=\"{}\">\n", EscapeForXml(id),
        graph.directed() ? "directed" : "undirected");
    Attributes attributes =
        AttributesOf(graph.record, [](std::string_view key) {
          return FitsXml(key) && !key.starts_with("node:") &&
                 !key.starts_with("edge:");
        });
    if (IsStockName(id)) attributes.emplace_back("id", id);
    for (const auto& [key, value] : attributes)
      Put("    {}\n", Attribute(key, value));
    std::vector<std::string> ids = VertexIds(graph, FitsXml);
    for (size_t i = 0; i < ids.size(); ++i) {
      ids[i] = EscapeForXml(ids[i]);
      Put("    <node id=\"{}\">{}</node>\n", ids[i], Label(graph.label_of(i)));
    }
    for (const Edge& edge : graph.edges) {
      Put("    <edge from=\"{}\" to=\"{}\">{}</edge>\n", ids[edge.source],
          ids[edge.target], Label(graph.labels[edge.label]));
    }
    Put("  </graph>\n");
    return absl::OkStatus();
  }

  absl::Status End() override {
    Put("</gxl>\n");
    return absl::OkStatus();
  }

  static std::string Attribute(std::string_view key, std::string_view value) {
    return fmt::format("<attr name=\"{}\"><string{}</string></attr>",
                       EscapeForXml(key), XmlContent(value));
  }

  static std::string Label(std::string_view label) {
    return label.empty() ? "" : Attribute("label", label);
  }
};

}  // namespace

std::unique_ptr<GraphWriter> WriteGraphMl(GraphWriter::Sink sink) {
  return std::make_unique<GraphMlWriter>(std::move(sink));
}

std::unique_ptr<GraphWriter> WriteGxl(GraphWriter::Sink sink) {
  return std::make_unique<GxlWriter>(std::move(sink));
}

}  // namespace graphkin
