#include "core/similarity/fragment_text.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <tuple>

#include "core/base/text.h"
#include "fmt/core.h"

namespace graphkin {
namespace {

using Kind = FragmentCopy::Kind;

constexpr size_t kMaxArmsShown = 4;

// Quotes text that could be taken for part of the notation.
std::string Word(std::string_view text) {
  const bool plain = text.find_first_of("()[]{}\"\\") == std::string::npos &&
                     Printable(text) == text;
  return plain ? std::string(text) : Quote(text);
}

std::string LabelText(LabelId label, const LabelTable& table) {
  const std::string_view name = table.Name(label);
  if (name.empty()) return Word(table.Text(label));
  return fmt::format("{} ({})", Word(name), Word(table.Text(label)));
}

std::string NeighborhoodText(const FragmentCopy& copy, const Graph& graph,
                             const LabelTable& table) {
  const VertexId center = copy.vertices[0];
  std::map<std::string, size_t> arms;
  for (const Way way : graph.ways()) {
    for (const Arc& arc : graph.Arcs(center, way)) {
      if (arc.to == center && way == Way::kIn) continue;
      ++arms[EdgeText(arc.label, way, graph.directed(), table) +
             (arc.to == center ? "itself"
                               : VertexText(graph.label(arc.to), table))];
    }
  }
  std::string list;
  size_t shown = 0;
  size_t hidden = 0;
  for (const auto& [arm, count] : arms) {
    if (++shown > kMaxArmsShown) {
      hidden += count;
      continue;
    }
    if (shown > 1) list += ", ";
    list += count == 1 ? arm : fmt::format("{} x{}", arm, count);
  }
  if (hidden > 0) list += fmt::format(", {} more", hidden);
  return fmt::format("{} {{{}}} to depth {}", VertexText(copy.labels[0], table),
                     list, copy.depth);
}

}  // namespace

std::string VertexText(LabelId label, const LabelTable& table) {
  return fmt::format("({})", LabelText(label, table));
}

std::string EdgeText(LabelId label, Way way, bool directed,
                     const LabelTable& table) {
  const std::string text = LabelText(label, table);
  return fmt::format("{}-{}-{}", directed && way == Way::kIn ? "<" : "",
                     text.empty() ? "" : "[" + text + "]",
                     directed && way == Way::kOut ? ">" : "");
}

FragmentCopy Oriented(const FragmentCopy& copy, const Graph& graph,
                      const LabelTable& table) {
  const size_t length = copy.length();
  if (length == 0) return copy;
  FragmentCopy turned = copy;
  std::reverse(turned.vertices.begin(), turned.vertices.begin() + length + 1);
  std::reverse(turned.labels.begin(), turned.labels.begin() + 2 * length + 1);
  for (size_t i = 0; i < length; ++i) {
    turned.ways[i] = Reverse(copy.ways[length - 1 - i]);
  }
  const auto key = [&](const FragmentCopy& row) {
    return std::tuple(graph.directed() ? row.ways[0] : Way::kOut,
                      table.Text(row.labels[0]), table.Text(row.labels[1]));
  };
  return key(turned) < key(copy) ? turned : copy;
}

std::string FragmentText(const FragmentCopy& copy, const Graph& graph,
                         const LabelTable& table) {
  if (copy.kind == Kind::kNeighborhood) {
    return NeighborhoodText(copy, graph, table);
  }
  std::string text = VertexText(copy.labels[0], table);
  for (size_t i = 0; i < copy.length(); ++i) {
    text +=
        EdgeText(copy.labels[2 * i + 1], copy.ways[i], graph.directed(), table);
    text += VertexText(copy.labels[2 * i + 2], table);
  }
  return text;
}

}  // namespace graphkin
