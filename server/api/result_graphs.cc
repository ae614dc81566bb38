#include "server/api/result_graphs.h"

#include <algorithm>

#include "fmt/core.h"

namespace graphkin::api {
namespace {

void NameLabel(std::string_view text, const LabelTable& labels,
               LabelNames& names) {
  const std::string_view name = labels.Name(labels.Find(text).value_or(kTop));
  if (!name.empty()) names[std::string(text)] = name;
}

}  // namespace

VertexIds IdsOf(const GraphRecord& record) {
  const auto ids = record.Unpack().vertex_ids;
  return {ids.begin(), ids.end()};
}

VertexIds Numbered(const Graph& graph) {
  VertexIds ids(graph.vertex_count());
  for (size_t v = 0; v < ids.size(); ++v) ids[v] = std::to_string(v);
  return ids;
}

VertexIds Inherited(std::span<const VertexId> origins,
                    const VertexIds& source) {
  size_t next = source.size();
  const auto fresh = [&] {
    std::string id;
    do {
      id = fmt::format("n{}", next++);
    } while (std::ranges::find(source, id) != source.end());
    return id;
  };
  VertexIds ids(origins.size());
  std::ranges::transform(origins, ids.begin(), [&](VertexId origin) {
    return origin == kNoVertex ? fresh() : source[origin];
  });
  return ids;
}

void ToProto(const Graph& graph, const LabelTable& labels, const VertexIds& ids,
             v1::Graph& out) {
  out.set_directed(graph.directed());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    v1::Node& node = *out.add_nodes();
    node.set_id(ids[v]);
    node.mutable_label()->assign(labels.Text(graph.label(v)));
  }
  for (const auto [source, target, label] : graph.edges()) {
    v1::Edge& edge = *out.add_edges();
    edge.set_source(ids[source]);
    edge.set_target(ids[target]);
    edge.mutable_label()->assign(labels.Text(label));
  }
}

void NameLabels(const v1::Graph& graph, const LabelTable& labels,
                LabelNames& names) {
  if (!labels.ordered()) return;
  for (const auto& node : graph.nodes()) NameLabel(node.label(), labels, names);
  for (const auto& edge : graph.edges()) NameLabel(edge.label(), labels, names);
}

void NameLabels(const GraphRecord& graph, const LabelTable& labels,
                LabelNames& names) {
  if (!labels.ordered()) return;
  graph.ForEachLabel(
      [&](std::string_view text, uint32_t) { NameLabel(text, labels, names); });
}

void PutMapping(std::span<const VertexId> images, const VertexIds& from,
                const VertexIds& to, NodePairs& out) {
  for (size_t v = 0; v < images.size(); ++v) {
    v1::NodePair& pair = *out.Add();
    pair.set_first(from[v]);
    pair.set_second(to[images[v]]);
  }
}

}  // namespace graphkin::api
