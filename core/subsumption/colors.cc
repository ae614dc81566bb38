#include "core/subsumption/colors.h"

#include "core/base/hash.h"

namespace graphkin {

std::vector<uint64_t> ShapeColors(const Graph& graph, int rounds) {
  std::vector<uint64_t> colors(graph.vertex_count());
  std::vector<uint64_t> next(colors.size());
  for (int round = 0; round < rounds; ++round) {
    for (VertexId v = 0; v < colors.size(); ++v) {
      next[v] = colors[v];
      for (const Way way : graph.ways()) {
        uint64_t around = 0;
        for (const Arc& arc : graph.Arcs(v, way)) {
          around += HashOf(colors[arc.to], 1U);
        }
        next[v] = HashOf(next[v], around);
      }
    }
    colors.swap(next);
  }
  return colors;
}

}  // namespace graphkin
