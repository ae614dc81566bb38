#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_COMMON_PART_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_COMMON_PART_H_

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace graphkin::pairwise {

struct VertexPair {
  VertexId a;
  VertexId b;
};

// What is known so far about the largest anti-unifier of two graphs. Each
// solver takes one and improves it: it may raise `size` or lower `upper_bound`.
struct CommonPart {
  bool exact() const { return size >= upper_bound; }

  // The vertices of the largest one found. It has all the edges that can be
  // paired between them.
  std::vector<VertexPair> pairs = {};
  uint64_t size = 0;
  uint64_t upper_bound = 0;
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_COMMON_PART_H_
