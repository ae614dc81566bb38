// A small graph as sets of vertices, each set `width` words long. Its words:
//
//   the header
//   for each way: the vertices with at least 1, 2, ... kBitDegrees neighbors
//   for each vertex label: the label, its vertices
//   for each edge label: the label and its plane, its sources, its targets
//   for each plane, for each way, for each vertex: its neighbors
//
// Plane 0 has all edges. A label shares it if its edges are all those that lead
// from its sources to its targets, as holds for most labels outside molecules.

#ifndef GRAPHKIN_CORE_SUBSUMPTION_BIT_GRAPH_H_
#define GRAPHKIN_CORE_SUBSUMPTION_BIT_GRAPH_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin {

inline constexpr size_t kMaxBitWidth = 4;
inline constexpr size_t kBitDegrees = 4;

struct BitGraphHeader {
  uint16_t width;  // 1, 2 or 4; 0 if the graph has no bit form.
  uint16_t vertices;
  uint16_t vertex_labels;
  uint16_t edge_labels;
};

struct BitLabel {
  LabelId label;
  uint32_t plane;
};

// Appends the words of `graph` to `out`. A graph with too many vertices or
// planes gets only a header of width 0.
void AppendBitGraph(const Graph& graph, std::vector<uint64_t>& out);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_BIT_GRAPH_H_
