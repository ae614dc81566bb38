#ifndef GRAPHKIN_CORE_LATTICE_PROPAGATING_RETRACTOR_H_
#define GRAPHKIN_CORE_LATTICE_PROPAGATING_RETRACTOR_H_

#include <cstddef>
#include <vector>

#include "core/base/budget.h"
#include "core/lattice/image_sets.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// Does the work of Retractor, but keeps the images of all vertices consistent
// after each choice. That costs far more for an easy vertex, and far less for a
// hard one.
class PropagatingRetractor {
 public:
  // `graph` must outlive this.
  PropagatingRetractor(const Graph& graph, LabelOrder order)
      : vertex_count_(graph.vertex_count()), images_(graph, order) {}

  bool removed(VertexId v) const { return images_.removed(v); }

  // Records that no retraction moves `v`.
  void Pin(VertexId v) { images_.Fix(v, v); }

  // Draws the consequences of pins and removals, and must succeed before each
  // call to Remove. If the budget runs out, only removed() is of further use.
  bool Prepare(Budget& budget) { return images_.Propagate(budget); }

  // Looks for a retraction that moves `v`, and removes all that it moves.
  Verdict Remove(VertexId v, Budget& budget);

 private:
  struct Choice {
    VertexId vertex;
    size_t mark;
    VertexId next_image = 0;
  };

  bool Search(Budget& budget);
  bool TryNextImage(Choice& choice, Budget& budget);
  VertexId MostConstrainedMover() const;
  bool Moves(VertexId v) const { return !removed(v) && !images_.of(v).Has(v); }

  const uint32_t vertex_count_;
  ImageSets images_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PROPAGATING_RETRACTOR_H_
