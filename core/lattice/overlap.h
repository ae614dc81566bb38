// An overlap glues one graph, the guest, onto another, the host.

#ifndef GRAPHKIN_CORE_LATTICE_OVERLAP_H_
#define GRAPHKIN_CORE_LATTICE_OVERLAP_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/base/budget.h"
#include "core/graph/components.h"
#include "core/graph/graph.h"
#include "core/lattice/label_joins.h"
#include "core/lattice/unification.h"

namespace graphkin {

// What becomes of a vertex or an edge of the guest.
struct Glue {
  static constexpr uint32_t kAlone = std::numeric_limits<uint32_t>::max();

  bool alone() const { return partner == kAlone; }

  uint32_t partner = kAlone;  // In the host.
  LabelId label = kTop;       // That the two get.
};

struct GraphOverlap {
  // With nothing glued.
  explicit GraphOverlap(const Graph& guest)
      : vertices(guest.vertex_count()), edges(guest.edge_count()) {}

  std::vector<Glue> vertices;
  std::vector<Glue> edges;
};

// The guest's mapping comes first.
Unifier UnifierOf(const Graph& guest, const Graph& host,
                  const GraphOverlap& overlap, const LabelTable& labels);

// What gluing gains over the disjoint union. More gain means a smaller size,
// or the same size and fewer edges. Not thread-safe.
class OverlapGains {
 public:
  // The graphs must outlive this. Of no use if the budget runs out.
  OverlapGains(const Graph& guest, const Graph& host, const LabelTable& labels,
               Budget& budget);

  const Graph& guest() const { return guest_; }
  const Graph& host() const { return host_; }
  LabelJoins& joins() { return joins_; }

  // Whether edges that come to join the same pair have to be merged.
  bool must_merge() const { return must_merge_; }

  bool both_connected() const {
    return guest_parts_.count() == 1 && host_parts_.count() == 1;
  }

  // For the best join of two labels, if they have any. It may be negative.
  std::optional<int64_t> OfVertices(LabelId a, LabelId b, Budget& budget);
  std::optional<int64_t> OfEdges(LabelId a, LabelId b, Budget& budget);

  // For the components that `overlap` unites; zero if nothing is glued.
  int64_t OfComponents(const GraphOverlap& overlap) const;

  // Bounds, none of them negative, for the elements of the guest.
  int64_t MostOfVertex(VertexId v) const { return most_of_vertex_[v]; }
  int64_t MostOfEdge(EdgeId e) const { return most_of_edge_[e]; }
  int64_t MostOfComponents() const;

 private:
  void BoundVertices(Budget& budget);
  void BoundEdges(Budget& budget);

  const Graph& guest_;
  const Graph& host_;
  LabelJoins joins_;
  const Components guest_parts_;
  const Components host_parts_;
  const bool must_merge_;
  const int64_t unit_;  // The gain of one unit of size; that of an edge is 1.
  std::vector<int64_t> most_of_vertex_;
  std::vector<int64_t> most_of_edge_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_OVERLAP_H_
