#include "client/cli/json.h"

#include <map>
#include <utility>

namespace graphkin::cli {

std::string Line(const Json& json) { return json.dump() + '\n'; }

void Append(Json& object, std::string_view key, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

Json OrNull(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

std::vector<std::string> Cells(const Json& object) {
  std::vector<std::string> cells;
  for (const Json& value : object) {
    if (value.is_string()) {
      cells.push_back(value.get<std::string>());
    } else if (value.is_boolean()) {
      cells.emplace_back(value.get<bool>() ? "yes" : "no");
    } else {
      cells.push_back(value.is_null() ? "" : value.dump());
    }
  }
  return cells;
}

Json GraphJson(const v1::Graph& graph) {
  Json json = {{"id", graph.id()}};
  if (!graph.class_name().empty()) json["class"] = graph.class_name();
  if (!graph.metadata().empty()) {
    json["metadata"] = std::map<std::string, std::string>(
        graph.metadata().begin(), graph.metadata().end());
  }
  if (graph.has_directed()) json["directed"] = graph.directed();
  json["nodes"] = Array(graph.nodes(), [](const v1::Node& node) {
    return Json{{"id", node.id()}, {"label", node.label()}};
  });
  json["edges"] = Array(graph.edges(), [](const v1::Edge& edge) {
    return Json{{"source", edge.source()},
                {"target", edge.target()},
                {"label", edge.label()}};
  });
  return json;
}

Json MappingJson(
    const google::protobuf::RepeatedPtrField<v1::NodePair>& pairs) {
  Json json = Json::object();
  for (const v1::NodePair& pair : pairs)
    Append(json, pair.first(), pair.second());
  return json;
}

}  // namespace graphkin::cli
