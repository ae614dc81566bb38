#include "server/api/explanations.h"

#include <array>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "server/api/convert.h"
#include "server/api/result_graphs.h"

namespace graphkin::api {
namespace {

// By FragmentCopy::Kind.
constexpr std::array kKinds = {v1::Fragment::KIND_NODE, v1::Fragment::KIND_EDGE,
                               v1::Fragment::KIND_PATH,
                               v1::Fragment::KIND_NEIGHBORHOOD};

void PutCopies(const ExplainedFragment::Side& side,
               std::span<const std::string_view> ids,
               v1::Fragment::Copies& out) {
  out.set_count(side.copies);
  for (const std::vector<VertexId>& vertices : side.places) {
    v1::Fragment::Place& place = *out.add_places();
    for (const VertexId v : vertices) place.add_nodes()->assign(ids[v]);
  }
}

using Nodes = google::protobuf::RepeatedPtrField<v1::Node>;

// Copies one graph's paired vertices, and what it has left.
void PutSide(const GraphRecord& record, const LambdaExplanation::Side& side,
             Nodes& paired, v1::Correspondence::Rest& rest) {
  v1::Graph whole;
  ToProto(record, whole);
  for (const VertexId v : side.images) *paired.Add() = whole.nodes(v);
  for (const VertexId v : side.left_vertices)
    *rest.add_nodes() = whole.nodes(v);
  for (const EdgeId e : side.left_edges) *rest.add_edges() = whole.edges(e);
}

}  // namespace

void ToProto(const FragmentExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::FragmentExplanation& out) {
  const auto real = [&](Weight units) { return RealWeight(units, weighting); };
  const Overlap& overlap = explanation.overlap;
  out.set_shared_weight(real(overlap.shared));
  out.set_first_only_weight(real(overlap.first - overlap.shared));
  out.set_second_only_weight(real(overlap.second - overlap.shared));

  const auto first_ids = first.Unpack().vertex_ids;
  const auto second_ids = second.Unpack().vertex_ids;
  const auto put = [&](std::span<const ExplainedFragment> from, auto& list) {
    for (const ExplainedFragment& fragment : from) {
      v1::Fragment& to = *list.Add();
      to.set_kind(kKinds[static_cast<size_t>(fragment.kind)]);
      to.set_text(fragment.text);
      to.set_weight(real(fragment.weight));
      PutCopies(fragment.sides[0], first_ids, *to.mutable_first());
      PutCopies(fragment.sides[1], second_ids, *to.mutable_second());
    }
  };
  put(explanation.shared, *out.mutable_shared());
  put(explanation.only[0], *out.mutable_first_only());
  put(explanation.only[1], *out.mutable_second_only());
}

void ToProto(const PropertyExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::PropertyExplanation& out) {
  const VertexIds first_ids = IdsOf(first);
  const VertexIds second_ids = IdsOf(second);
  const auto put = [&](const ExplainedProperties& from,
                       v1::PropertyExplanation::List& list) {
    list.set_count(from.count);
    list.set_weight(RealWeight(from.weight, weighting));
    for (const ExplainedProperty& property : from.top) {
      v1::PropertyExplanation::Property& to = *list.add_top();
      to.set_text(property.text);
      ToProto(property.graph, *to.mutable_graph());
      to.set_weight(RealWeight(property.weight.least, weighting));
      for (const VertexId v : property.places[0]) to.add_first(first_ids[v]);
      for (const VertexId v : property.places[1]) to.add_second(second_ids[v]);
    }
  };
  put(explanation.shared, *out.mutable_shared());
  put(explanation.only[0], *out.mutable_first_only());
  put(explanation.only[1], *out.mutable_second_only());
  put(explanation.undecided, *out.mutable_undecided());
}

void ToProto(const LambdaExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, const LabelTable& labels,
             v1::Correspondence& out) {
  ToProto(explanation.common, labels, Numbered(explanation.common),
          *out.mutable_common());
  PutSide(first, explanation.sides[0], *out.mutable_first_nodes(),
          *out.mutable_first_only());
  PutSide(second, explanation.sides[1], *out.mutable_second_nodes(),
          *out.mutable_second_only());
}

void ToProto(const Alignment& alignment, const GraphRecord& first,
             const GraphRecord& second, const LabelTable& labels, bool directed,
             v1::Correspondence& out) {
  LambdaExplanation same;
  same.sides[0] = {
      {}, alignment.vertices.only_first, alignment.edges.only_first};
  same.sides[1] = {
      {}, alignment.vertices.only_second, alignment.edges.only_second};
  std::vector<LabelId> common_labels;
  std::vector<VertexId> place(first.vertex_count());
  for (const Pairing::Pair& pair : alignment.vertices.pairs) {
    place[pair.first] = common_labels.size();
    common_labels.push_back(pair.common.value_or(kTop));
    same.sides[0].images.push_back(pair.first);
    same.sides[1].images.push_back(pair.second);
  }
  const std::vector<Edge> own_edges = first.Unpack().edges;
  std::vector<Edge> common_edges;
  for (const Pairing::Pair& pair : alignment.edges.pairs) {
    const Edge& edge = own_edges[pair.first];
    common_edges.push_back(
        {place[edge.source], place[edge.target], pair.common.value_or(kTop)});
  }
  same.common =
      Graph(directed, std::move(common_labels), std::move(common_edges));
  ToProto(same, first, second, labels, out);
}

void NameLabels(const GraphRecord& first, const GraphRecord& second,
                const LabelTable& labels, v1::Explanation& explanation) {
  LabelNames& names = *explanation.mutable_label_names();
  NameLabels(first, labels, names);
  NameLabels(second, labels, names);
  NameLabels(explanation.anti_unification().common(), labels, names);
  NameLabels(explanation.alignment().common(), labels, names);
  const v1::PropertyExplanation& all = explanation.properties();
  for (const auto* list : {&all.shared(), &all.first_only(), &all.second_only(),
                           &all.undecided()}) {
    for (const auto& property : list->top()) {
      NameLabels(property.graph(), labels, names);
    }
  }
}

}  // namespace graphkin::api
