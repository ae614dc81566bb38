#include "core/lattice/retractor.h"

#include <algorithm>

namespace graphkin {
namespace {

constexpr uint64_t kStepsPerArc = 4;

}  // namespace

Retractor::Retractor(const Graph& graph, LabelOrder order)
    : graph_(graph), order_(order), states_(graph.vertex_count()) {}

Verdict Retractor::Remove(VertexId v, Budget& budget) {
  // A vertex that shares a neighbor is likely to drag the fewest along.
  const auto arcs = graph_.Arcs(v);
  const auto neighbor = std::ranges::find_if(
      arcs, [&](const Arc& arc) { return !removed(arc.to); });
  if (neighbor != arcs.end()) {
    for (const Arc& arc : graph_.Arcs(neighbor->to)) {
      if (!budget.Spend()) return Verdict::kUnknown;
      if (TryRoot(v, arc.to, budget)) return Verdict::kYes;
    }
  }
  for (VertexId image = 0; image < graph_.vertex_count(); ++image) {
    if (!budget.Spend()) return Verdict::kUnknown;
    if (TryRoot(v, image, budget)) return Verdict::kYes;
  }
  return budget.exhausted() ? Verdict::kUnknown : Verdict::kNo;
}

bool Retractor::TryRoot(VertexId v, VertexId image, Budget& budget) {
  if (removed(image) || !order_.Covers(graph_.label(v), graph_.label(image))) {
    return false;
  }
  movers_ = {v};
  states_[v].level = 0;
  frames_.assign(1, {});
  const bool found = Move(0, image, budget) && MoveDragged(budget);
  for (const VertexId mover : movers_) {
    const VertexId pinned = states_[mover].image;
    if (pinned != kNoVertex) states_[pinned].pinned_by = kNoLevel;
    states_[mover] = {.removed = found};
  }
  return found;
}

// Backtracks over the levels from 1 on, jumping back to a failure's cause.
bool Retractor::MoveDragged(Budget& budget) {
  for (uint32_t level = 1; level < movers_.size();) {
    if (level == frames_.size()) {
      frames_.emplace_back().culprits.Add(states_[movers_[level]].dragged_by);
    }
    if (MoveToNextImage(level, budget)) {
      ++level;
      continue;
    }
    const uint32_t goal = frames_[level].culprits.latest();
    if (goal == 0 || budget.exhausted()) return false;
    frames_[goal].culprits.Merge(frames_[level].culprits, goal);
    while (level > goal) Undo(--level);
    frames_.resize(goal + 1);
  }
  return true;
}

bool Retractor::MoveToNextImage(uint32_t level, Budget& budget) {
  const State& state = states_[movers_[level]];
  const auto arcs =
      graph_.Arcs(states_[movers_[state.dragged_by]].image, state.dragged_way);
  size_t& next = frames_[level].next;
  while (next < arcs.size() && budget.Spend()) {
    const VertexId image = arcs[next].to;
    while (next < arcs.size() && arcs[next].to == image) ++next;
    if (Move(level, image, budget)) return true;
  }
  return false;
}

bool Retractor::Move(uint32_t level, VertexId image, Budget& budget) {
  const VertexId v = movers_[level];
  State& target = states_[image];
  if (target.removed || !order_.Covers(graph_.label(v), graph_.label(image))) {
    return false;
  }
  if (target.level != kNoLevel) {
    if (target.level != 0) frames_[level].culprits.Add(target.dragged_by);
    return false;
  }
  frames_[level].mover_count = movers_.size();
  states_[v].image = image;
  target.pinned_by = std::min(target.pinned_by, level);
  const bool fits = std::ranges::all_of(graph_.ways(), [&](Way way) {
    return DragNeighbors(level, way, budget);
  });
  if (!fits) Undo(level);
  return fits;
}

bool Retractor::DragNeighbors(uint32_t level, Way way, Budget& budget) {
  const VertexId v = movers_[level];
  for (const Arc& arc : graph_.Arcs(v, way)) {
    if (!budget.Spend(kStepsPerArc)) return false;
    State& far = states_[arc.to];
    const bool moved = far.image != kNoVertex;
    if (far.removed || (far.level != kNoLevel && !moved) ||
        HasArc(states_[v].image, way, moved ? far.image : arc.to, arc.label)) {
      continue;
    }
    if (far.stays) return false;
    if (const uint32_t fixed_by = moved ? far.level : far.pinned_by;
        fixed_by != kNoLevel) {
      if (fixed_by < level) frames_[level].culprits.Add(fixed_by);
      return false;
    }
    far.level = movers_.size();
    far.dragged_by = level;
    far.dragged_way = way;
    movers_.push_back(arc.to);
  }
  return true;
}

bool Retractor::HasArc(VertexId from, Way way, VertexId to,
                       LabelId label) const {
  return std::ranges::any_of(
      graph_.Between(from, way, to),
      [&](const Arc& arc) { return order_.Covers(label, arc.label); });
}

void Retractor::Undo(uint32_t level) {
  for (; movers_.size() > frames_[level].mover_count; movers_.pop_back()) {
    states_[movers_.back()] = {};
  }
  VertexId& image = states_[movers_[level]].image;
  if (states_[image].pinned_by == level) states_[image].pinned_by = kNoLevel;
  image = kNoVertex;
}

}  // namespace graphkin
