#include "core/lattice/partial_overlap.h"

#include <algorithm>
#include <utility>

namespace graphkin {

PartialOverlap::PartialOverlap(OverlapGains& gains, Budget& budget)
    : gains_(gains),
      budget_(budget),
      guest_(gains.guest()),
      host_(gains.host()),
      overlap_(guest_),
      decided_(guest_.vertex_count()),
      vertex_taken_(host_.vertex_count()),
      edge_taken_(host_.edge_count()) {}

void PartialOverlap::DecideVertex(VertexId v, Glue glue) {
  decided_[v] = 1;
  overlap_.vertices[v] = glue;
  if (glue.alone()) return;
  vertex_taken_[glue.partner] = 1;
  ++glued_count_;
}

void PartialOverlap::ReopenVertex(VertexId v) {
  decided_[v] = 0;
  const Glue glue = std::exchange(overlap_.vertices[v], {});
  if (glue.alone()) return;
  vertex_taken_[glue.partner] = 0;
  --glued_count_;
}

void PartialOverlap::DecideEdge(EdgeId e, Glue glue) {
  overlap_.edges[e] = glue;
  if (!glue.alone()) edge_taken_[glue.partner] = 1;
}

void PartialOverlap::ReopenEdge(EdgeId e) {
  const Glue glue = std::exchange(overlap_.edges[e], {});
  if (!glue.alone()) edge_taken_[glue.partner] = 0;
}

std::optional<int64_t> PartialOverlap::Fit(VertexId v, VertexId w) {
  const std::optional<int64_t> own =
      gains_.OfVertices(guest_.label(v), host_.label(w), budget_);
  if (!own) return std::nullopt;
  int64_t gain = *own;
  budget_.Spend(2 * guest_.Arcs(v).size());
  for (const Way way : guest_.ways()) {
    if (!FitEdges(v, w, way, gain)) return std::nullopt;
  }
  return gain;
}

bool PartialOverlap::FitEdges(VertexId v, VertexId w, Way way, int64_t& gain) {
  for (const Arc& arc : guest_.Arcs(v, way)) {
    const VertexId far = arc.to == v ? w : overlap_.vertices[arc.to].partner;
    if (far == Glue::kAlone || (arc.to == v && way == Way::kIn)) continue;
    const auto of_edge = FitEdge(arc, host_.Between(w, way, far));
    if (!of_edge) return false;
    gain += *of_edge;
  }
  return true;
}

std::optional<int64_t> PartialOverlap::FitEdge(const Arc& arc,
                                               std::span<const Arc> offered) {
  int64_t best = 0;
  for (const Arc& other : offered) {
    const auto gain = gains_.OfEdges(arc.label, other.label, budget_);
    if (gains_.must_merge()) return gain;
    best = std::max(best, gain.value_or(0));
  }
  return best;
}

int64_t PartialOverlap::Prospect(VertexId v, VertexId w) {
  int64_t prospect = 0;
  for (const Way way : guest_.ways()) {
    for (const Arc& arc : guest_.Arcs(v, way)) {
      if (arc.to == v || decided_[arc.to] != 0) continue;
      prospect += ProspectOfEdge(arc, host_.Arcs(w, way));
    }
  }
  return prospect;
}

int64_t PartialOverlap::ProspectOfEdge(const Arc& arc,
                                       std::span<const Arc> offered) {
  int64_t best = 0;
  for (const Arc& other : offered) {
    if (!budget_.Spend()) break;
    if (!IsVertexFree(other.to)) continue;
    const int64_t gain =
        gains_.OfEdges(arc.label, other.label, budget_).value_or(0);
    if (gain > best && gains_.OfVertices(guest_.label(arc.to),
                                         host_.label(other.to), budget_)) {
      best = gain;
    }
  }
  return best;
}

int64_t PartialOverlap::MostOfVertex(VertexId v) {
  int64_t most = gains_.MostOfVertex(v);
  for (const Way way : guest_.ways()) {
    for (const Arc& arc : guest_.Arcs(v, way)) {
      const Glue& far = overlap_.vertices[arc.to];
      if (!budget_.Spend() || far.alone()) continue;
      for (const Arc& back : host_.Arcs(far.partner, Reverse(way))) {
        if (budget_.Spend() && IsVertexFree(back.to)) {
          most = std::max(most, Fit(v, back.to).value_or(0));
        }
      }
    }
  }
  return most;
}

int64_t PartialOverlap::MostOfEdge(EdgeId e) const {
  const auto [source, target, label] = guest_.edges()[e];
  const bool both_open = decided_[source] == 0 && decided_[target] == 0;
  const bool both_glued =
      !overlap_.vertices[source].alone() && !overlap_.vertices[target].alone();
  return both_open || both_glued ? gains_.MostOfEdge(e) : 0;
}

}  // namespace graphkin
