#include "core/similarity/alignment_worth.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace graphkin {
namespace {

constexpr size_t kMaxWorthCells = size_t{1} << 20;

std::vector<LabelId> EdgeLabels(const Graph& graph) {
  std::vector<LabelId> labels;
  labels.reserve(graph.edge_count());
  for (const Edge& edge : graph.edges()) labels.push_back(edge.label);
  return labels;
}

uint64_t Sum(std::span<const uint64_t> values) {
  return std::reduce(values.begin(), values.end());
}

}  // namespace

std::optional<uint64_t> AlignmentWorth::Of(Bundle a, Bundle b, Budget& budget) {
  if (a.empty() || b.empty()) return 0;
  if (a.size() == 1 && b.size() == 1) return Of(a[0].label, b[0].label);
  uint64_t sum = 0;
  const auto add = [&](const Arc& x, const Arc& y) {
    sum += Of(x.label, y.label);
  };
  if (!budget.Spend(a.size() + b.size())) return std::nullopt;
  if (!meets_.table().ordered()) {
    PairEqualFirst(a, b, add);
  } else if (!PairBest(a, b, budget, add)) {
    return std::nullopt;
  }
  return sum;
}

void AlignmentWorth::Pair(Bundle a, Bundle b, Budget& budget, VisitPair visit) {
  if (a.empty() || b.empty()) return;
  if (a.size() == 1 && b.size() == 1) {
    visit(a[0], b[0]);
  } else if (!meets_.table().ordered() || !PairBest(a, b, budget, visit)) {
    PairEqualFirst(a, b, visit);
  }
}

// Where a label has two parents, pairing equal labels is not always best.
bool AlignmentWorth::PairBest(Bundle a, Bundle b, Budget& budget,
                              VisitPair visit) {
  const size_t cells = a.size() * b.size();
  if (cells > kMaxWorthCells || !budget.Spend(cells)) return false;
  assignment_.Reset(a.size(), b.size());
  for (uint32_t i = 0; i < a.size(); ++i) {
    for (uint32_t j = 0; j < b.size(); ++j) {
      assignment_.at(i, j) = Of(a[i].label, b[j].label);
    }
  }
  if (!assignment_.Solve(budget)) return false;
  for (uint32_t i = 0; i < a.size(); ++i) {
    const uint32_t j = assignment_.ColumnOf(i);
    if (j != Assignment::kNone) visit(a[i], b[j]);
  }
  return true;
}

void AlignmentWorth::PairEqualFirst(Bundle a, Bundle b, VisitPair visit) const {
  const auto text = [&](const Arc& arc) {
    return meets_.table().Text(arc.label);
  };
  std::vector<Arc> xs(a.begin(), a.end());
  std::vector<Arc> ys(b.begin(), b.end());
  const auto key = [&](const Arc& arc) {
    return std::pair(text(arc), arc.edge);
  };
  std::ranges::sort(xs, {}, key);
  std::ranges::sort(ys, {}, key);
  std::vector<Arc> left_x;
  std::vector<Arc> left_y;
  auto y = ys.begin();
  for (const Arc& x : xs) {
    while (y != ys.end() && text(*y) < text(x)) left_y.push_back(*y++);
    if (y != ys.end() && y->label == x.label) {
      visit(x, *y++);
    } else {
      left_x.push_back(x);
    }
  }
  left_y.insert(left_y.end(), y, ys.end());
  for (size_t i = 0; i < std::min(left_x.size(), left_y.size()); ++i) {
    visit(left_x[i], left_y[i]);
  }
}

LabelCensus::LabelCensus(const Graph& graph, const LabelTable& table)
    : vertices_({graph.labels().begin(), graph.labels().end()}, table),
      edges_(EdgeLabels(graph), table) {}

uint64_t LabelCensus::Total() const {
  return Sum(vertices_.reaching) + Sum(edges_.reaching);
}

uint64_t LabelCensus::MostShared(const LabelCensus& other) const {
  return vertices_.MostShared(other.vertices_) +
         edges_.MostShared(other.edges_);
}

// A flat label is worth as much as one directly under top.
LabelCensus::Elements::Elements(std::vector<LabelId> labels,
                                const LabelTable& table) {
  const auto depth = [&](LabelId label) {
    return table.ordered() ? table.Depth(label) : 1;
  };
  std::ranges::sort(labels);
  std::vector<Tally> all;
  all.reserve(labels.size());
  std::vector<LabelId> lineage;
  for (auto run = labels.begin(); run != labels.end();) {
    const LabelId label = *run;
    const auto end = std::upper_bound(run, labels.end(), label);
    const uint64_t count = end - std::exchange(run, end);
    if (depth(label) == 0) continue;
    reaching.resize(std::max<size_t>(reaching.size(), depth(label)));
    for (uint32_t d = 0; d < depth(label); ++d) reaching[d] += count;
    lineage.assign(1, label);
    table.AppendAncestors(label, lineage);
    for (const LabelId x : lineage) all.push_back({depth(x), x, count});
  }
  std::ranges::sort(all, {}, [](const Tally& tally) {
    return std::pair(tally.depth, tally.label);
  });
  tallies.reserve(all.size());
  for (const Tally& tally : all) {
    if (!tallies.empty() && tallies.back().label == tally.label) {
      tallies.back().elements += tally.elements;
    } else {
      tallies.push_back(tally);
    }
  }
}

// A pair that is worth d has a common ancestor at each depth from 1 to d, so it
// is enough to bound the number of pairs that meet at each depth.
uint64_t LabelCensus::Elements::MostShared(const Elements& other) const {
  uint64_t most = 0;
  auto x = tallies.begin();
  auto y = other.tallies.begin();
  for (size_t d = 0; d < std::min(reaching.size(), other.reaching.size());
       ++d) {
    uint64_t meeting = 0;
    for (; x != tallies.end() && x->depth == d + 1; ++x) {
      while (y != other.tallies.end() &&
             std::tie(y->depth, y->label) < std::tie(x->depth, x->label)) {
        ++y;
      }
      if (y != other.tallies.end() && y->label == x->label) {
        meeting += std::min(x->elements, y->elements);
      }
    }
    most += std::min({meeting, reaching[d], other.reaching[d]});
  }
  return most;
}

}  // namespace graphkin
