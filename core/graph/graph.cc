#include "core/graph/graph.h"

#include <numeric>
#include <tuple>
#include <utility>

namespace graphkin {

Graph::Graph(bool directed, std::vector<LabelId> labels,
             std::vector<Edge> edges)
    : directed_(directed),
      labels_(std::move(labels)),
      edges_(std::move(edges)) {
  const auto for_each_arc = [&](auto visit) {
    for (EdgeId e = 0; e < edges_.size(); ++e) {
      const auto [source, target, label] = edges_[e];
      visit(Slot(source, Way::kOut), Arc{target, label, e});
      if (directed_ || source != target) {
        visit(Slot(target, Way::kIn), Arc{source, label, e});
      }
    }
  };
  // A counting sort. Counted two places on, each slot's start is found one
  // place on, and filling moves it to where the next slot's start belongs.
  const size_t slots = labels_.size() * ways().size();
  starts_.assign(slots + 2, 0);
  for_each_arc([&](size_t slot, const Arc&) { ++starts_[slot + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  arcs_.resize(starts_.back());
  for_each_arc(
      [&](size_t slot, const Arc& arc) { arcs_[starts_[slot + 1]++] = arc; });
  for (size_t slot = 0; slot < slots; ++slot) {
    std::sort(arcs_.begin() + starts_[slot], arcs_.begin() + starts_[slot + 1],
              [](const Arc& a, const Arc& b) {
                return std::tie(a.to, a.edge) < std::tie(b.to, b.edge);
              });
  }
}

}  // namespace graphkin
