#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin::pairwise {

// Chooses where a search starts. It tries all parts that contain a vertex and
// can then do without it, so that the pieces left soon get too small to matter.
class Seeds {
 public:
  // Draws from `graph`, which must outlive this. Labels are flat.
  Seeds(const Graph& graph, const Graph& other);

  // Removes and returns a vertex of the largest piece: one that is central, and
  // whose label is rare in the other graph. Empty once no piece has
  // `least_edges` edges.
  std::optional<VertexId> Next(uint64_t least_edges);

 private:
  // Appends the piece around `root` to order_, breadth first. Returns its
  // number of edges.
  uint64_t Explore(VertexId root);
  void Forget();

  // The best seed of the one piece in order_.
  VertexId Choose() const;

  const Graph& graph_;
  std::vector<uint32_t> partners_;  // How many each vertex could have.
  std::vector<bool> removed_;
  std::vector<VertexId> order_;
  std::vector<VertexId> parents_;  // kNoVertex unless in order_.
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_SEEDS_H_
