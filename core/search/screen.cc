#include "core/search/screen.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "core/base/hash.h"

namespace graphkin {
namespace {

// The counts that are told apart.
constexpr std::array<uint64_t, 14> kLadder = {1, 2,  3,  4,  5,  6,  7,
                                              8, 10, 12, 16, 24, 32, 64};
constexpr uint64_t kMaxDegree = 6;

// Deep ontologies and hubs multiply features; this keeps the index linear.
constexpr uint64_t kStepsPerElement = 256;

uint64_t VertexKey(LabelId label) { return HashOf(1, label); }

// A vertex with at least `degree` edges of one way and label.
uint64_t DegreeKey(LabelId label, Way way, LabelId edge, uint64_t degree) {
  return HashOf(2, label, static_cast<uint64_t>(way), edge, degree);
}

// Calls `visit(value, count)` for each distinct value, having sorted them.
template <typename Visit>
void ForEachDistinct(std::vector<uint64_t>& values, Visit visit) {
  std::ranges::sort(values);
  for (auto run = values.begin(); run != values.end();) {
    const auto end = std::upper_bound(run, values.end(), *run);
    visit(*run, static_cast<uint64_t>(end - run));
    run = end;
  }
}

}  // namespace

std::vector<Feature> Screen::OfTarget(const Graph& graph) {
  if (!Count(graph, Relation{})) return {kUnscreened};
  std::vector<Feature> features;
  for (const auto& [key, count] : counts_) {
    for (const uint64_t rung : kLadder) {
      if (rung > count) break;
      features.push_back(AtLeast(rung, key));
    }
  }
  return features;
}

std::vector<Feature> Screen::OfPattern(const Graph& graph, Relation relation) {
  Count(graph, relation);
  std::vector<Feature> features;
  for (const auto& [key, count] : counts_) {
    const uint64_t needed = relation.identity ? count : 1;
    features.push_back(
        AtLeast(*(std::ranges::upper_bound(kLadder, needed) - 1), key));
  }
  return features;
}

std::vector<uint64_t> Screen::Frequencies(
    const Graph& pattern, absl::FunctionRef<uint64_t(Feature)> graphs_with) {
  absl::flat_hash_map<uint64_t, uint64_t> known;
  const auto total_count = [&](uint64_t key) {
    const auto [entry, is_new] = known.try_emplace(key, 0);
    for (size_t i = 0; is_new && i < kLadder.size(); ++i) {
      const uint64_t graphs = graphs_with(AtLeast(kLadder[i], key));
      if (graphs == 0) break;
      entry->second += graphs * (kLadder[i] - (i > 0 ? kLadder[i - 1] : 0));
    }
    return entry->second;
  };
  std::vector<uint64_t> frequencies;
  for (VertexId u = 0; u < pattern.vertex_count(); ++u) {
    uint64_t fewest = total_count(VertexKey(pattern.label(u)));
    for (const Way way : pattern.ways()) {
      const auto arcs = pattern.Arcs(u, way);
      for (const Arc& arc : arcs) {
        const uint64_t degree =
            std::ranges::count(arcs, arc.label, &Arc::label);
        fewest = std::min(
            fewest, total_count(DegreeKey(pattern.label(u), way, arc.label,
                                          std::min(degree, kMaxDegree))));
      }
    }
    frequencies.push_back(fewest);
  }
  return frequencies;
}

bool Screen::Count(const Graph& graph, Relation relation) {
  counts_.clear();
  Budget budget(kStepsPerElement *
                (uint64_t{graph.vertex_count()} + graph.edge_count()));
  for (VertexId v = 0; v < graph.vertex_count() && budget.Spend(); ++v) {
    CountVertex(graph, v, relation, budget);
  }
  if (relation.plain()) {
    for (const Edge& edge : graph.edges()) CountEdge(graph, edge, budget);
  }
  // Under an ontology, paths would need every combination of five ancestors.
  if (relation.plain() && relation.identity && !order_.table().ordered()) {
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      CountPaths(graph, v, budget);
    }
  }
  return !budget.exhausted();
}

// Empty once the budget has run out.
std::span<const LabelId> Screen::Covering(LabelId label, Budget& budget) {
  if (budget.exhausted()) return {};
  const auto [entry, is_new] = covering_.try_emplace(label);
  if (is_new) order_.AppendCovering(label, entry->second);
  budget.Spend(entry->second.size());
  return entry->second;
}

void Screen::CountVertex(const Graph& graph, VertexId v, Relation relation,
                         Budget& budget) {
  const auto labels = Covering(graph.label(v), budget);
  for (const LabelId label : labels) ++counts_[VertexKey(label)];
  for (const Way way : graph.ways()) {
    scratch_.clear();
    for (const Arc& arc : graph.Arcs(v, way)) {
      const auto edges = Covering(arc.label, budget);
      scratch_.insert(scratch_.end(), edges.begin(), edges.end());
    }
    ForEachDistinct(scratch_, [&](LabelId edge, uint64_t count) {
      const uint64_t most =
          std::min(count, relation.distinct_edges() ? kMaxDegree : 1);
      if (!budget.Spend(labels.size() * most)) return;
      for (const LabelId label : labels) {
        for (uint64_t degree = 1; degree <= most; ++degree) {
          ++counts_[DegreeKey(label, way, edge, degree)];
        }
      }
    });
  }
}

// An edge with top at one end is counted among the degrees.
void Screen::CountEdge(const Graph& graph, const Edge& edge, Budget& budget) {
  const auto sources = Covering(graph.label(edge.source), budget);
  const auto targets = Covering(graph.label(edge.target), budget);
  const auto labels = Covering(edge.label, budget);
  for (const LabelId source : sources) {
    if (source == kTop) continue;
    for (const LabelId target : targets) {
      if (target == kTop) continue;
      if (!budget.Spend(labels.size())) return;
      const bool turn = !graph.directed() && target < source;
      for (const LabelId label : labels) {
        ++counts_[HashOf(3, turn ? target : source, label,
                         turn ? source : target)];
      }
    }
  }
}

void Screen::CountPaths(const Graph& graph, VertexId middle, Budget& budget) {
  if (graph.label(middle) == kTop) return;
  scratch_.clear();
  for (const Way way : graph.ways()) {
    for (const Arc& arc : graph.Arcs(middle, way)) {
      const LabelId end = graph.label(arc.to);
      if (arc.to == middle || arc.label == kTop || end == kTop) continue;
      scratch_.push_back(HashOf(static_cast<uint64_t>(way), arc.label, end));
    }
  }
  std::vector<std::pair<uint64_t, uint64_t>> earlier;
  const uint64_t seed = HashOf(4, graph.label(middle));
  ForEachDistinct(scratch_, [&](uint64_t arm, uint64_t count) {
    if (!budget.Spend(1 + earlier.size())) return;
    if (count > 1) counts_[HashOf(seed, arm, arm)] += count * (count - 1) / 2;
    for (const auto& [other, other_count] : earlier) {
      counts_[HashOf(seed, other, arm)] += count * other_count;
    }
    earlier.emplace_back(arm, count);
  });
}

}  // namespace graphkin
