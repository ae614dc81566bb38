#ifndef GRAPHKIN_CORE_DRAWING_SVG_PANEL_H_
#define GRAPHKIN_CORE_DRAWING_SVG_PANEL_H_

#include <string>
#include <string_view>
#include <vector>

#include "core/drawing/layout.h"
#include "core/drawing/scene.h"
#include "core/drawing/svg_writer.h"

namespace graphkin::drawing {

// Measures the vertices and edges of a panel, and paints them once they have a
// layout. `panel` must outlive it.
class PanelPainter {
 public:
  // `tacit` and `backbone` are the labels that conventions.h picks.
  PanelPainter(const Panel& panel, std::string_view tacit,
               std::string_view backbone);

  bool molecule() const { return molecule_; }

  Frame ToFrame() const;

  // May reach past the layout's size by kOverhang.
  std::string Draw(const Layout& layout) const;

  static constexpr double kOverhang = 14;

 private:
  // The text of an item, and the room that it takes.
  struct Face {
    TextBlock text;
    TextBlock detail;
    TextBlock mark;
    Size size;
    bool bold = false;
  };

  static Face BoxFace(const Item& item);
  static Face AtomFace(const Item& item, bool backbone);
  Face EdgeFace(EdgeId e, std::string_view tacit) const;

  static void DrawWords(const Face& face, Point center, const Look& look,
                        SvgWriter& out);
  void DrawBonds(const Layout& layout, SvgWriter& out) const;
  void DrawEdges(const Layout& layout, SvgWriter& out) const;
  void DrawBox(VertexId v, Point center, SvgWriter& out) const;
  void DrawAtom(VertexId v, const Layout& layout, SvgWriter& out) const;

  const Panel& panel_;
  const bool molecule_;
  std::vector<Face> vertices_;
  std::vector<Face> edges_;
};

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_SVG_PANEL_H_
