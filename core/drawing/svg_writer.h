#ifndef GRAPHKIN_CORE_DRAWING_SVG_WRITER_H_
#define GRAPHKIN_CORE_DRAWING_SVG_WRITER_H_

#include <span>
#include <string>
#include <string_view>

#include "core/drawing/geometry.h"
#include "core/drawing/tone.h"
#include "core/drawing/typography.h"

namespace graphkin::drawing {

inline constexpr std::string_view kPaper = "#ffffff";
inline constexpr std::string_view kInk = "#0f172a";
inline constexpr std::string_view kFaintInk = "#586474";

struct Pen {
  std::string_view color = kInk;
  bool bold = false;
};

// Adds shapes to a piece of SVG, each over those before. Uses only attributes,
// since a page may forbid styles.
class SvgWriter {
 public:
  // A box with a line width of 0 has no outline.
  void Box(Point center, Size size, double rounding, const Look& look);

  // `points` are those of a Route.
  void Curve(std::span<const Point> points, const Look& look,
             bool dashed = false);
  void Line(Point from, Point to, const Look& look, bool dashed = false);
  void Triangle(Point a, Point b, Point c, std::string_view color);

  void CenteredText(const TextBlock& block, Point center, Pen pen);
  void FlushText(const TextBlock& block, Point corner, Pen pen);

  // What is written between these two shows `tip` under the pointer.
  void BeginTip(std::string_view tip);
  void EndTip();

  void Paste(std::string_view svg, Point corner);

  const std::string& text() const { return text_; }

 private:
  void Lines(const TextBlock& block, Point top, Pen pen,
             std::string attributes);

  std::string text_;
};

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_SVG_WRITER_H_
