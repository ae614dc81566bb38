#ifndef GRAPHKIN_CORE_GRAPH_SIZE_H_
#define GRAPHKIN_CORE_GRAPH_SIZE_H_

#include <cstdint>

#include "core/graph/components.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// How much `graph` says: its components, plus its edges, plus the depths of all
// its vertex and edge labels.
inline uint64_t Size(const Graph& graph, const LabelTable& labels) {
  uint64_t size = uint64_t{Components(graph).count()} + graph.edge_count();
  if (!labels.ordered()) return size;
  for (const LabelId label : graph.labels()) size += labels.Depth(label);
  for (const Edge& edge : graph.edges()) size += labels.Depth(edge.label);
  return size;
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_SIZE_H_
