// GXL, as the IAM and GEDLIB collections and Graphviz write it.

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/xml_graphs.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// NOLINTBEGIN(misc-no-recursion): XmlReader stops at kMaxNesting.
class GxlParser : public XmlGraphsParser {
 public:
  explicit GxlParser(TextInput& input) : XmlGraphsParser(input, "gxl") {}

 private:
  using Attributes = std::vector<std::pair<std::string, std::string>>;

  absl::Status ReadGraph(const XmlElement& graph, GraphDraft& draft) override {
    draft.name = graph.Find("id").value_or("");
    draft.header.directed = SaysDirected(graph, "edgemode", true, draft);
    wrappers_.clear();
    Attributes attributes;
    GK_RETURN_IF_ERROR(ReadMembers(graph, attributes, draft));
    for (const auto& [name, value] : attributes) {
      // Graphviz's defaults. It shows "\N" as the vertex's name.
      if (name == "node:label" && value == "\\N") {
        draft.ids_are_labels = true;
      } else if (name.starts_with("node:")) {
        draft.vertices.SetDefault(name.substr(5), value);
      } else if (name.starts_with("edge:")) {
        draft.edges.SetDefault(name.substr(5), value);
      } else {
        draft.SetAttribute(name, value);
      }
    }
    AddJoinedWrappers(draft);
    return absl::OkStatus();
  }

  absl::Status ReadMembers(const XmlElement& graph, Attributes& attributes,
                           GraphDraft& draft) {
    const bool directed =
        SaysDirected(graph, "edgemode", *draft.header.directed, draft);
    return xml().ForEachChild(graph, [&](const XmlElement& child) {
      if (child.name == "node" || child.name == "edge") {
        return ReadItem(child, directed, draft);
      }
      if (child.name == "rel") RejectHyperedge(child, draft);
      return ReadAttribute(child, attributes);
    });
  }

  absl::Status ReadItem(const XmlElement& element, bool directed,
                        GraphDraft& draft) {
    Attributes attributes;
    bool has_graph = false;
    GK_RETURN_IF_ERROR(
        xml().ForEachChild(element, [&](const XmlElement& child) {
          if (child.name != "graph") return ReadAttribute(child, attributes);
          has_graph = true;
          Attributes ignored;
          return ReadMembers(child, ignored, draft);
        }));
    const bool is_edge = element.name == "edge";
    const auto id = RequiredAttribute(element, is_edge ? "from" : "id", draft);
    if (!is_edge && has_graph && attributes.empty()) {
      wrappers_.emplace(id, element.line);
      return absl::OkStatus();
    }
    DraftItems& items = is_edge ? draft.edges : draft.vertices;
    const size_t item =
        items.Add(id, is_edge ? RequiredAttribute(element, "to", draft) : "",
                  element.line);
    for (const auto& [name, value] : attributes) items.Set(item, name, value);
    if (is_edge) {
      draft.NoteEdgeDirection(
          SaysDirected(element, "isdirected", directed, draft), element.line);
    }
    return absl::OkStatus();
  }

  absl::Status ReadAttribute(const XmlElement& element,
                             Attributes& attributes) {
    if (element.name == "type") {
      const std::string_view link = element.Find("href").value_or("");
      attributes.emplace_back("type", link.substr(link.rfind('#') + 1));
    }
    if (element.name != "attr") return absl::OkStatus();
    attributes.emplace_back(element.Find("name").value_or(""), "");
    return AddValues(element, attributes.back().second);
  }

  // The members of a sequence, set or tuple get commas between them.
  absl::Status AddValues(const XmlElement& parent, std::string& value) {
    return xml().ForEachChild(
        parent, [&](const XmlElement& child) -> absl::Status {
          const std::string& type = child.name;
          if (type == "attr" || type == "type") return absl::OkStatus();
          if (type == "seq" || type == "set" || type == "bag" ||
              type == "tup") {
            return AddValues(child, value);
          }
          GK_ASSIGN_OR_RETURN(const std::string text, xml().Text(child));
          if (!value.empty()) value += ',';
          // The IAM molecules pad their symbols, as in "C  ".
          value += child.Find("href").value_or(XmlValue(child, text));
          return absl::OkStatus();
        });
  }

  // A bare node around a graph is how GXL nests graphs. It is a vertex only if
  // an edge ends in it.
  void AddJoinedWrappers(GraphDraft& draft) {
    for (size_t i = 0; i < draft.edges.size() && !wrappers_.empty(); ++i) {
      for (const auto end : {draft.edges.id(i), draft.edges.target(i)}) {
        const auto wrapper = wrappers_.find(end);
        if (wrapper == wrappers_.end()) continue;
        draft.AddVertex(end, wrapper->second);
        wrappers_.erase(wrapper);
      }
    }
  }

  std::map<std::string, uint64_t, std::less<>> wrappers_;  // And their lines.
};
// NOLINTEND(misc-no-recursion)

}  // namespace

GraphFormat GxlFormat() {
  return {"gxl",
          {},
          [](std::string_view head) { return XmlRootName(head) == "gxl"; },
          OpenParser<GxlParser>};
}

}  // namespace graphkin
