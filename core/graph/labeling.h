#ifndef GRAPHKIN_CORE_GRAPH_LABELING_H_
#define GRAPHKIN_CORE_GRAPH_LABELING_H_

#include <cstdint>
#include <utility>
#include <vector>

namespace graphkin {

// A simple undirected graph with colored vertices.
struct ColoredGraph {
  std::vector<uint64_t> colors;
  std::vector<std::pair<int, int>> edges;
};

struct Labeling {
  std::vector<int> order;   // Canonical, and ascending in color.
  std::vector<int> orbits;  // For each vertex, the lowest in its orbit.
};

// Asks nauty, whose headers and macros stay behind this call. `graph` must have
// an edge. Thread-safe.
Labeling CanonicalLabeling(const ColoredGraph& graph);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_LABELING_H_
