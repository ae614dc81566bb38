#include <algorithm>
#include <set>

#include "absl/strings/str_join.h"
#include "core/drawing/conventions.h"
#include "core/drawing/render.h"
#include "core/formats/graphviz.h"
#include "fmt/core.h"

namespace graphkin::drawing {
namespace {

// Those that are not empty.
std::string DotLines(std::vector<std::string> lines) {
  std::erase(lines, "");
  return QuoteDot(absl::StrJoin(lines, "\n"));
}

// The label is left as it is, so that the graph reads back the same.
std::string DotAttributes(const Item& item, bool filled) {
  const Look& look = LookOf(item.tone);
  std::string text = "label=" + QuoteDot(item.text);
  if (!item.mark.empty() || !item.detail.empty()) {
    const bool both = !item.mark.empty() && !item.detail.empty();
    text += ", xlabel=" + QuoteDot(item.mark + (both ? " " : "") + item.detail);
  }
  if (item.tone == Tone::kPlain) return text;
  text += fmt::format(R"(, color="{}", fontcolor="{}", penwidth={})",
                      look.stroke, look.ink, look.line_width);
  if (filled) text += fmt::format(R"(, fillcolor="{}")", look.fill);
  return text;
}

// The vertices' own ids, unless making them visible made two alike.
std::vector<std::string> DotNames(const Panel& panel, std::string_view prefix) {
  const bool distinct =
      std::set(panel.ids.begin(), panel.ids.end()).size() == panel.ids.size();
  std::vector<std::string> names;
  names.reserve(panel.ids.size());
  for (size_t v = 0; v < panel.ids.size(); ++v) {
    names.push_back(QuoteDot(std::string(prefix) +
                             (distinct ? panel.ids[v] : std::to_string(v))));
  }
  return names;
}

std::string DotBody(const Panel& panel, std::string_view prefix,
                    std::string_view indent) {
  const auto names = DotNames(panel, prefix);
  std::string text;
  for (size_t v = 0; v < names.size(); ++v) {
    text += fmt::format("{}{} [{}];\n", indent, names[v],
                        DotAttributes(panel.vertices[v], true));
  }
  for (EdgeId e = 0; e < panel.edges.size(); ++e) {
    const Edge& edge = panel.graph.edges()[e];
    text +=
        fmt::format("{}{} {} {} [{}];\n", indent, names[edge.source],
                    panel.graph.directed() ? "->" : "--", names[edge.target],
                    DotAttributes(panel.edges[e], false));
  }
  return text;
}

std::string DotSettings(const Scene& scene) {
  std::string text;
  if (std::ranges::all_of(scene.panels, LooksLikeMolecule)) {
    text = "  layout=neato;\n  node [shape=circle, style=filled, margin=0];\n";
  } else {
    text = fmt::format(
        "  rankdir={};\n  node [shape=box, style=\"rounded,filled\"];\n",
        scene.panels[0].upward ? "RL" : "LR");
  }
  const Look& plain = LookOf(Tone::kPlain);
  return text +
         fmt::format(
             "  fontname=Helvetica;\n"
             "  node [fontname=Helvetica, width=0.3, height=0.3, "
             "color=\"{0}\", fillcolor=\"{1}\"];\n"
             "  edge [fontname=Helvetica, fontsize=11, color=\"{0}\"];\n",
             plain.stroke, plain.fill);
}

}  // namespace

std::string ToDot(const Scene& scene) {
  const Panel& first = scene.panels[0];
  std::string text = (first.graph.directed() ? "digraph {\n" : "graph {\n") +
                     DotSettings(scene);
  std::vector<std::string> caption = {scene.title};
  if (scene.panels.size() == 1) {
    text += DotBody(first, "", "  ");
    caption.insert(caption.end(),
                   {first.heading, first.sentence, first.Omission()});
  } else {
    for (size_t i = 0; i < scene.panels.size(); ++i) {
      const Panel& panel = scene.panels[i];
      text += fmt::format(
          "  subgraph cluster_{} {{\n    label={};\n    color=gray;\n{}  }}\n",
          i + 1, DotLines({panel.heading, panel.sentence, panel.Omission()}),
          DotBody(panel, fmt::format("{}:", i + 1), "    "));
    }
  }
  for (const Key& key : scene.legend)
    caption.push_back(fmt::format("{}: {}", LookOf(key.tone).name, key.text));
  caption.insert(caption.end(), scene.notes.begin(), scene.notes.end());
  return text + fmt::format("  label={};\n}}\n", DotLines(std::move(caption)));
}

}  // namespace graphkin::drawing
