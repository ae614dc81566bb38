#include "core/lattice/pairwise/link_graph.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace graphkin::pairwise {
namespace {

using Kind = LinkGraph::Kind;

class KindNumbers {
 public:
  KindNumbers(const LabelTable& labels, std::vector<Kind>& kinds)
      : labels_(labels), kinds_(kinds) {}

  uint32_t Intern(Kind kind) {
    for (auto& list : kind) {
      std::ranges::sort(list, {}, [&](LabelId x) { return labels_.Text(x); });
    }
    const auto [entry, is_new] = numbers_.try_emplace(kind, kinds_.size());
    if (is_new) kinds_.push_back(std::move(kind));
    return entry->second;
  }

 private:
  const LabelTable& labels_;
  std::vector<Kind>& kinds_;
  absl::flat_hash_map<Kind, uint32_t> numbers_;
};

// Moves the labels of the leading arcs that go to `to` into `labels`.
void TakeBundle(std::span<const Arc>& arcs, VertexId to,
                Kind::value_type& labels) {
  for (; !arcs.empty() && arcs[0].to == to; arcs = arcs.subspan(1)) {
    labels.push_back(arcs[0].label);
  }
}

}  // namespace

LinkGraph::LinkGraph(const Graph& graph, const LabelTable& labels) {
  KindNumbers vertex_numbers(labels, vertex_kinds_);
  KindNumbers link_numbers(labels, link_kinds_);
  links_.reserve(size_t{2} * graph.edge_count());
  starts_.push_back(0);
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    Kind own = {{{graph.label(v)}, {}}};
    std::span<const Arc> out = graph.Arcs(v, Way::kOut);
    std::span<const Arc> in;
    if (graph.directed()) in = graph.Arcs(v, Way::kIn);
    while (!out.empty() || !in.empty()) {
      const VertexId to = std::min(out.empty() ? kNoVertex : out[0].to,
                                   in.empty() ? kNoVertex : in[0].to);
      Kind kind;
      TakeBundle(out, to, kind[0]);
      TakeBundle(in, to, kind[1]);
      if (to == v) {
        own[1] = std::move(kind[0]);
      } else {
        links_.push_back({to, link_numbers.Intern(std::move(kind))});
      }
    }
    kind_of_vertex_.push_back(vertex_numbers.Intern(std::move(own)));
    starts_.push_back(links_.size());
  }
}

const Link* LinkGraph::Find(VertexId from, VertexId to) const {
  const std::span<const Link> links = Links(from);
  const auto found = std::ranges::lower_bound(links, to, {}, &Link::to);
  return found != links.end() && found->to == to ? &*found : nullptr;
}

VertexId LinkGraph::Hub() const {
  VertexId hub = 0;
  for (VertexId v = 1; v < vertex_count(); ++v) {
    if (Links(v).size() > Links(hub).size()) hub = v;
  }
  return hub;
}

}  // namespace graphkin::pairwise
