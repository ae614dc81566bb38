#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin::pairwise {

// Takes a graph apart from the middle. A search tries all parts that contain a
// vertex and can then do without it, so that the pieces left soon get too small
// to matter.
class Seeds {
 public:
  // `graph` must outlive this.
  explicit Seeds(const Graph& graph)
      : graph_(graph),
        removed_(graph.vertex_count()),
        parents_(graph.vertex_count(), kNoVertex),
        weights_(graph.vertex_count()) {}

  // Removes and returns a central vertex of the largest piece. Empty once no
  // piece has `least_edges` edges.
  std::optional<VertexId> Next(uint64_t least_edges);

 private:
  // Appends the piece around `root` to order_, breadth first. Returns its
  // number of edges.
  uint64_t Explore(VertexId root);
  void Forget();

  const Graph& graph_;
  std::vector<bool> removed_;
  std::vector<VertexId> order_;
  std::vector<VertexId> parents_;  // kNoVertex unless in order_.
  std::vector<uint32_t> weights_;
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_
