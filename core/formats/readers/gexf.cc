// GEXF, as Gephi and NetworkX write it.

#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/formats/limits.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/xml_graphs.h"

namespace graphkin {
namespace {

// NOLINTBEGIN(misc-no-recursion): XmlReader stops at kMaxNesting.
class GexfParser : public XmlGraphsParser {
 public:
  explicit GexfParser(TextInput& input) : XmlGraphsParser(input, "gexf") {}

  std::vector<std::string> Warnings() const override {
    if (!is_dynamic_) return {};
    return {input().name() +
            ": times are not read, so all that ever exists is in the graph"};
  }

 private:
  using Titles = absl::flat_hash_map<std::string, std::string>;  // By id.

  absl::Status ReadGraph(const XmlElement& graph, GraphDraft& draft) override {
    draft.name = graph.Find("name").value_or("");
    draft.header.directed =
        SaysDirected(graph, "defaultedgetype", false, draft);
    is_dynamic_ |= graph.Find("mode") == "dynamic";
    return xml().ForEachChild(graph, [&](const XmlElement& child) {
      return ReadMember(child, draft);
    });
  }

  absl::Status ReadMember(const XmlElement& element, GraphDraft& draft) {
    if (element.name == "attributes") return ReadAttributes(element, draft);
    if (element.name == "node") {
      const size_t vertex = draft.AddVertex(
          RequiredAttribute(element, "id", draft), element.line);
      return ReadItem(element, draft.vertices, vertex, vertex_titles_, draft);
    }
    if (element.name == "edge") return ReadEdge(element, draft);
    if (element.name != "nodes" && element.name != "edges") {
      return absl::OkStatus();
    }
    return xml().ForEachChild(element, [&](const XmlElement& child) {
      return ReadMember(child, draft);
    });
  }

  absl::Status ReadAttributes(const XmlElement& list, GraphDraft& draft) {
    const bool of_edges = list.Find("class") == "edge";
    return xml().ForEachChild(
        list, [&](const XmlElement& attribute) -> absl::Status {
          const std::string id(attribute.Find("id").value_or(""));
          const std::string title(attribute.Find("title").value_or(id));
          GK_RETURN_IF_ERROR(
              At(input().Place(attribute.line), CheckAttributeName(title)));
          (of_edges ? edge_titles_ : vertex_titles_)[id] = title;
          return xml().ForEachChild(attribute, [&](const XmlElement& child) {
            if (child.name != "default") return absl::OkStatus();
            const auto text = xml().Text(child);
            if (!text.ok()) return text.status();
            (of_edges ? draft.edges : draft.vertices)
                .SetDefault(title, XmlValue(child, *text));
            return absl::OkStatus();
          });
        });
  }

  absl::Status ReadEdge(const XmlElement& edge, GraphDraft& draft) {
    draft.NoteEdgeDirection(
        SaysDirected(edge, "type", *draft.header.directed, draft), edge.line);
    const std::string_view source = RequiredAttribute(edge, "source", draft);
    const size_t item = draft.AddEdge(
        source, RequiredAttribute(edge, "target", draft), edge.line);
    return ReadItem(edge, draft.edges, item, edge_titles_, draft);
  }

  absl::Status ReadItem(const XmlElement& element, DraftItems& items,
                        size_t item, const Titles& titles, GraphDraft& draft) {
    for (const char* name : {"label", "weight", "kind"}) {
      if (const auto value = element.Find(name)) items.Set(item, name, *value);
    }
    const auto read_value = [&](const XmlElement& value) {
      // Version 1.0 says "id".
      const std::string id(
          value.Find("for").value_or(value.Find("id").value_or("")));
      const auto title = titles.find(id);
      const std::string& name = title == titles.end() ? id : title->second;
      // It only tells NetworkX's parallel edges apart.
      if (name != "networkx_key") {
        items.Set(item, name, value.Find("value").value_or(""));
      }
      return absl::OkStatus();
    };
    return xml().ForEachChild(element, [&](const XmlElement& child) {
      return child.name == "attvalues" ? xml().ForEachChild(child, read_value)
                                       : ReadMember(child, draft);
    });
  }

  Titles vertex_titles_;
  Titles edge_titles_;
  bool is_dynamic_ = false;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

GraphFormat GexfFormat() {
  return {"gexf",
          {},
          [](std::string_view head) { return XmlRootName(head) == "gexf"; },
          OpenParser<GexfParser>};
}

}  // namespace graphkin
