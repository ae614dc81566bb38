#include "core/drawing/svg_panel.h"

#include <algorithm>
#include <numeric>

#include "core/drawing/conventions.h"
#include "core/drawing/rings.h"
#include "core/drawing/routes.h"

namespace graphkin::drawing {
namespace {

constexpr double kLabelRoom = 330;
constexpr double kEdgeLabelRoom = 180;
constexpr Size kBoxPadding{16, 10};
constexpr double kLeastBoxSide = 26;
constexpr double kBadgeHeight = 16;
constexpr double kArrowLength = 8;
constexpr double kBondGap = 5;

constexpr Look kBlank{kPaper, kPaper, kInk, 0};

Size BadgeSize(const TextBlock& mark) {
  if (mark.lines.empty()) return {};
  return {std::max(kBadgeHeight, mark.size.width + 6), kBadgeHeight};
}

Size Stacked(const TextBlock& text, const TextBlock& detail) {
  return {std::max(text.size.width, detail.size.width),
          text.size.height + detail.size.height};
}

// The line stops inside the head, which would otherwise have a blunt tip.
void DrawArrow(std::vector<Point> points, const Look& look, SvgWriter& out) {
  const Point tip = points.back();
  size_t last = points.size() - 1;
  while (last > 0 && points[last] == tip) --last;
  const Point way = Unit(tip - points[last]);
  for (size_t i = last + 1; i < points.size(); ++i)
    points[i] -= way * (kArrowLength - 2);
  out.Curve(points, look);
  const Point base = tip - way * kArrowLength;
  const Point wing = Normal(way) * (2.4 + look.line_width * 0.7);
  out.Triangle(tip, base + wing, base - wing, look.stroke);
}

// `inward` is toward the middle of the bond's ring, or zero if it has none.
void DrawBond(Bond bond, Point from, Point to, Point inward, const Look& look,
              SvgWriter& out) {
  Point side = Normal(Unit(to - from)) * kBondGap;
  if (Dot(side, inward) < 0) side = side * -1;
  if (bond == Bond::kDouble && inward == Point{}) {
    out.Line(from + side * 0.5, to + side * 0.5, look);
    out.Line(from - side * 0.5, to - side * 0.5, look);
    return;
  }
  out.Line(from, to, look);
  if (bond == Bond::kTriple) {
    out.Line(from + side * 0.8, to + side * 0.8, look);
    out.Line(from - side * 0.8, to - side * 0.8, look);
  } else if (bond != Bond::kSingle) {
    Look thin = look;
    thin.line_width = std::min(look.line_width, 1.5);
    const Point trim = (to - from) * 0.2;
    out.Line(from + side + trim, to + side - trim, thin,
             bond == Bond::kAromatic);
  }
}

uint8_t OrderOf(Bond bond) {
  if (bond == Bond::kTriple) return 3;
  return bond == Bond::kDouble ? 2 : 1;
}

}  // namespace

PanelPainter::PanelPainter(const Panel& panel, std::string_view tacit,
                           std::string_view backbone)
    : panel_(panel), molecule_(LooksLikeMolecule(panel)) {
  for (const Item& item : panel.vertices) {
    vertices_.push_back(molecule_ ? AtomFace(item, item.text == backbone)
                                  : BoxFace(item));
  }
  for (EdgeId e = 0; e < panel.edges.size(); ++e)
    edges_.push_back(EdgeFace(e, tacit));
}

PanelPainter::Face PanelPainter::BoxFace(const Item& item) {
  Face face{Typeset(item.text, 13, kLabelRoom),
            Typeset(item.detail, 11, kLabelRoom),
            Typeset(item.mark, 10, kLabelRoom),
            {}};
  const Size words = Stacked(face.text, face.detail);
  face.size = {
      std::max(kLeastBoxSide,
               words.width + BadgeSize(face.mark).width + kBoxPadding.width),
      std::max(kLeastBoxSide, words.height + kBoxPadding.height)};
  return face;
}

// An atom has no room for a detail, which the notes give too.
PanelPainter::Face PanelPainter::AtomFace(const Item& item, bool backbone) {
  Face face{Typeset(item.text, backbone ? 9 : 12, kLabelRoom),
            {},
            Typeset(item.mark, 9, kLabelRoom),
            {},
            !backbone};
  const Size words = face.text.size;
  const double side = std::max(backbone ? 16.0 : 22.0, words.height + 4);
  face.size = {std::max(side, words.width + (backbone ? 5 : 7)), side};
  return face;
}

PanelPainter::Face PanelPainter::EdgeFace(EdgeId e,
                                          std::string_view tacit) const {
  const Item& item = panel_.edges[e];
  if (molecule_ && BondOf(panel_, e) != Bond::kOther) return {};
  if (item.text == tacit && item.detail.empty()) return {};
  Face face{Typeset(item.text, molecule_ ? 8 : 11, kEdgeLabelRoom),
            Typeset(molecule_ ? "" : item.detail, 10, kEdgeLabelRoom),
            {},
            {}};
  face.size = Stacked(face.text, face.detail);
  if (!molecule_) face.size.width += 4;
  return face;
}

Frame PanelPainter::ToFrame() const {
  Frame frame{panel_.graph};
  frame.upward = panel_.upward;
  for (const Face& face : vertices_) frame.vertices.push_back({face.size});
  for (EdgeId e = 0; e < edges_.size(); ++e)
    frame.edges.push_back({edges_[e].size, OrderOf(BondOf(panel_, e))});
  return frame;
}

std::string PanelPainter::Draw(const Layout& layout) const {
  SvgWriter out;
  molecule_ ? DrawBonds(layout, out) : DrawEdges(layout, out);
  for (EdgeId e = 0; e < edges_.size(); ++e) {
    if (edges_[e].size.height == 0) continue;
    out.Box(layout.routes[e].label, edges_[e].size, 4, kBlank);
    DrawWords(edges_[e], layout.routes[e].label, LookOf(panel_.edges[e].tone),
              out);
  }
  for (VertexId v = 0; v < vertices_.size(); ++v) {
    const std::string& text = panel_.vertices[v].text;
    out.BeginTip(panel_.ids[v] == text ? text : panel_.ids[v] + ": " + text);
    molecule_ ? DrawAtom(v, layout, out) : DrawBox(v, layout.centers[v], out);
    out.EndTip();
  }
  return out.text();
}

void PanelPainter::DrawWords(const Face& face, Point center, const Look& look,
                             SvgWriter& out) {
  out.CenteredText(face.text, center - Point{0, face.detail.size.height / 2},
                   {look.ink, face.bold});
  out.CenteredText(face.detail, center + Point{0, face.text.size.height / 2},
                   {look.ink});
}

void PanelPainter::DrawBonds(const Layout& layout, SvgWriter& out) const {
  const std::vector<Ring> rings = RingsOfEdges(panel_.graph);
  for (EdgeId e = 0; e < edges_.size(); ++e) {
    const Look& look = LookOf(panel_.edges[e].tone);
    const std::vector<Point>& points = layout.routes[e].points;
    const Bond bond = BondOf(panel_, e);
    if (bond == Bond::kOther) {
      out.Curve(points, look);
      continue;
    }
    Point inward;
    for (const VertexId v : rings[e]) inward += layout.centers[v] - points[0];
    DrawBond(bond, points.front(), points.back(), inward, look, out);
  }
}

// Colored edges go over the others.
void PanelPainter::DrawEdges(const Layout& layout, SvgWriter& out) const {
  std::vector<EdgeId> turns(edges_.size());
  std::iota(turns.begin(), turns.end(), 0);
  std::ranges::stable_sort(turns, {},
                           [&](EdgeId e) { return panel_.edges[e].tone; });
  for (const EdgeId e : turns) {
    const Look& look = LookOf(panel_.edges[e].tone);
    panel_.graph.directed() ? DrawArrow(layout.routes[e].points, look, out)
                            : out.Curve(layout.routes[e].points, look);
  }
}

void PanelPainter::DrawBox(VertexId v, Point center, SvgWriter& out) const {
  const Face& face = vertices_[v];
  Look look = LookOf(panel_.vertices[v].tone);
  look.line_width = std::min(look.line_width, 1.6);
  out.Box(center, face.size, 6, look);
  const Size badge = BadgeSize(face.mark);
  DrawWords(face, center + Point{badge.width / 2, 0}, look, out);
  if (face.mark.lines.empty()) return;
  const Point place =
      center + Point{5 + (badge.width - face.size.width) / 2, 0};
  out.Box(place, badge, kBadgeHeight / 2, {look.stroke, {}, {}, 0});
  out.CenteredText(face.mark, place, {kPaper, true});
}

void PanelPainter::DrawAtom(VertexId v, const Layout& layout,
                            SvgWriter& out) const {
  const Face& face = vertices_[v];
  const Point center = layout.centers[v];
  Look look = LookOf(panel_.vertices[v].tone);
  look.line_width = std::min(look.line_width, 1.4);
  out.Box(center, face.size, face.size.height / 2, look);
  DrawWords(face, center, look, out);
  const Point way = FreeDirection(panel_.graph, layout.centers, v);
  const Point reach = face.size.half() + face.mark.size.half() + Point{2.5, 1};
  out.CenteredText(face.mark, center + Point{way.x * reach.x, way.y * reach.y},
                   {look.stroke, true});
}

}  // namespace graphkin::drawing
