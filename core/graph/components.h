#ifndef GRAPHKIN_CORE_GRAPH_COMPONENTS_H_
#define GRAPHKIN_CORE_GRAPH_COMPONENTS_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin {

// The connected components of a graph, directions ignored.
struct Components {
  explicit Components(const Graph& graph);

  uint32_t count() const { return sizes.size(); }
  uint32_t SizeAround(VertexId v) const { return sizes[of_vertex[v]]; }

  std::vector<uint32_t> of_vertex;
  std::vector<uint32_t> sizes;  // In vertices.
};

// Whether `graph` has no cycle, loop or parallel edge, directions ignored.
bool IsForest(const Graph& graph);

// Whether `graph` is a forest of one component.
bool IsTree(const Graph& graph);

// Each component as a graph of its own.
std::vector<Graph> SplitComponents(const Graph& graph);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_COMPONENTS_H_
