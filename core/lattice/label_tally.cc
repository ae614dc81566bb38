#include "core/lattice/label_tally.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/lattice/costs.h"

namespace graphkin {
namespace {

// A vertex's label, or an edge's label and those of its ends.
using Trait = std::array<LabelId, 4>;

std::vector<Trait> VertexTraits(const JointProblem& problem, LabelId label) {
  std::vector<Trait> traits;
  if (!problem.labels.table().ordered()) return traits;
  std::vector<LabelId> covering;
  problem.labels.order().AppendCovering(label, covering);
  for (const LabelId above : covering) {
    if (above != kTop) traits.push_back({0, above, kTop, kTop});
  }
  return traits;
}

std::vector<Trait> EdgeTraits(const JointProblem& problem, const Graph& graph,
                              const Edge& edge) {
  std::pair ends(kTop, kTop);
  if (!problem.labels.table().ordered() && !problem.transitive) {
    ends = {graph.label(edge.source), graph.label(edge.target)};
    if (!graph.directed() && ends.first > ends.second) {
      std::swap(ends.first, ends.second);
    }
  }
  std::vector<LabelId> covering;
  problem.labels.order().AppendCovering(edge.label, covering);
  std::vector<Trait> traits;
  traits.reserve(covering.size());
  for (const LabelId above : covering) {
    traits.push_back({1, above, ends.first, ends.second});
  }
  return traits;
}

}  // namespace

LabelTally::LabelTally(const JointProblem& problem) {
  const LabelTable& table = problem.labels.table();
  // Only the base's traits can be shared, so only they get a number.
  absl::flat_hash_map<Trait, uint32_t> numbers;
  const auto element = [&](const std::vector<Trait>& traits, uint32_t most) {
    Element result;
    for (const Trait& trait : traits) {
      if (sides_.empty()) numbers.try_emplace(trait, numbers.size());
      const auto it = numbers.find(trait);
      if (it != numbers.end()) result.traits.push_back(it->second);
    }
    result.worth = std::min<size_t>(most, result.traits.size());
    return result;
  };
  for (const Graph* graph : problem.graphs) {
    Side side;
    for (const LabelId label : graph->labels()) {
      side.vertices.push_back(
          element(VertexTraits(problem, label), table.Depth(label)));
    }
    for (const Edge& edge : graph->edges()) {
      side.edges.push_back(element(EdgeTraits(problem, *graph, edge),
                                   1 + table.Depth(edge.label)));
    }
    side.counts.resize(numbers.size());
    sides_.push_back(std::move(side));
    steps_ += 2 * ElementCount(*graph) + numbers.size() / 2;
  }
}

void LabelTally::CountWhole(size_t graph) {
  for (const Element& vertex : sides_[graph].vertices) Count(graph, vertex);
  for (const Element& edge : sides_[graph].edges) Count(graph, edge);
}

uint64_t LabelTally::Take() {
  uint64_t bound = 0;
  for (size_t trait = 0; trait < sides_.front().counts.size(); ++trait) {
    uint32_t least = sides_.front().counts[trait];
    for (Side& side : sides_) {
      least = std::min(least, std::exchange(side.counts[trait], 0));
    }
    bound += least;
  }
  for (Side& side : sides_) {
    bound = std::min(bound, std::exchange(side.worth, 0));
  }
  return bound;
}

uint64_t LabelTally::BoundOfWhole() {
  for (size_t graph = 0; graph < sides_.size(); ++graph) CountWhole(graph);
  const bool any_empty = std::ranges::any_of(
      sides_, [](const Side& side) { return side.vertices.empty(); });
  return Take() + (any_empty ? 0 : 1);
}

}  // namespace graphkin
