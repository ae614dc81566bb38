// Answers as JSON. docs/cli.md lists the keys.

#ifndef GRAPHKIN_CLIENT_CLI_JSON_H_
#define GRAPHKIN_CLIENT_CLI_JSON_H_

#include <string>
#include <string_view>
#include <vector>

#include "graphkin/v1/graph.pb.h"
#include "nlohmann/json.hpp"

namespace graphkin::cli {

using Json = nlohmann::ordered_json;

// One line, with its newline.
std::string Line(const Json& json);

// Adds a key that `object` does not have. Unlike operator[], this does not
// search, so large objects stay linear.
void Append(Json& object, std::string_view key, Json value);

// Null for the empty string.
Json OrNull(const std::string& text);

// The values of `object`, as the cells of a table.
std::vector<std::string> Cells(const Json& object);

template <typename List>
Json Array(const List& list) {
  return Json::array_t(list.begin(), list.end());
}

template <typename List, typename Convert>
Json Array(const List& list, Convert convert) {
  Json array = Json::array();
  for (const auto& item : list) array.push_back(convert(item));
  return array;
}

// The node-link form, which graphkin and NetworkX read.
Json GraphJson(const v1::Graph& graph);

// An object from the first node of each pair to the second.
Json MappingJson(const google::protobuf::RepeatedPtrField<v1::NodePair>& pairs);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_JSON_H_
