#include "core/lattice/overlap.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "core/graph/shapes.h"
#include "core/graph/size.h"
#include "core/lattice/subgraph.h"

namespace graphkin {
namespace {

constexpr uint64_t kStepsPerJoin = 2;

// The labels of an edge's source, of itself and of its target.
using LabelTriple = std::array<LabelId, 3>;

LabelTriple TripleOf(const Graph& graph, const Edge& edge) {
  return {graph.label(edge.source), edge.label, graph.label(edge.target)};
}

}  // namespace

Unifier UnifierOf(const Graph& guest, const Graph& host,
                  const GraphOverlap& overlap, const LabelTable& labels) {
  Unifier unifier;
  std::vector<VertexId>& places = unifier.mappings[0];
  std::vector<LabelId> vertices(host.labels().begin(), host.labels().end());
  for (VertexId v = 0; v < guest.vertex_count(); ++v) {
    const Glue& glue = overlap.vertices[v];
    places.push_back(glue.alone() ? vertices.size() : glue.partner);
    if (glue.alone()) {
      vertices.push_back(guest.label(v));
    } else {
      vertices[glue.partner] = glue.label;
    }
  }
  std::vector<Edge> edges(host.edges().begin(), host.edges().end());
  for (EdgeId e = 0; e < guest.edge_count(); ++e) {
    const auto [source, target, label] = guest.edges()[e];
    if (const Glue& glue = overlap.edges[e]; glue.alone()) {
      edges.push_back({places[source], places[target], label});
    } else {
      edges[glue.partner].label = glue.label;
    }
  }
  unifier.mappings[1] = AllVertices(host);
  unifier.graph = Graph(host.directed(), std::move(vertices), std::move(edges));
  unifier.size = Size(unifier.graph, labels);
  return unifier;
}

OverlapGains::OverlapGains(const Graph& guest, const Graph& host,
                           const LabelTable& labels, Budget& budget)
    : guest_(guest),
      host_(host),
      joins_(labels),
      guest_parts_(guest),
      host_parts_(host),
      must_merge_(!HasParallelEdges(guest) && !HasParallelEdges(host)),
      unit_(int64_t{guest.edge_count()} + 1) {
  BoundVertices(budget);
  BoundEdges(budget);
}

std::optional<int64_t> OverlapGains::OfVertices(LabelId a, LabelId b,
                                                Budget& budget) {
  const LabelTable& table = joins_.table();
  if (!table.ordered()) {
    budget.Spend();
    return a == b ? std::optional<int64_t>(0) : std::nullopt;
  }
  budget.Spend(kStepsPerJoin);
  const LabelJoins::List joins = joins_.Of(a, b, budget);
  if (joins.empty()) return std::nullopt;
  return unit_ * (int64_t{table.Depth(a)} + table.Depth(b) -
                  table.Depth(joins.front()));
}

std::optional<int64_t> OverlapGains::OfEdges(LabelId a, LabelId b,
                                             Budget& budget) {
  const std::optional<int64_t> of_labels = OfVertices(a, b, budget);
  if (!of_labels) return std::nullopt;
  return *of_labels + unit_ + 1;
}

int64_t OverlapGains::OfComponents(const GraphOverlap& overlap) const {
  // A graph on the components of both, with an edge for each glued vertex.
  const uint32_t count = guest_parts_.count() + host_parts_.count();
  std::vector<Edge> links;
  for (VertexId v = 0; v < guest_.vertex_count(); ++v) {
    const Glue& glue = overlap.vertices[v];
    if (glue.alone()) continue;
    if (both_connected()) return unit_;
    links.push_back({host_parts_.count() + guest_parts_.of_vertex[v],
                     host_parts_.of_vertex[glue.partner], kTop});
  }
  const Graph parts(false, std::vector<LabelId>(count), std::move(links));
  return unit_ * (count - Components(parts).count());
}

int64_t OverlapGains::MostOfComponents() const {
  return unit_ * std::min(guest_parts_.count() + host_parts_.count() - 1,
                          guest_.vertex_count());
}

void OverlapGains::BoundVertices(Budget& budget) {
  const std::set<LabelId> offered(host_.labels().begin(), host_.labels().end());
  std::map<LabelId, int64_t> known;
  for (const LabelId label : guest_.labels()) {
    const auto [it, is_new] = known.try_emplace(label, 0);
    for (auto other = offered.begin();
         is_new && other != offered.end() && budget.Spend(); ++other) {
      it->second =
          std::max(it->second, OfVertices(label, *other, budget).value_or(0));
    }
    most_of_vertex_.push_back(it->second);
  }
}

void OverlapGains::BoundEdges(Budget& budget) {
  std::set<LabelTriple> offered;
  for (const Edge& edge : host_.edges()) {
    const LabelTriple type = TripleOf(host_, edge);
    offered.insert(type);
    if (!host_.directed()) offered.insert({type[2], type[1], type[0]});
  }
  const auto gain = [&](const LabelTriple& a, const LabelTriple& b) -> int64_t {
    const bool ends_fit =
        OfVertices(a[0], b[0], budget) && OfVertices(a[2], b[2], budget);
    return ends_fit ? OfEdges(a[1], b[1], budget).value_or(0) : 0;
  };
  std::map<LabelTriple, int64_t> known;
  for (const Edge& edge : guest_.edges()) {
    const auto [it, is_new] = known.try_emplace(TripleOf(guest_, edge), 0);
    for (auto other = offered.begin();
         is_new && other != offered.end() && budget.Spend(); ++other) {
      it->second = std::max(it->second, gain(it->first, *other));
    }
    most_of_edge_.push_back(it->second);
  }
}

}  // namespace graphkin
