#include "core/lattice/pairwise/component_pairing.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/assignment.h"
#include "core/graph/canonical.h"
#include "core/graph/components.h"

namespace graphkin::pairwise {
namespace {

constexpr uint64_t kMaxComponentCells = 1 << 17;
constexpr uint64_t kSetUpSteps = 256;
constexpr uint64_t kSetUpStepsPerEdge = 16;

// The components of one graph.
struct Pieces {
  Pieces(const Graph& whole, const LabelTable& labels)
      : graphs(SplitComponents(whole)), members(graphs.size()) {
    counted.reserve(graphs.size());
    for (const Graph& graph : graphs) counted.emplace_back(graph, labels);
    const Components components(whole);
    for (VertexId v = 0; v < whole.vertex_count(); ++v) {
      members[components.of_vertex[v]].push_back(v);
    }
  }

  uint32_t count() const { return graphs.size(); }
  uint64_t SizeOf(uint32_t piece) const { return counted[piece].census.size(); }

  std::vector<Graph> graphs;
  std::vector<CountedGraph> counted;
  std::vector<std::vector<VertexId>> members;  // In the whole graph.
};

// A piece of each graph, and what they have in common.
struct Cell {
  uint32_t a;
  uint32_t b;
  CommonPart part = {};
};

class ComponentPairing {
 public:
  ComponentPairing(const Graph& a, const Graph& b, const LabelTable& labels,
                   Effort effort, Budget& budget)
      : a_(a, labels),
        b_(b, labels),
        labels_(labels),
        effort_(effort),
        budget_(budget) {}

  // Solves every pair of pieces.
  void PairOptimally(CommonPart& whole) {
    std::vector<Cell> cells;
    for (uint32_t i = 0; i < a_.count(); ++i) {
      for (uint32_t j = 0; j < b_.count(); ++j) cells.push_back({i, j});
    }
    SolveAll(cells);
    Assignment assignment;
    const auto assign = [&](uint64_t CommonPart::* weight) -> uint64_t {
      assignment.Reset(a_.count(), b_.count());
      for (const Cell& c : cells) assignment.at(c.a, c.b) = c.part.*weight;
      return assignment.Solve();
    };
    whole.upper_bound =
        std::min(whole.upper_bound, assign(&CommonPart::upper_bound));
    assign(&CommonPart::size);
    for (const Cell& cell : cells) {
      if (assignment.ColumnOf(cell.a) == cell.b) Include(cell, whole);
    }
  }

  // For too many pieces: pairs isomorphic ones, and then the rest by size.
  void PairGreedily(CommonPart& whole) {
    absl::flat_hash_map<std::string, std::vector<uint32_t>> by_key;
    for (uint32_t j = 0; j < b_.count(); ++j) {
      by_key[CanonicalKey(b_.graphs[j], labels_)].push_back(j);
    }
    std::vector<Cell> cells;
    std::vector<bool> taken_a(a_.count());
    std::vector<bool> taken_b(b_.count());
    for (uint32_t i = 0; i < a_.count(); ++i) {
      std::vector<uint32_t>& alike =
          by_key[CanonicalKey(a_.graphs[i], labels_)];
      if (alike.empty()) continue;
      cells.push_back({i, alike.back()});
      taken_a[i] = taken_b[alike.back()] = true;
      alike.pop_back();
    }
    const std::vector<uint32_t> rest_a = LargestFirst(a_, taken_a);
    const std::vector<uint32_t> rest_b = LargestFirst(b_, taken_b);
    for (size_t k = 0; k < std::min(rest_a.size(), rest_b.size()); ++k) {
      cells.push_back({rest_a[k], rest_b[k]});
    }
    SolveAll(cells);
    for (const Cell& cell : cells) Include(cell, whole);
  }

 private:
  static std::vector<uint32_t> LargestFirst(const Pieces& pieces,
                                            const std::vector<bool>& taken) {
    std::vector<uint32_t> rest;
    for (uint32_t i = 0; i < pieces.count(); ++i) {
      if (!taken[i]) rest.push_back(i);
    }
    std::ranges::sort(rest, std::ranges::greater(), [&](uint32_t i) {
      return std::pair(pieces.SizeOf(i), i);
    });
    return rest;
  }

  // Each cell may use an equal share of the steps left. The small ones go
  // first, so that what they leave goes to the large ones.
  void SolveAll(std::vector<Cell>& cells) {
    const auto smaller_size = [&](const Cell& cell) {
      return std::min(a_.SizeOf(cell.a), b_.SizeOf(cell.b));
    };
    std::ranges::sort(cells, {}, [&](const Cell& cell) {
      return std::tuple(smaller_size(cell), cell.a, cell.b);
    });
    size_t left = cells.size();
    for (Cell& cell : cells) {
      const CountedGraph& a = a_.counted[cell.a];
      const CountedGraph& b = b_.counted[cell.b];
      const uint64_t edges = a.graph.edge_count() + b.graph.edge_count();
      cell.part.upper_bound = smaller_size(cell);
      if (!budget_.Spend(kSetUpSteps + kSetUpStepsPerEdge * edges)) continue;
      cell.part =
          budget_.Lend(budget_.remaining() / left--, [&](Budget& share) {
            return SolveConnected(a, b, labels_, effort_, share);
          });
    }
  }

  void Include(const Cell& cell, CommonPart& whole) const {
    whole.size += cell.part.size;
    for (const auto [x, y] : cell.part.pairs) {
      whole.pairs.push_back({a_.members[cell.a][x], b_.members[cell.b][y]});
    }
  }

  const Pieces a_;
  const Pieces b_;
  const LabelTable& labels_;
  const Effort effort_;
  Budget& budget_;
};

}  // namespace

CommonPart PairComponents(const Graph& a, const Graph& b,
                          const LabelTable& labels, Effort effort,
                          Budget& budget) {
  const CountedGraph counted_a(a, labels);
  const CountedGraph counted_b(b, labels);
  const uint64_t cells =
      counted_a.census.components() * counted_b.census.components();
  if (cells == 1) {
    return SolveConnected(counted_a, counted_b, labels, effort, budget);
  }
  CommonPart whole = {.upper_bound =
                          counted_a.census.BoundPlain(counted_b.census)};
  if (whole.exact()) return whole;
  if (cells <= kMaxComponentCells) {
    ComponentPairing(a, b, labels, effort, budget).PairOptimally(whole);
  } else if (effort == Effort::kFull) {
    ComponentPairing(a, b, labels, effort, budget).PairGreedily(whole);
  }
  return whole;
}

}  // namespace graphkin::pairwise
