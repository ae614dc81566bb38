// Puts a picture together: its title, its panels side by side, and its legend.

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/drawing/conventions.h"
#include "core/drawing/render.h"
#include "core/drawing/svg_panel.h"

namespace graphkin::drawing {
namespace {

constexpr double kMargin = 16;
constexpr double kPanelGap = 36;
constexpr double kLeastProseRoom = 440;
constexpr double kLeastHeadingRoom = 240;
constexpr Size kSwatch{20, 13};

// Bold letters are this much wider.
constexpr double kBoldWidening = 1.06;

constexpr Look kRule{kPaper, "#dde3ea", kInk, 1};

// Things one below the other, flush left.
class Column {
 public:
  void Add(std::string_view svg, Size size) {
    out_.Paste(svg, {0, size_.height});
    Grow(size);
  }

  void Write(std::string_view text, double font_size, double room, Pen pen) {
    if (text.empty()) return;
    const TextBlock block = Typeset(text, font_size, room);
    out_.FlushText(block, {0, size_.height}, pen);
    Grow({block.size.width * (pen.bold ? kBoldWidening : 1),
          block.size.height + font_size / 4});
  }

  void Skip(double height) { Grow({0, size_.height > 0 ? height : 0}); }

  const std::string& svg() const { return out_.text(); }
  Size size() const { return size_; }

 private:
  void Grow(Size size) {
    size_ = {std::max(size_.width, size.width), size_.height + size.height};
  }

  SvgWriter out_;
  Size size_;
};

// The second graph is turned to lie like the first.
absl::StatusOr<std::vector<Layout>> LayOutPanels(
    const Scene& scene, std::span<const PanelPainter> painters,
    const Context& context) {
  std::vector<Frame> frames;
  frames.reserve(painters.size());
  for (const PanelPainter& painter : painters)
    frames.push_back(painter.ToFrame());
  const std::vector<Style> styles = ChooseStyles(frames, scene.room);
  std::vector<Layout> layouts;
  for (size_t i = 0; i < frames.size(); ++i) {
    if (i == 1) {
      for (const auto& [v, w] : scene.pairs)
        frames[1].vertices[w].guide = layouts[0].centers[v];
    }
    const Style style = painters[i].molecule() ? Style::kSkeletal : styles[i];
    GK_ASSIGN_OR_RETURN(layouts.emplace_back(),
                        LayOut(frames[i], style, context));
  }
  return layouts;
}

Column PanelColumn(const Panel& panel, const PanelPainter& painter,
                   const Layout& layout) {
  const bool marked = std::ranges::any_of(
      panel.vertices, [](const Item& item) { return !item.mark.empty(); });
  const double rim = painter.molecule() && marked ? PanelPainter::kOverhang : 0;
  const double room = std::max(kLeastHeadingRoom, layout.size.width);
  Column column;
  column.Write(panel.heading, 13, room, {kFaintInk, true});
  column.Write(panel.sentence, 13, room, {kInk});
  column.Skip(10);
  SvgWriter art;
  art.Paste(painter.Draw(layout), {rim, rim});
  column.Add(art.text(),
             {layout.size.width + 2 * rim, layout.size.height + 2 * rim});
  const std::string caption =
      panel.vertices.empty() ? "No vertices" : panel.Omission();
  if (!caption.empty()) column.Skip(10);
  column.Write(caption, 12, room, {kInk});
  return column;
}

void AddSideBySide(std::span<const Column> columns, Column& page) {
  Size all{-kPanelGap, 0};
  for (const Column& column : columns)
    all.height = std::max(all.height, column.size().height);
  SvgWriter out;
  for (const Column& column : columns) {
    const double rule = all.width + kPanelGap / 2;
    if (rule > 0) out.Line({rule, 0}, {rule, all.height}, kRule);
    out.Paste(column.svg(), {all.width + kPanelGap, 0});
    all.width += kPanelGap + column.size().width;
  }
  page.Add(out.text(), all);
}

void AddLegend(std::span<const Key> legend, double room, Column& page) {
  if (legend.empty()) return;
  constexpr double kRowHeight = 21;
  SvgWriter out;
  Point next;
  double width = 0;
  for (const Key& key : legend) {
    const TextBlock text = Typeset(key.text, 12, room);
    const double indent = kSwatch.width + 6;
    if (next.x + indent + text.size.width > room)
      next = {0, next.y + kRowHeight};
    out.Box(next + kSwatch.half() + Point{1, 1}, kSwatch, 4, LookOf(key.tone));
    out.FlushText(text, next + Point{indent, 0}, {kInk});
    width = std::max(width, next.x + indent + text.size.width);
    next.x += indent + text.size.width + 12;
  }
  page.Add(out.text(), {width, next.y + kRowHeight});
}

Svg Document(std::string_view body, Size size, std::string_view description) {
  Svg svg{{},
          static_cast<uint32_t>(std::ceil(size.width)),
          static_cast<uint32_t>(std::ceil(size.height))};
  svg.text = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" )"
      R"(viewBox="0 0 {0} {1}" role="img" aria-label="{2}" direction="ltr" )"
      R"(font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"{3}\"/>\n{4}</svg>\n",
      svg.width, svg.height, EscapeMarkup(description), kPaper, body);
  return svg;
}

}  // namespace

absl::StatusOr<Svg> ToSvg(const Scene& scene, const Context& context) {
  const std::string tacit = TacitEdgeLabel(scene.panels);
  const std::string backbone = BackboneLabel(scene.panels);
  std::vector<PanelPainter> painters;
  painters.reserve(scene.panels.size());
  for (const Panel& panel : scene.panels)
    painters.emplace_back(panel, tacit, backbone);
  GK_ASSIGN_OR_RETURN(const auto layouts,
                      LayOutPanels(scene, painters, context));
  std::vector<Column> columns;
  double room = -kPanelGap;
  for (size_t i = 0; i < painters.size(); ++i) {
    columns.push_back(PanelColumn(scene.panels[i], painters[i], layouts[i]));
    room += kPanelGap + columns.back().size().width;
  }
  room = std::max(room, kLeastProseRoom);

  Column page;
  page.Write(scene.title, 16, room, {kInk, true});
  page.Skip(8);
  AddSideBySide(columns, page);
  if (!scene.legend.empty() || !scene.notes.empty() || !tacit.empty())
    page.Skip(16);
  AddLegend(scene.legend, room, page);
  if (!tacit.empty())
    page.Write("Edges without text: " + tacit, 12, room, {kFaintInk});
  for (const std::string& note : scene.notes)
    page.Write(note, 12, room, {kFaintInk});
  SvgWriter out;
  out.Paste(page.svg(), {kMargin, kMargin});
  return Document(
      out.text(),
      {page.size().width + 2 * kMargin, page.size().height + 2 * kMargin},
      scene.description);
}

Svg Sheet(std::span<const Svg> pictures) {
  if (pictures.size() == 1) return pictures[0];
  std::vector<Size> sizes;
  sizes.reserve(pictures.size());
  for (const Svg& picture : pictures) {
    sizes.push_back({static_cast<double>(picture.width),
                     static_cast<double>(picture.height)});
  }
  const Packing packing = PackRows(sizes, kMargin);
  SvgWriter out;
  for (size_t i = 0; i < pictures.size(); ++i)
    out.Paste(pictures[i].text, packing.corners[i]);
  return Document(out.text(), packing.size,
                  fmt::format("{} pictures.", pictures.size()));
}

}  // namespace graphkin::drawing
