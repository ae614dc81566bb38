// GraphML, with the labels and groups of yEd.

#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/base/status.h"
#include "core/formats/limits.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/xml_graphs.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

struct GraphMlDefault {
  std::string owner;  // "node", "edge", "graph" or "all".
  std::string name;
  std::string value;
};

// Some files give one id to a key of nodes and to one of edges.
std::string OwnKeyId(const std::string& owner, const std::string& id) {
  return owner + '\0' + id;
}

// NOLINTBEGIN(misc-no-recursion): XmlReader stops at kMaxNesting.
class GraphMlParser : public XmlGraphsParser {
 public:
  explicit GraphMlParser(TextInput& input)
      : XmlGraphsParser(input, "graphml") {}

 private:
  using Setter = absl::FunctionRef<void(std::string_view, std::string_view)>;

  absl::Status ReadOther(const XmlElement& element) override {
    if (element.name != "key") return absl::OkStatus();
    const std::string id(element.Find("id").value_or(""));
    const std::string key(element.Find("attr.name").value_or(id));
    GK_RETURN_IF_ERROR(
        At(input().Place(element.line), CheckAttributeName(key)));
    if (undeclared_.contains(id)) {
      return InvalidArgument("{}: this <key> must come before the graphs",
                             input().Place(element.line));
    }
    const std::string owner(element.Find("for").value_or("all"));
    keys_[id] = key;
    keys_[OwnKeyId(owner, id)] = key;
    return xml().ForEachChild(element, [&](const XmlElement& child) {
      if (child.name != "default") return absl::OkStatus();
      return ReadValue(child, key, [&](auto name, auto value) {
        defaults_.push_back({owner, std::string(name), std::string(value)});
      });
    });
  }

  absl::Status ReadGraph(const XmlElement& graph, GraphDraft& draft) override {
    draft.name = graph.Find("id").value_or("");
    draft.header.directed = SaysDirected(graph, "edgedefault", false, draft);
    for (const auto& [owner, name, value] : defaults_) {
      if (owner == "node" || owner == "all")
        draft.vertices.SetDefault(name, value);
      if (owner == "edge" || owner == "all")
        draft.edges.SetDefault(name, value);
      if (owner == "graph") draft.SetAttribute(name, value);
    }
    return ReadMembers(graph, draft, [&](auto name, auto value) {
      draft.SetAttribute(name, value);
    });
  }

  absl::Status ReadMembers(const XmlElement& graph, GraphDraft& draft,
                           Setter set) {
    const bool directed =
        SaysDirected(graph, "edgedefault", *draft.header.directed, draft);
    return xml().ForEachChild(graph, [&](const XmlElement& child) {
      if (child.name == "data") return ReadData(child, graph, set);
      if (child.name == "node") {
        const size_t vertex =
            draft.AddVertex(RequiredAttribute(child, "id", draft), child.line);
        return ReadItem(child, draft.vertices, vertex, draft);
      }
      if (child.name == "edge") return ReadEdge(child, directed, draft);
      if (child.name == "hyperedge") RejectHyperedge(child, draft);
      if (child.name == "locator") {
        draft.Reject(InvalidArgument("is kept in another file"), child.line);
      }
      return absl::OkStatus();
    });
  }

  absl::Status ReadEdge(const XmlElement& edge, bool directed,
                        GraphDraft& draft) {
    draft.NoteEdgeDirection(SaysDirected(edge, "directed", directed, draft),
                            edge.line);
    const std::string_view source = RequiredAttribute(edge, "source", draft);
    const size_t item = draft.AddEdge(
        source, RequiredAttribute(edge, "target", draft), edge.line);
    return ReadItem(edge, draft.edges, item, draft);
  }

  absl::Status ReadItem(const XmlElement& element, DraftItems& items,
                        size_t item, GraphDraft& draft) {
    const auto set = [&](auto name, auto value) {
      items.Set(item, name, value);
    };
    // Gephi and TinkerPop put labels here too.
    if (const auto label = element.Find("label")) set(kLabelKey, *label);
    return xml().ForEachChild(element, [&](const XmlElement& child) {
      if (child.name == "data") return ReadData(child, element, set);
      if (child.name != "graph") return absl::OkStatus();
      return ReadMembers(child, draft, [](auto, auto) {});
    });
  }

  absl::Status ReadData(const XmlElement& data, const XmlElement& owner,
                        Setter set) {
    const std::string id(data.Find("key").value_or(""));
    auto key = keys_.find(OwnKeyId(owner.name, id));
    if (key == keys_.end()) key = keys_.find(id);
    if (key == keys_.end()) undeclared_.insert(id);
    return ReadValue(data, key == keys_.end() ? id : key->second, set);
  }

  // A value is text, or a drawing that may have a label somewhere inside.
  absl::Status ReadValue(const XmlElement& data, std::string_view key,
                         Setter set) {
    std::string text;
    std::string label;
    bool is_drawing = false;
    const auto visit = [&](const XmlElement& child) {
      is_drawing = true;
      return FindDrawnLabel(child, label);
    };
    GK_RETURN_IF_ERROR(xml().ForEachChild(data, visit, &text));
    if (!label.empty()) set(kLabelKey, label);
    const auto value = XmlValue(data, text);
    // yEd writes every attribute that it knows, though most are empty.
    if (!is_drawing && (!value.empty() || data.Find("space") != "preserve")) {
      set(key, value);
    }
    return absl::OkStatus();
  }

  // The first label that is not blank is the item's own.
  absl::Status FindDrawnLabel(const XmlElement& element, std::string& label) {
    if (!label.empty()) return absl::OkStatus();
    const std::string& name = element.name;
    if (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text") {
      GK_ASSIGN_OR_RETURN(const std::string text, xml().Text(element));
      label = Trimmed(text);
      return absl::OkStatus();
    }
    if (name == "Label") label = element.Find("Text").value_or("");
    // A group is drawn both open and closed, and "active" says which shows.
    int64_t hidden =
        WholeNumber(element.Find("active").value_or("")).value_or(0);
    return xml().ForEachChild(element, [&](const XmlElement& child) {
      if (hidden <= 0) return FindDrawnLabel(child, label);
      --hidden;
      return absl::OkStatus();
    });
  }

  absl::flat_hash_map<std::string, std::string> keys_;  // Names by id.
  std::vector<GraphMlDefault> defaults_;
  absl::flat_hash_set<std::string> undeclared_;  // Ids that were used.
};
// NOLINTEND(misc-no-recursion)

}  // namespace

GraphFormat GraphMlFormat() {
  return {"graphml",
          {"graphmlz"},
          [](std::string_view head) { return XmlRootName(head) == "graphml"; },
          OpenParser<GraphMlParser>};
}

}  // namespace graphkin
