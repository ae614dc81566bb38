#ifndef GRAPHKIN_CORE_LATTICE_PARTIAL_OVERLAP_H_
#define GRAPHKIN_CORE_LATTICE_PARTIAL_OVERLAP_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/lattice/overlap.h"

namespace graphkin {

// An overlap in the making, and what its open choices promise. An edge of the
// guest is decided after both its ends.
class PartialOverlap {
 public:
  // Both must outlive this.
  PartialOverlap(OverlapGains& gains, Budget& budget);

  const GraphOverlap& overlap() const { return overlap_; }
  bool has_glue() const { return glued_count_ > 0; }
  bool IsVertexFree(VertexId w) const { return vertex_taken_[w] == 0; }
  bool IsEdgeFree(EdgeId e) const { return edge_taken_[e] == 0; }

  void DecideVertex(VertexId v, Glue glue);
  void ReopenVertex(VertexId v);
  void DecideEdge(EdgeId e, Glue glue);
  void ReopenEdge(EdgeId e);

  // The most that gluing the open `v` to `w` gains, with its loops and its
  // edges to glued vertices. Empty if the two cannot be glued.
  std::optional<int64_t> Fit(VertexId v, VertexId w);

  // The most that its edges to open vertices could then gain.
  int64_t Prospect(VertexId v, VertexId w);

  // Bounds for what is open. An edge with just one open end counts for that.
  int64_t MostOfVertex(VertexId v);
  int64_t MostOfEdge(EdgeId e) const;

 private:
  bool FitEdges(VertexId v, VertexId w, Way way, int64_t& gain);
  int64_t ProspectOfEdge(const Arc& arc, std::span<const Arc> offered);
  std::optional<int64_t> FitEdge(const Arc& arc, std::span<const Arc> offered);

  OverlapGains& gains_;
  Budget& budget_;
  const Graph& guest_;
  const Graph& host_;
  GraphOverlap overlap_;
  uint32_t glued_count_ = 0;
  std::vector<uint8_t> decided_;       // By vertex of the guest.
  std::vector<uint8_t> vertex_taken_;  // By vertex of the host.
  std::vector<uint8_t> edge_taken_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_PARTIAL_OVERLAP_H_
