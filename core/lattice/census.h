#ifndef GRAPHKIN_CORE_LATTICE_CENSUS_H_
#define GRAPHKIN_CORE_LATTICE_CENSUS_H_

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// All that decides which flat edges can stand for an edge: its label, those of
// its ends, and whether it is a loop.
using EdgeType = std::array<LabelId, 4>;
EdgeType TypeOf(const Graph& graph, const Edge& edge);

// Counts of a graph's labels and degrees, which bound what it can share with
// another graph without any search.
class Census {
 public:
  Census(const Graph& graph, const LabelTable& labels);

  // The graph's size, as in core/graph/size.h.
  uint64_t size() const {
    return components_ + edges_ + vertex_depths_ + edge_depths_;
  }
  uint64_t components() const { return components_; }

  // No anti-unifier of the two graphs with object identity is larger: under
  // plain subsumption, and with disjoint chains. Both must use the same table.
  uint64_t BoundPlain(const Census& other) const;
  uint64_t BoundWithChains(const Census& other) const;

 private:
  template <typename Key>
  using Counts = std::vector<std::pair<Key, uint64_t>>;  // Sorted.

  uint64_t BoundApartFromEdges(const Census& other) const;
  uint64_t BoundEdges(const Census& other) const;

  bool ordered_;
  uint64_t components_;
  uint64_t edges_;
  uint64_t vertex_depths_ = 0;
  uint64_t edge_depths_ = 0;
  std::vector<uint32_t> degrees_;  // Descending.
  // With an ontology, a label also counts for its ancestors, and top for none.
  Counts<LabelId> vertex_labels_;
  Counts<LabelId> edge_labels_;
  Counts<EdgeType> edge_types_;  // Only for flat labels.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_CENSUS_H_
