#include "core/drawing/svg_writer.h"

#include "fmt/core.h"

namespace graphkin::drawing {
namespace {

// From the middle of a line of text to its baseline, by the font's size.
constexpr double kBaselineDrop = 0.35;

// To a tenth of a pixel. Adding zero turns -0 into 0.
double Rounded(double value) { return std::round(value * 10) / 10 + 0.0; }

std::string Coordinates(Point p) {
  return fmt::format("{} {}", Rounded(p.x), Rounded(p.y));
}

std::string Outline(const Look& look) {
  if (look.line_width == 0) return "";
  return fmt::format(R"( stroke="{}" stroke-width="{}")", look.stroke,
                     Rounded(look.line_width));
}

}  // namespace

void SvgWriter::Box(Point center, Size size, double rounding,
                    const Look& look) {
  const Point corner = center - size.half();
  text_ += fmt::format(
      R"(<rect x="{}" y="{}" width="{}" height="{}" rx="{}" fill="{}"{}/>)"
      "\n",
      Rounded(corner.x), Rounded(corner.y), Rounded(size.width),
      Rounded(size.height), Rounded(rounding), look.fill, Outline(look));
}

void SvgWriter::Curve(std::span<const Point> points, const Look& look,
                      bool dashed) {
  std::string path = "M" + Coordinates(points[0]);
  for (; points.size() > 3; points = points.subspan(3)) {
    if (points[0] == points[1] && points[2] == points[3]) {
      path += "L" + Coordinates(points[3]);
    } else {
      path += fmt::format("C{} {} {}", Coordinates(points[1]),
                          Coordinates(points[2]), Coordinates(points[3]));
    }
  }
  text_ +=
      fmt::format("<path d=\"{}\" fill=\"none\"{}{}/>\n", path, Outline(look),
                  dashed ? R"( stroke-dasharray="3 3")" : "");
}

void SvgWriter::Line(Point from, Point to, const Look& look, bool dashed) {
  Curve(std::array{from, from, to, to}, look, dashed);
}

void SvgWriter::Triangle(Point a, Point b, Point c, std::string_view color) {
  text_ += fmt::format("<path d=\"M{}L{}L{}Z\" fill=\"{}\"/>\n", Coordinates(a),
                       Coordinates(b), Coordinates(c), color);
}

void SvgWriter::CenteredText(const TextBlock& block, Point center, Pen pen) {
  Lines(block, center - Point{0, block.size.height / 2}, pen,
        block.right_to_left ? R"( text-anchor="middle" direction="rtl")"
                            : R"( text-anchor="middle")");
}

void SvgWriter::FlushText(const TextBlock& block, Point corner, Pen pen) {
  Lines(block, corner, pen, "");
}

void SvgWriter::Lines(const TextBlock& block, Point top, Pen pen,
                      std::string attributes) {
  if (pen.bold) attributes += R"( font-weight="bold")";
  double y = top.y + block.line_height / 2 + kBaselineDrop * block.font_size;
  for (const std::string& line : block.lines) {
    const bool spaced = line.starts_with(' ') || line.find("  ") != line.npos;
    text_ += fmt::format(
        R"(<text x="{}" y="{}" font-size="{}" fill="{}"{}{}>{}</text>)"
        "\n",
        Rounded(top.x), Rounded(y), block.font_size, pen.color, attributes,
        spaced ? R"( xml:space="preserve")" : "", EscapeMarkup(line));
    y += block.line_height;
  }
}

void SvgWriter::BeginTip(std::string_view tip) {
  text_ += fmt::format("<g><title>{}</title>\n", EscapeMarkup(tip));
}

void SvgWriter::EndTip() { text_ += "</g>\n"; }

void SvgWriter::Paste(std::string_view svg, Point corner) {
  text_ += fmt::format("<g transform=\"translate({})\">\n{}</g>\n",
                       Coordinates(corner), svg);
}

}  // namespace graphkin::drawing
