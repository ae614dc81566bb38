#include "core/drawing/conventions.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/base/text.h"

namespace graphkin::drawing {
namespace {

constexpr size_t kMaxShortLabel = 4;
constexpr size_t kMaxBondsOfAtom = 6;
constexpr size_t kLeastTacitEdges = 8;

using LabelCounts = std::map<std::string_view, size_t>;

Bond BondNamed(std::string_view label) {
  // In the order of Bond, after kOther.
  static constexpr std::array<std::string_view, 4> kNames = {
      "single", "double", "triple", "aromatic"};
  const auto* const found = std::ranges::find(kNames, label);
  if (found == kNames.end()) return Bond::kOther;
  return static_cast<Bond>(1 + (found - kNames.begin()));
}

LabelCounts CountLabels(std::span<const Panel> panels,
                        std::vector<Item> Panel::* items) {
  LabelCounts counts;
  for (const Panel& panel : panels) {
    for (const Item& item : panel.*items) ++counts[item.text];
  }
  return counts;
}

// `counts` must not be empty.
const LabelCounts::value_type& Commonest(const LabelCounts& counts) {
  return *std::ranges::max_element(counts, {},
                                   &LabelCounts::value_type::second);
}

}  // namespace

bool LooksLikeMolecule(const Panel& panel) {
  const Graph& graph = panel.graph;
  if (graph.directed() || 2 * graph.edge_count() > 3 * graph.vertex_count())
    return false;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (graph.Arcs(v).size() > kMaxBondsOfAtom) return false;
  }
  const auto is_short = [](const Item& item) {
    return DisplayWidth(item.text) <= kMaxShortLabel;
  };
  const auto is_bond = [](const Item& item) {
    return BondNamed(item.text) != Bond::kOther;
  };
  if (!panel.edges.empty() && std::ranges::all_of(panel.edges, is_bond))
    return true;
  return std::ranges::all_of(panel.vertices, is_short) &&
         std::ranges::all_of(panel.edges, [&](const Item& edge) {
           return is_short(edge) || is_bond(edge);
         });
}

Bond BondOf(const Panel& panel, EdgeId e) {
  const Edge& edge = panel.graph.edges()[e];
  const bool straight =
      edge.source != edge.target &&
      panel.graph.Between(edge.source, Way::kOut, edge.target).size() == 1;
  return straight ? BondNamed(panel.edges[e].text) : Bond::kOther;
}

std::string TacitEdgeLabel(std::span<const Panel> panels) {
  const LabelCounts counts = CountLabels(panels, &Panel::edges);
  const bool ambiguous = std::ranges::any_of(counts, [](const auto& entry) {
    return entry.first.empty() || BondNamed(entry.first) != Bond::kOther;
  });
  if (counts.empty() || ambiguous) return "";
  if (counts.size() > 1 && !std::ranges::all_of(panels, LooksLikeMolecule))
    return "";
  const auto& [label, count] = Commonest(counts);
  return count < kLeastTacitEdges ? "" : std::string(label);
}

std::string BackboneLabel(std::span<const Panel> panels) {
  const LabelCounts counts = CountLabels(panels, &Panel::vertices);
  if (counts.contains("C") || counts.empty()) return "C";
  return std::string(Commonest(counts).first);
}

}  // namespace graphkin::drawing
