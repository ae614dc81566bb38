#ifndef GRAPHKIN_CORE_LATTICE_RETRACTOR_H_
#define GRAPHKIN_CORE_LATTICE_RETRACTOR_H_

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/culprits.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// Shrinks a graph by retractions: maps into itself that keep their images in
// place. A search moves one vertex, and then only those that an edge drags
// along, so it costs in proportion to what moves and not to the graph.
class Retractor {
 public:
  // `graph` must outlive this.
  Retractor(const Graph& graph, LabelOrder order);

  bool removed(VertexId v) const { return states_[v].removed; }

  // Records that no retraction moves `v`.
  void Pin(VertexId v) { states_[v].stays = true; }

  // Looks for a retraction that moves `v`, and removes all that it moves. A
  // kNo stays true after further removals.
  Verdict Remove(VertexId v, Budget& budget);

 private:
  static constexpr uint32_t kNoLevel = std::numeric_limits<uint32_t>::max();

  // Level i of a search finds the image of movers_[i].
  struct State {
    bool removed = false;
    bool stays = false;
    uint32_t level = kNoLevel;       // Its own, if it has to move.
    uint32_t dragged_by = kNoLevel;  // The level that made it move,
    Way dragged_way = Way::kOut;     // along an arc that goes this way.
    uint32_t pinned_by = kNoLevel;   // The first level that has it as image.
    VertexId image = kNoVertex;
  };

  struct Frame {
    size_t next = 0;         // Into the arcs of the dragging level's image.
    size_t mover_count = 0;  // Before this level dragged any.
    Culprits culprits;
  };

  bool TryRoot(VertexId v, VertexId image, Budget& budget);
  bool MoveDragged(Budget& budget);
  bool MoveToNextImage(uint32_t level, Budget& budget);
  bool Move(uint32_t level, VertexId image, Budget& budget);
  bool DragNeighbors(uint32_t level, Way way, Budget& budget);
  bool HasArc(VertexId from, Way way, VertexId to, LabelId label) const;
  void Undo(uint32_t level);

  const Graph& graph_;
  const LabelOrder order_;
  std::vector<State> states_;
  std::vector<VertexId> movers_;
  std::vector<Frame> frames_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_RETRACTOR_H_
