// Graphs on one printable line, for people.

#ifndef GRAPHKIN_CLIENT_CLI_GRAPH_TEXT_H_
#define GRAPHKIN_CLIENT_CLI_GRAPH_TEXT_H_

#include <string>

#include "graphkin/v1/graph.pb.h"

namespace graphkin::cli {

// What an ontology calls labels, as answers give it.
using LabelNames = google::protobuf::Map<std::string, std::string>;

// "Seizure (HP:0001250)", or only the label if it has no name.
std::string LabelText(const std::string& label, const LabelNames& names);

// "(rex: dog)".
std::string NodeText(const v1::Node& node, const LabelNames& names = {});

// "(rex: dog)-[chases]->(tom: cat), (tom)-[bites]->(rex)": each edge, and then
// each vertex that has none. A label is shown where its vertex first is.
std::string GraphText(const v1::Graph& graph, const LabelNames& names = {});

// "a -> x, b -> y".
std::string MappingText(
    const google::protobuf::RepeatedPtrField<v1::NodePair>& pairs);

// "east 3, west 1": the commonest few.
std::string ClassesText(const v1::Support& support);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_GRAPH_TEXT_H_
