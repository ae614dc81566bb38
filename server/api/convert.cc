#include "server/api/convert.h"

#include <array>

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin::api {
namespace {

// In the order of Measure and of Weighting.
constexpr std::array kMeasures = {v1::MEASURE_FRAGMENTS, v1::MEASURE_PROPERTIES,
                                  v1::MEASURE_ANTI_UNIFICATION,
                                  v1::MEASURE_ALIGNMENT};
constexpr std::array kWeights = {v1::WEIGHTS_NONE, v1::WEIGHTS_GAIN,
                                 v1::WEIGHTS_GAIN_SQUARED, v1::WEIGHTS_RARITY};

template <typename Enum, typename Values>
absl::StatusOr<std::optional<Enum>> LookUp(std::string_view field,
                                           const Values& values, int value) {
  if (value == 0) return std::nullopt;
  for (size_t i = 0; i < values.size(); ++i) {
    if (values[i] == value) return static_cast<Enum>(i);
  }
  return InvalidArgument("{}: {} is not known", field, value);
}

absl::StatusOr<GraphRecord> Build(const v1::Graph& graph) {
  RecordBuilder builder;
  for (int i = 0; i < graph.nodes_size(); ++i) {
    const v1::Node& node = graph.nodes(i);
    const absl::Status status = builder.AddVertex(node.id(), node.label());
    if (!status.ok()) return At(fmt::format("nodes[{}]", i), status);
  }
  for (int i = 0; i < graph.edges_size(); ++i) {
    const v1::Edge& edge = graph.edges(i);
    const absl::Status status =
        builder.AddEdge(edge.source(), edge.target(), edge.label());
    if (!status.ok()) return At(fmt::format("edges[{}]", i), status);
  }
  RecordHeader header{graph.id(), graph.class_name()};
  header.metadata.insert(graph.metadata().begin(), graph.metadata().end());
  if (graph.has_directed()) header.directed = graph.directed();
  return builder.Build(header);
}

}  // namespace

std::string PlaceOf(const v1::Graph& graph, std::string_view field,
                    size_t position) {
  return graph.origin().empty() ? fmt::format("{}[{}]", field, position)
                                : Printable(graph.origin());
}

absl::StatusOr<GraphRecord> FromProto(const v1::Graph& graph) {
  auto record = Build(graph);
  if (record.ok() || graph.id().empty()) return record;
  return At("graph " + Quote(graph.id()), record.status());
}

void HeaderToProto(const GraphRecord& record, v1::Graph& graph) {
  graph.mutable_id()->assign(record.id());
  graph.mutable_class_name()->assign(record.class_name());
  for (const auto& [key, value] : record.Metadata()) {
    (*graph.mutable_metadata())[std::string(key)] = value;
  }
  if (const auto directed = record.directed()) graph.set_directed(*directed);
}

void ToProto(const GraphRecord& record, v1::Graph& graph) {
  HeaderToProto(record, graph);
  const GraphRecord::Contents contents = record.Unpack();
  for (size_t v = 0; v < contents.vertex_ids.size(); ++v) {
    v1::Node& node = *graph.add_nodes();
    node.mutable_id()->assign(contents.vertex_ids[v]);
    node.mutable_label()->assign(contents.labels[contents.vertex_labels[v]]);
  }
  for (const auto [source, target, label] : contents.edges) {
    v1::Edge& edge = *graph.add_edges();
    edge.mutable_source()->assign(contents.vertex_ids[source]);
    edge.mutable_target()->assign(contents.vertex_ids[target]);
    edge.mutable_label()->assign(contents.labels[label]);
  }
}

Term FromProto(const v1::Term& term) {
  return {term.label(),
          {term.parents().begin(), term.parents().end()},
          term.name(),
          {term.synonyms().begin(), term.synonyms().end()}};
}

void ToProto(const Term& term, v1::Term& out) {
  out.set_label(term.label);
  out.mutable_parents()->Assign(term.parents.begin(), term.parents.end());
  out.set_name(term.name);
  out.mutable_synonyms()->Assign(term.synonyms.begin(), term.synonyms.end());
}

absl::StatusOr<Relation> FromProto(const v1::Relation& relation) {
  const bool identity = !relation.no_object_identity();
  if (!relation.disjoint_chains()) {
    return Relation{relation.transitive() ? Chains::kShared : Chains::kNone,
                    identity};
  }
  if (identity) return Relation{Chains::kDisjoint};
  return InvalidArgument("relation: disjoint chains need object identity");
}

absl::StatusOr<Filter> FromProto(const v1::Filter& filter) {
  Filter result;
  result.classes.assign(filter.classes().begin(), filter.classes().end());
  for (const auto& condition : filter.metadata()) {
    if (condition.values().empty()) {
      return InvalidArgument("filter.metadata: key {} has no values",
                             Quote(condition.key()));
    }
    result.metadata.push_back(
        {condition.key(),
         {condition.values().begin(), condition.values().end()}});
  }
  return result;
}

absl::StatusOr<std::optional<Measure>> FromProto(v1::Measure measure) {
  return LookUp<Measure>("measure", kMeasures, measure);
}

absl::StatusOr<std::optional<Weighting>> FromProto(v1::Weights weights) {
  return LookUp<Weighting>("weights", kWeights, weights);
}

void ToProto(const DatasetDefaults& defaults, v1::DatasetDefaults& out) {
  out.set_measure(kMeasures[static_cast<size_t>(defaults.measure)]);
  out.set_weights(kWeights[static_cast<size_t>(defaults.weighting)]);
  out.set_k(defaults.k);
}

}  // namespace graphkin::api
