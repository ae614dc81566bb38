#include "tests/reference/fragments.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "fmt/format.h"

namespace graphkin::reference {
namespace {

using Row = std::vector<LabelId>;

struct Spoke {
  char way;  // '>', '<', '-' or 'o' for a loop.
  LabelId label;
  VertexId end;
};

std::vector<Spoke> Spokes(const Graph& graph, VertexId v) {
  std::vector<Spoke> spokes;
  for (const Edge& edge : graph.edges()) {
    if (edge.source != v && edge.target != v) continue;
    char way = edge.source == v ? '>' : '<';
    if (!graph.directed()) way = '-';
    if (edge.source == edge.target) way = 'o';
    spokes.push_back({way, edge.label, edge.OtherEnd(v)});
  }
  return spokes;
}

class Lister {
 public:
  Lister(const Graph& graph, const LabelTable& table)
      : graph_(graph), table_(table) {}

  FeatureSet Run() {
    for (VertexId v = 0; v < graph_.vertex_count(); ++v) {
      for (const LabelId label : Above(graph_.label(v))) Add(Text(label));
      AddPaths(v);
      for (const int depth : {1, 2, 3}) {
        Add(fmt::format("{}:{}", depth, Tree(v, depth)));
      }
    }
    for (const auto [source, target, label] : graph_.edges()) {
      if (source == target) continue;
      for (const Row& row :
           Raisings({graph_.label(source), label, graph_.label(target)})) {
        std::string a = Text(row[0]);
        std::string b = Text(row[2]);
        if (!graph_.directed() && b < a) a.swap(b);
        Add(fmt::format("edge{}{}{}", a, Text(row[1]), b));
      }
    }
    return features_;
  }

 private:
  void Add(const std::string& fragment) {
    features_.insert(fmt::format("{}#{}", fragment, ++copies_[fragment]));
  }

  std::string Text(LabelId label) const {
    return fmt::format("({})", table_.Text(label));
  }

  Row Above(LabelId label) const {
    Row above;
    for (LabelId other = 0; other < table_.size(); ++other) {
      const LabelOrder order(table_, LabelOrder::Star::kOrdinary);
      if (order.Covers(other, label)) above.push_back(other);
    }
    return above;
  }

  // `row` alternates vertices and edges; the middle of a path stays.
  std::vector<Row> Raisings(const Row& row) const {
    std::vector<Row> rows = {row};
    for (size_t i = 0; i < row.size(); ++i) {
      if (row.size() == 5 && i == 2) continue;
      for (const LabelId label : Above(row[i])) {
        if (label == row[i] || (i % 2 == 1 && label == kTop)) continue;
        rows.emplace_back(row)[i] = label;
      }
    }
    return rows;
  }

  void AddPaths(VertexId middle) {
    const std::vector<Spoke> spokes = Spokes(graph_, middle);
    if (spokes.size() > 64) return;
    for (const Spoke& x : spokes) {
      for (const Spoke& y : spokes) {
        if (x.way == 'o' || y.way == 'o' || x.end >= y.end) continue;
        for (const Row& row :
             Raisings({graph_.label(x.end), x.label, graph_.label(middle),
                       y.label, graph_.label(y.end)})) {
          const std::string a = x.way + Text(row[1]) + Text(row[0]);
          const std::string b = y.way + Text(row[3]) + Text(row[4]);
          Add(fmt::format("path{}{}{}", Text(row[2]), std::min(a, b),
                          std::max(a, b)));
        }
      }
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): three levels at most.
  std::string Tree(VertexId v, int depth) const {
    if (depth == 0) return Text(graph_.label(v));
    std::multiset<std::string> arms;
    for (const Spoke& spoke : Spokes(graph_, v)) {
      arms.insert(spoke.way + Text(spoke.label) + Tree(spoke.end, depth - 1));
    }
    return fmt::format("{}[{}]", Text(graph_.label(v)), fmt::join(arms, ","));
  }

  const Graph& graph_;
  const LabelTable& table_;
  std::map<std::string, int> copies_;
  FeatureSet features_;
};

using ClassCounts = std::map<std::string, double>;

double Total(const ClassCounts& counts) {
  double total = 0;
  for (const auto& [name, count] : counts) total += count;
  return total;
}

double Entropy(const ClassCounts& counts) {
  double bits = 0;
  for (const auto& [name, count] : counts) {
    bits -= count / Total(counts) * std::log2(count / Total(counts));
  }
  return bits;
}

double WeightOf(const std::string& feature, Weighting weighting,
                std::span<const Example> dataset) {
  if (weighting == Weighting::kNone) return 1;
  double having = 0;
  ClassCounts all;
  ClassCounts with;
  ClassCounts without;
  for (const auto& [features, class_name] : dataset) {
    const bool has = features.contains(feature);
    having += has ? 1 : 0;
    if (class_name.empty()) continue;
    ++all[class_name];
    ++(has ? with : without)[class_name];
  }
  double weight = std::log2((dataset.size() + 1.0) / (having + 1));
  if (NeedsClasses(weighting)) {
    weight = Entropy(all) -
             (Total(with) * Entropy(with) + Total(without) * Entropy(without)) /
                 Total(all);
  }
  if (weighting == Weighting::kGainSquared) weight *= weight;
  return std::max(1.0, std::nearbyint(weight * 0x1p32));
}

}  // namespace

FeatureSet Fragments(const Graph& graph, const LabelTable& table) {
  return Lister(graph, table).Run();
}

double FragmentScore(const FeatureSet& first, const FeatureSet& second,
                     Weighting weighting, std::span<const Example> dataset) {
  FeatureSet either = first;
  either.insert(second.begin(), second.end());
  double shared = 0;
  double total = 0;
  for (const std::string& feature : either) {
    const double weight = WeightOf(feature, weighting, dataset);
    total += weight;
    if (first.contains(feature) && second.contains(feature)) shared += weight;
  }
  return total == 0 ? 1 : shared / total;
}

}  // namespace graphkin::reference
