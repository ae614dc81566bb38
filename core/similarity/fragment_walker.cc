#include "core/similarity/fragment_walker.h"

namespace graphkin {
namespace {

constexpr uint64_t kLoopWay = 2;

uint64_t ArmHash(uint64_t way, uint64_t edge, uint64_t end) {
  return HashOf(edge + way, end);
}

}  // namespace

std::span<const FragmentWalker::Form> FragmentWalker::FormsOf(LabelId label,
                                                              Budget& budget) {
  const auto [entry, is_new] = forms_.try_emplace(label);
  if (is_new) {
    std::vector<LabelId> covering;
    order_.AppendCovering(label, covering);
    for (const LabelId form : covering) {
      entry->second.push_back({form, HashText(order_.table().Text(form))});
    }
    budget.Spend(covering.size());
  }
  return entry->second;
}

bool FragmentWalker::ReadLabels(const Graph& graph, Budget& budget) {
  vertex_forms_.clear();
  edge_forms_.clear();
  for (const LabelId label : graph.labels()) {
    if (!budget.Spend()) return false;
    vertex_forms_.push_back(FormsOf(label, budget));
  }
  for (const Edge& edge : graph.edges()) {
    if (!budget.Spend()) return false;
    edge_forms_.push_back(FormsOf(edge.label, budget));
  }
  return true;
}

bool FragmentWalker::ListArms(const Graph& graph, VertexId middle) {
  size_t edges = graph.Arcs(middle).size();
  if (edges > kMaxPathDegree && graph.directed()) {
    edges -= graph.Between(middle, Way::kOut, middle).size();
  }
  if (edges < 2 || edges > kMaxPathDegree) return false;
  arms_.clear();
  arm_starts_ = {0};
  for (const Way way : graph.ways()) {
    for (const Arc& arc : graph.Arcs(middle, way)) {
      if (arc.to == middle) continue;
      ForEachRaising(edge_forms_[arc.edge], vertex_forms_[arc.to],
                     [&](const Form& edge, const Form& end) {
                       arms_.push_back({ArmHash(static_cast<uint64_t>(way),
                                                edge.hash, end.hash),
                                        arc.to, end.label, edge.label, way});
                     });
      arm_starts_.push_back(arms_.size());
    }
  }
  return true;
}

void FragmentWalker::Recolor(const Graph& graph, uint8_t depth) {
  if (depth == 1) {
    colors_.clear();
    for (const auto forms : vertex_forms_) colors_.push_back(forms[0].hash);
  }
  old_colors_.swap(colors_);
  colors_.resize(graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    uint64_t around = 0;
    for (const Way way : graph.ways()) {
      for (const Arc& arc : graph.Arcs(v, way)) {
        around += ArmHash(arc.to == v ? kLoopWay : static_cast<uint64_t>(way),
                          edge_forms_[arc.edge][0].hash, old_colors_[arc.to]);
      }
    }
    colors_[v] =
        HashOf(kNeighborhoodTag + depth, vertex_forms_[v][0].hash, around);
  }
}

}  // namespace graphkin
