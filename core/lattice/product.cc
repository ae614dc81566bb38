#include "core/lattice/product.h"

#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/lattice/costs.h"

namespace graphkin {
namespace {

constexpr uint64_t kStepsPerMeet = 8;

class ProductBuilder {
 public:
  ProductBuilder(const Graph& first, const Graph& second, CommonLabels& labels,
                 Budget& budget)
      : first_(first), second_(second), labels_(labels), budget_(budget) {}

  std::optional<Product> Build() && {
    for (VertexId u = 0; u < first_.vertex_count(); ++u) {
      for (VertexId x = 0; x < second_.vertex_count(); ++x) {
        if (!AddVertices(u, x)) return std::nullopt;
      }
    }
    for (const Edge& a : first_.edges()) {
      for (const Edge& b : second_.edges()) {
        if (!AddEdges(a, b)) return std::nullopt;
      }
    }
    product_.graph =
        Graph(first_.directed(), std::move(vertex_labels_), std::move(edges_));
    return std::move(product_);
  }

 private:
  bool AddVertices(VertexId u, VertexId x) {
    const MeetId meet = labels_.Meet(first_.label(u), second_.label(x));
    for (const LabelId label : labels_.MembersOf(meet)) {
      budget_.Spend(2 * kStepsToKeep);
      vertex_labels_.push_back(label);
      product_.first.push_back(u);
      product_.second.push_back(x);
    }
    starts_.push_back(vertex_labels_.size());
    return budget_.Spend(kStepsPerMeet);
  }

  bool AddEdges(const Edge& a, const Edge& b) {
    const bool also_crosswise =
        !first_.directed() && a.source != a.target && b.source != b.target;
    const MeetId meet = labels_.Meet(a.label, b.label);
    for (const LabelId label : labels_.MembersOf(meet)) {
      Join(VerticesOf(a.source, b.source), VerticesOf(a.target, b.target),
           label);
      if (!also_crosswise) continue;
      Join(VerticesOf(a.source, b.target), VerticesOf(a.target, b.source),
           label);
    }
    return budget_.Spend(kStepsPerMeet);
  }

  using Range = std::pair<VertexId, VertexId>;

  Range VerticesOf(VertexId u, VertexId x) const {
    const size_t pair = size_t{u} * second_.vertex_count() + x;
    return {starts_[pair], starts_[pair + 1]};
  }

  void Join(Range sources, Range targets, LabelId label) {
    for (VertexId s = sources.first; s < sources.second; ++s) {
      for (VertexId t = targets.first; t < targets.second; ++t) {
        if (!budget_.Spend(2 * kStepsToKeep)) return;
        edges_.push_back({s, t, label});
      }
    }
  }

  const Graph& first_;
  const Graph& second_;
  CommonLabels& labels_;
  Budget& budget_;
  Product product_;
  std::vector<VertexId> starts_ = {0};  // By pair, its first vertex.
  std::vector<LabelId> vertex_labels_;
  std::vector<Edge> edges_;
};

// The closure's edges from `source`, some of which others may imply.
std::vector<Edge> WalksFrom(const Graph& graph, VertexId source,
                            CommonLabels& labels, Budget& budget) {
  std::vector<Edge> walks;
  absl::flat_hash_set<std::pair<VertexId, LabelId>> seen;
  const auto reach = [&](VertexId target, LabelId label) {
    if (!seen.emplace(target, label).second) return;
    budget.Spend(2 * kStepsToKeep);
    walks.push_back({source, target, label});
  };
  for (const Arc& arc : graph.Arcs(source, Way::kOut)) reach(arc.to, arc.label);
  // NOLINTNEXTLINE(modernize-loop-convert): `reach` adds to the list.
  for (size_t next = 0; next < walks.size(); ++next) {
    const Edge walk = walks[next];
    for (const Arc& arc : graph.Arcs(walk.target, Way::kOut)) {
      if (!budget.Spend(kStepsPerMeet)) return {};
      const MeetId meet = labels.Meet(walk.label, arc.label);
      for (const LabelId label : labels.MembersOf(meet)) reach(arc.to, label);
    }
  }
  return walks;
}

}  // namespace

std::optional<Product> ProductOf(const Graph& first, const Graph& second,
                                 CommonLabels& labels, Budget& budget) {
  return ProductBuilder(first, second, labels, budget).Build();
}

std::optional<Graph> CloseUnderChains(const Graph& graph, CommonLabels& labels,
                                      Budget& budget) {
  std::vector<Edge> edges;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (const Edge& walk : WalksFrom(graph, source, labels, budget)) {
      if (graph.directed() || source <= walk.target) edges.push_back(walk);
    }
    if (budget.exhausted()) return std::nullopt;
  }
  return Graph(graph.directed(), {graph.labels().begin(), graph.labels().end()},
               std::move(edges));
}

}  // namespace graphkin
