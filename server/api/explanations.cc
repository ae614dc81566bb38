#include "server/api/explanations.h"

#include <array>
#include <span>
#include <string_view>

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

}  // namespace

void ToProto(const FragmentExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::FragmentExplanation& out) {
  const auto real = [&](Weight units) {
    return static_cast<double>(units) * WeightUnit(weighting);
  };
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

}  // namespace graphkin::api
