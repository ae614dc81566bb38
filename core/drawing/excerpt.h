#ifndef GRAPHKIN_CORE_DRAWING_EXCERPT_H_
#define GRAPHKIN_CORE_DRAWING_EXCERPT_H_

#include <cstdint>
#include <vector>

#include "core/drawing/coloring.h"
#include "core/graph/graph.h"

namespace graphkin::drawing {

// The part of a graph that is drawn. Both lists ascend.
struct Excerpt {
  std::vector<VertexId> vertices;
  std::vector<EdgeId> edges;
};

inline constexpr size_t kEdgesPerVertex = 3;
inline constexpr size_t kMaxParallelEdges = 12;

// At most `max_vertices`, and kEdgesPerVertex times as many edges: what is
// colored, or else the best connected vertex, and then what lies nearest.
Excerpt ChooseExcerpt(const Graph& graph, const Paints& paints,
                      uint32_t max_vertices);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_EXCERPT_H_
