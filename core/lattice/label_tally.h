#ifndef GRAPHKIN_CORE_LATTICE_LABEL_TALLY_H_
#define GRAPHKIN_CORE_LATTICE_LABEL_TALLY_H_

#include <cstdint>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/lattice/joint.h"

namespace graphkin {

// Bounds what some vertices and edges of each graph can add to a joint. Every
// unit of size is a trait that all the graphs must supply: being an edge of
// some kind, or having a label below a given one. No trait is shared more often
// than the poorest graph has it.
class LabelTally {
 public:
  explicit LabelTally(const JointProblem& problem);

  void CountVertex(size_t graph, VertexId v) {
    Count(graph, sides_[graph].vertices[v]);
  }
  void CountEdge(size_t graph, EdgeId e) {
    Count(graph, sides_[graph].edges[e]);
  }
  void CountWhole(size_t graph);

  // The bound for what was counted since the last call.
  uint64_t Take();

  // No joint is larger.
  uint64_t BoundOfWhole();

  // About the time of one bound on everything.
  uint64_t steps() const { return steps_; }

 private:
  struct Element {
    absl::InlinedVector<uint32_t, 4> traits;
    // What it can add. A label with several parents has more traits than that.
    uint32_t worth = 0;
  };

  struct Side {
    std::vector<Element> vertices;
    std::vector<Element> edges;
    std::vector<uint32_t> counts;  // By trait.
    uint64_t worth = 0;
  };

  void Count(size_t graph, const Element& element) {
    for (const uint32_t trait : element.traits) ++sides_[graph].counts[trait];
    sides_[graph].worth += element.worth;
  }

  std::vector<Side> sides_;
  uint64_t steps_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_LABEL_TALLY_H_
