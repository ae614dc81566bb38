#include "core/subsumption/domains.h"

#include <algorithm>
#include <bit>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/subsumption/colors.h"

namespace graphkin {
namespace {

// Finds which of a pattern's distinct labels cover a label.
class Coverers {
 public:
  using Positions = absl::InlinedVector<uint32_t, 2>;

  explicit Coverers(LabelOrder order) : order_(order) {}

  uint32_t Add(LabelId label) {
    const auto [entry, is_new] = positions_.emplace(label, labels_.size());
    if (is_new) labels_.push_back(label);
    return entry->second;
  }

  size_t size() const { return labels_.size(); }

  const Positions& Of(LabelId label, Budget& budget) {
    const auto [entry, is_new] = known_.try_emplace(label);
    if (is_new) entry->second = Find(label, budget);
    budget.Spend(1 + entry->second.size());
    return entry->second;
  }

 private:
  // Tries each of the pattern's labels, or each ancestor if those are fewer.
  Positions Find(LabelId label, Budget& budget) {
    Positions found;
    if (labels_.size() <= size_t{4} * (1 + order_.table().Depth(label))) {
      budget.Spend(labels_.size());
      for (uint32_t i = 0; i < labels_.size(); ++i) {
        if (order_.Covers(labels_[i], label)) found.push_back(i);
      }
      return found;
    }
    std::vector<LabelId> covering;
    order_.AppendCovering(label, covering);
    budget.Spend(covering.size());
    for (const LabelId general : covering) {
      const auto entry = positions_.find(general);
      if (entry != positions_.end()) found.push_back(entry->second);
    }
    return found;
  }

  LabelOrder order_;
  std::vector<LabelId> labels_;
  absl::flat_hash_map<LabelId, uint32_t> positions_;
  absl::flat_hash_map<LabelId, Positions> known_;
};

}  // namespace

Domains::Domains(const Problem& problem, Budget& budget) : problem_(problem) {
  ListByLabel(budget);
  shortest_list_ = label_list_;
  // Then a mapping is one to one on vertices and edges, and so keeps shapes.
  const bool same_size =
      problem.pattern.vertex_count() == problem.target.vertex_count() &&
      problem.pattern.edge_count() == problem.target.edge_count();
  if (same_size && problem.relation.distinct_edges() && !too_few_) {
    ListByShape(budget);
  }
}

void Domains::ListByLabel(Budget& budget) {
  Coverers coverers(problem_.order);
  for (const LabelId label : problem_.pattern.labels()) {
    label_list_.push_back(coverers.Add(label));
  }
  lists_.resize(coverers.size());
  for (VertexId v = 0; v < problem_.target.vertex_count(); ++v) {
    if (budget.exhausted()) return;
    for (const uint32_t list : coverers.Of(problem_.target.label(v), budget)) {
      lists_[list].push_back(v);
    }
  }
  std::vector<uint32_t> needed(lists_.size());
  for (const LabelId label : problem_.pattern.labels()) {
    if (budget.exhausted()) return;
    for (const uint32_t list : coverers.Of(label, budget)) {
      needed[list] = problem_.relation.identity ? needed[list] + 1 : 1;
      too_few_ |= needed[list] > lists_[list].size();
    }
  }
}

void Domains::ListByShape(Budget& budget) {
  const Graph& pattern = problem_.pattern;
  const int rounds = static_cast<int>(std::bit_width(pattern.vertex_count()));
  const uint64_t round_steps = pattern.vertex_count() + pattern.edge_count();
  if (!budget.Spend(rounds * round_steps)) return;
  pattern_shapes_ = ShapeColors(pattern, rounds);
  target_shapes_ = ShapeColors(problem_.target, rounds);
  absl::flat_hash_map<uint64_t, uint32_t> list_of_shape;
  const auto list_of = [&](uint64_t shape) {
    const auto [entry, is_new] = list_of_shape.emplace(shape, lists_.size());
    if (is_new) lists_.emplace_back();
    return entry->second;
  };
  for (VertexId v = 0; v < target_shapes_.size(); ++v) {
    const uint32_t list = list_of(target_shapes_[v]);
    lists_[list].push_back(v);
  }
  absl::flat_hash_map<uint32_t, uint32_t> needed;
  for (VertexId u = 0; u < pattern_shapes_.size(); ++u) {
    const uint32_t list = list_of(pattern_shapes_[u]);
    too_few_ |= ++needed[list] > lists_[list].size();
    if (lists_[list].size() < Candidates(u).size()) shortest_list_[u] = list;
  }
}

bool Domains::Allows(VertexId u, VertexId v) const {
  if (!narrowed_.empty()) return narrowed_[u].Has(v);
  if (!pattern_shapes_.empty() && pattern_shapes_[u] != target_shapes_[v]) {
    return false;
  }
  for (const Way way : problem_.pattern.ways()) {
    size_t needed = problem_.pattern.Arcs(u, way).size();
    if (!problem_.relation.distinct_edges()) needed = needed > 0 ? 1 : 0;
    if (problem_.target.Arcs(v, way).size() < needed) return false;
  }
  return problem_.order.Covers(problem_.pattern.label(u),
                               problem_.target.label(v));
}

std::vector<uint64_t> Domains::Sizes() const {
  std::vector<uint64_t> sizes;
  if (!narrowed_.empty()) {
    for (const Bitset& allowed : narrowed_) sizes.push_back(allowed.Count());
    return sizes;
  }
  const size_t beyond = size_t{2} * problem_.pattern.edge_count() + 1;
  std::vector<uint64_t> with_degree(beyond + 1);  // At least that degree.
  for (VertexId v = 0; v < problem_.target.vertex_count(); ++v) {
    ++with_degree[std::min(problem_.target.Arcs(v).size(), beyond)];
  }
  for (size_t d = beyond; d-- > 0;) with_degree[d] += with_degree[d + 1];
  for (VertexId u = 0; u < problem_.pattern.vertex_count(); ++u) {
    const size_t degree = problem_.relation.distinct_edges()
                              ? problem_.pattern.Arcs(u).size()
                              : 0;
    sizes.push_back(
        std::min<uint64_t>(Candidates(u).size(), with_degree[degree]));
  }
  return sizes;
}

}  // namespace graphkin
