#ifndef GRAPHKIN_CORE_LATTICE_VERTEX_ORDERS_H_
#define GRAPHKIN_CORE_LATTICE_VERTEX_ORDERS_H_

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/lattice/subgraph.h"

namespace graphkin {

// All vertices; those of equal degree in their order.
inline std::vector<VertexId> ByFallingDegree(const Graph& graph) {
  std::vector<VertexId> vertices = AllVertices(graph);
  std::ranges::sort(vertices, {}, [&](VertexId v) {
    return std::pair(-std::ssize(graph.Arcs(v)), v);
  });
  return vertices;
}

// Up to `count` vertices, breadth first from `center`, directions ignored.
inline std::vector<VertexId> Nearest(const Graph& graph, VertexId center,
                                     uint32_t count) {
  std::vector<VertexId> found = {center};
  std::vector<bool> seen(graph.vertex_count());
  seen[center] = true;
  for (size_t next = 0; next < found.size() && found.size() < count; ++next) {
    for (const Arc& arc : graph.Arcs(found[next])) {
      if (!seen[arc.to]) found.push_back(arc.to);
      seen[arc.to] = true;
    }
  }
  if (found.size() > count) found.resize(count);
  return found;
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_VERTEX_ORDERS_H_
