// Users' text in pictures and pages.

#ifndef GRAPHKIN_CORE_DRAWING_TYPOGRAPHY_H_
#define GRAPHKIN_CORE_DRAWING_TYPOGRAPHY_H_

#include <string>
#include <string_view>
#include <vector>

#include "core/drawing/geometry.h"

namespace graphkin::drawing {

// `text`, or if it is longer than `bytes`, its first characters and an
// ellipsis.
std::string Shortened(std::string_view text, size_t bytes);

// `text` with what cannot be seen, or cannot stand in XML, written as escapes.
// Line breaks stay. Past 4,000 bytes it ends in an ellipsis.
std::string Visible(std::string_view text);

// Visible `text`, to stand among other words: on one line, and if it runs right
// to left, kept from pulling them along.
std::string Phrase(std::string_view text);

// For the content of an element or of a quoted attribute, in XML or HTML.
std::string EscapeMarkup(std::string_view text);

// Visible text, broken into lines.
struct TextBlock {
  std::vector<std::string> lines;  // None for empty text.
  double font_size = 0;
  double line_height = 0;
  Size size;
  bool right_to_left = false;
};

// Breaks lines at spaces where it can. The reader's fonts are not known, so the
// size is a generous guess. Very long text takes more than `room`, rather than
// make a narrow tower.
TextBlock Typeset(std::string_view text, double font_size, double room);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_TYPOGRAPHY_H_
