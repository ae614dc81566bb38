// Graphs that the core has made, in terms of users' vertex ids.

#ifndef GRAPHKIN_SERVER_API_RESULT_GRAPHS_H_
#define GRAPHKIN_SERVER_API_RESULT_GRAPHS_H_

#include <span>
#include <string>
#include <vector>

#include "core/graph/record.h"
#include "graphkin/v1/graph.pb.h"

namespace graphkin::api {

using VertexIds = std::vector<std::string>;
using LabelNames = google::protobuf::Map<std::string, std::string>;
using NodePairs = google::protobuf::RepeatedPtrField<v1::NodePair>;

VertexIds IdsOf(const GraphRecord& record);

// "0", "1" and so on.
VertexIds Numbered(const Graph& graph);

// The ids that `origins` have in `source`. Where an origin is kNoVertex, an id
// that `source` does not have.
VertexIds Inherited(std::span<const VertexId> origins, const VertexIds& source);

void ToProto(const Graph& graph, const LabelTable& labels, const VertexIds& ids,
             v1::Graph& out);

// Adds to `names` what the ontology calls the labels of `graph`.
void NameLabels(const v1::Graph& graph, const LabelTable& labels,
                LabelNames& names);
void NameLabels(const GraphRecord& graph, const LabelTable& labels,
                LabelNames& names);

// Pairs each vertex of `from` with its image in `to`.
void PutMapping(std::span<const VertexId> images, const VertexIds& from,
                const VertexIds& to, NodePairs& out);

// `by_class` holds pairs of a class, where "" is none, and a count.
template <typename ByClass>
void PutSupport(uint64_t count, const ByClass& by_class, v1::Support& out) {
  out.set_count(count);
  for (const auto& [name, graphs] : by_class) {
    if (!name.empty()) (*out.mutable_by_class())[name] = graphs;
  }
}

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_RESULT_GRAPHS_H_
