// What a drawing may leave unwritten.

#ifndef GRAPHKIN_CORE_DRAWING_CONVENTIONS_H_
#define GRAPHKIN_CORE_DRAWING_CONVENTIONS_H_

#include <cstdint>
#include <span>
#include <string>

#include "core/drawing/scene.h"

namespace graphkin::drawing {

// Whether to draw as chemists do: the graph is undirected and sparse, and has
// short labels or bonds.
bool LooksLikeMolecule(const Panel& panel);

// How an edge of a molecule is drawn.
enum class Bond : uint8_t {
  kOther,  // A line with its label.
  kSingle,
  kDouble,
  kTriple,
  kAromatic,
};

Bond BondOf(const Panel& panel, EdgeId e);

// An edge label that is so common that a caption says it better than each edge;
// empty if there is none, or if a bare line would be ambiguous.
std::string TacitEdgeLabel(std::span<const Panel> panels);

// The label of most atoms, which recedes so that the others stand out.
std::string BackboneLabel(std::span<const Panel> panels);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_CONVENTIONS_H_
