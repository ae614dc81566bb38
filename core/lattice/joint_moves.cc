#include "core/lattice/joint_moves.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/lattice/costs.h"

namespace graphkin {
namespace {

using Reach = JointMoves::Reach;

constexpr uint64_t kStepsPerFit = 4;

// Whether `arc` continues the path `chain` without meeting it again.
bool Continues(const Chain& chain, const Arc& arc) {
  return std::ranges::none_of(chain, [&](const Arc& earlier) {
    return earlier.to == arc.to || earlier.edge == arc.edge;
  });
}

}  // namespace

JointMoves::JointMoves(const JointState& state, VertexId root, Budget& budget)
    : sides_(state.problem().graphs.size()) {
  sides_.front().reaches.emplace_back().end = root;
  for (size_t i = 1; i < sides_.size(); ++i) {
    const uint32_t count = state.problem().graphs[i]->vertex_count();
    budget.Spend(kStepsPerFit * count);
    sides_[i].reaches.resize(count);
    for (VertexId v = 0; v < count; ++v) sides_[i].reaches[v].end = v;
  }
}

JointMoves::JointMoves(const JointState& state, const Sprout& sprout,
                       uint32_t longest,
                       absl::FunctionRef<bool(const Reach&)> allowed,
                       Budget& budget)
    : from_(sprout.from),
      way_(sprout.way),
      sides_(state.problem().graphs.size()) {
  std::vector<Reach>& in_base = sides_.front().reaches;
  in_base = ListReaches(state, 0, {&sprout.arc, 1}, longest, budget);
  std::erase_if(in_base, [&](const Reach& reach) { return !allowed(reach); });
  for (size_t i = 1; i < sides_.size() && !in_base.empty(); ++i) {
    const VertexId image = state.joint().vertices[from_].images[i];
    sides_[i].reaches =
        ListReaches(state, i, state.problem().graphs[i]->Arcs(image, way_),
                    longest, budget);
  }
}

// Shortest first.
std::vector<Reach> JointMoves::ListReaches(const JointState& state,
                                           size_t graph,
                                           std::span<const Arc> first_arcs,
                                           uint32_t longest, Budget& budget) {
  const JointProblem& problem = state.problem();
  std::vector<Reach> reaches;
  for (const Arc& arc : first_arcs) {
    if (!state.IsOpen(graph, arc)) continue;
    budget.Spend(kStepsToKeep / 2);
    reaches.push_back({arc.to, arc.label, {arc}});
  }
  for (size_t next = 0; problem.transitive && next < reaches.size(); ++next) {
    const Reach reach = reaches[next];
    if (state.owner(graph, reach.end) != JointState::kFree) continue;
    for (const Arc& arc : problem.graphs[graph]->Arcs(reach.end, way_)) {
      if (!budget.Spend(1 + reach.chain.size())) return {};
      if (!state.IsOpen(graph, arc) || !Continues(reach.chain, arc)) continue;
      const MeetId label = problem.labels.Meet(reach.label, arc.label);
      if (label == kNoMeet) continue;
      if (reach.chain.size() == longest) {
        cut_short_ = true;
        break;
      }
      budget.Spend(kStepsToKeep / 4 * (1 + reach.chain.size()));
      reaches.push_back({arc.to, label, reach.chain});
      reaches.back().chain.push_back(arc);
    }
  }
  return reaches;
}

bool JointMoves::Next(const JointState& state, Budget& budget) {
  while (budget.Spend(sides_.size())) {
    const bool moved =
        (next_in_base_ > 0 && NextCombination()) || NextInBase(state, budget);
    if (!moved) return false;
    if (!CanBeSplit(state)) return true;
  }
  return false;
}

bool JointMoves::NextCombination() {
  for (size_t i = sides_.size(); i-- > 1;) {
    if (++sides_[i].choice < sides_[i].fitting.size()) return true;
    sides_[i].choice = 0;
  }
  return false;
}

bool JointMoves::NextInBase(const JointState& state, Budget& budget) {
  while (next_in_base_ < sides_.front().reaches.size() && budget.Spend()) {
    sides_.front().fitting = {next_in_base_++};
    size_t i = 1;
    while (i < sides_.size() && ListFitting(state, i, budget)) ++i;
    if (i == sides_.size()) return true;
  }
  return false;
}

// Reaches that fit the base's also fit each other: flat labels are then all
// equal, and ordered ones always have a meet.
bool JointMoves::ListFitting(const JointState& state, size_t graph,
                             Budget& budget) {
  const JointProblem& problem = state.problem();
  CommonLabels& labels = problem.labels;
  const Reach& lead = sides_.front().chosen();
  Side& side = sides_[graph];
  budget.Spend(kStepsPerFit * side.reaches.size());
  absl::InlinedVector<std::pair<int64_t, uint32_t>, 16> ranked;
  for (uint32_t r = 0; r < side.reaches.size(); ++r) {
    const Reach& reach = side.reaches[r];
    if (state.owner(graph, reach.end) != state.owner(0, lead.end)) continue;
    const MeetId end = labels.Meet(problem.base().label(lead.end),
                                   problem.graphs[graph]->label(reach.end));
    const MeetId link =
        from_ == kNoVertex ? kTop : labels.Meet(lead.label, reach.label);
    if (end == kNoMeet || link == kNoMeet) continue;
    const int64_t gain = labels.Depth(end) + labels.Depth(link);
    ranked.emplace_back(std::ssize(reach.chain) - gain, r);
  }
  std::ranges::sort(ranked);
  side.fitting.clear();
  for (const auto& [cost, r] : ranked) side.fitting.push_back(r);
  side.choice = 0;
  return !ranked.empty();
}

// With ordered labels, a link that has an inner vertex in every graph does
// better as two links.
bool JointMoves::CanBeSplit(const JointState& state) const {
  return state.problem().labels.table().ordered() &&
         std::ranges::all_of(sides_, [](const Side& side) {
           return side.chosen().chain.size() > 1;
         });
}

void JointMoves::Apply(JointState& state) {
  const JointProblem& problem = state.problem();
  const Reach& lead = sides_.front().chosen();
  VertexId to = state.owner(0, lead.end);
  added_vertex_ = to == JointState::kFree;
  if (added_vertex_) {
    Joint::Vertex vertex = {problem.base().label(lead.end), {}};
    for (size_t i = 0; i < sides_.size(); ++i) {
      const VertexId image = sides_[i].chosen().end;
      vertex.images.push_back(image);
      vertex.label =
          problem.labels.Meet(vertex.label, problem.graphs[i]->label(image));
    }
    to = state.joint().vertices.size();
    state.Push(std::move(vertex));
  }
  if (from_ == kNoVertex) return;
  Joint::Link link = {from_, to, lead.label, {}};
  if (way_ == Way::kIn) std::swap(link.source, link.target);
  for (const Side& side : sides_) {
    link.chains.push_back(side.chosen().chain);
    link.label = problem.labels.Meet(link.label, side.chosen().label);
  }
  state.Push(std::move(link));
}

void JointMoves::Undo(JointState& state) const {
  if (from_ != kNoVertex) state.PopLink();
  if (added_vertex_) state.PopVertex();
}

}  // namespace graphkin
