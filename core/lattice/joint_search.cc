#include "core/lattice/joint_search.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/lattice/joint_moves.h"
#include "core/lattice/vertex_orders.h"

namespace graphkin {
namespace {

class JointSearch {
 public:
  JointSearch(const JointProblem& problem, const Joint& start, uint32_t longest,
              LabelTally& tally, Findings& findings, Budget& budget)
      : problem_(problem),
        longest_(longest),
        tally_(tally),
        findings_(findings),
        budget_(budget),
        state_(problem, start),
        left_out_(problem.base().edge_count()),
        barred_(problem.base().vertex_count()) {}

  bool cut_short() const { return cut_short_; }

  // Every joint is met under the first root that it has.
  void SearchFromEachRoot() {
    for (const VertexId root : ByFallingDegree(problem_.base())) {
      if (budget_.exhausted()) return;
      JointMoves moves(state_, root, budget_);
      while (moves.Next(state_, budget_)) {
        moves.Apply(state_);
        Extend();
        if (budget_.exhausted()) return;
        moves.Undo(state_);
      }
      barred_[root] = true;
    }
  }

  // Leaves the state as it was, unless the budget runs out.
  void Extend() {
    Visit();
    while (!frames_.empty() && !budget_.exhausted()) {
      if (NextBranch(frames_.back())) {
        Visit();
      } else {
        frames_.pop_back();
      }
    }
  }

 private:
  struct Frame {
    EdgeId edge;
    JointMoves moves;
    bool applied = false;
  };

  // Each of the moves, and last of all the edge left out.
  bool NextBranch(Frame& frame) {
    if (left_out_[frame.edge]) {
      left_out_[frame.edge] = false;
      return false;
    }
    if (frame.applied) frame.moves.Undo(state_);
    frame.applied = frame.moves.Next(state_, budget_);
    if (frame.applied) {
      frame.moves.Apply(state_);
    } else {
      left_out_[frame.edge] = true;
    }
    return true;
  }

  void Visit() {
    budget_.Spend(tally_.steps());
    if (!findings_.wants_all()) {
      findings_.Improve(state_.joint(), state_.size(), budget_);
      if (state_.size() + Potential() <= findings_.best_size()) return;
    }
    const std::optional<Sprout> sprout =
        FindSprout([&](const Sprout& s) { return !left_out_[s.arc.edge]; });
    if (sprout) {
      const auto allowed = [&](const JointMoves::Reach& reach) {
        return !barred_[reach.end] && !left_out_[reach.chain.back().edge];
      };
      frames_.push_back({sprout->arc.edge, JointMoves(state_, *sprout, longest_,
                                                      allowed, budget_)});
      cut_short_ |= frames_.back().moves.cut_short();
    } else if (findings_.wants_all() && !CanGrow()) {
      findings_.List(state_.joint(), budget_);
    }
  }

  template <typename Accept>
  std::optional<Sprout> FindSprout(Accept accept) const {
    const std::vector<Joint::Vertex>& vertices = state_.joint().vertices;
    for (VertexId from = 0; from < vertices.size(); ++from) {
      for (const Way way : problem_.base().ways()) {
        for (const Arc& arc :
             problem_.base().Arcs(vertices[from].images.front(), way)) {
          const Sprout sprout = {from, way, arc};
          if (state_.IsOpen(0, arc) && accept(sprout)) return sprout;
        }
      }
    }
    return std::nullopt;
  }

  // Whether the joint is plainly not maximal, since something left out fits.
  bool CanGrow() {
    const auto any = [](const JointMoves::Reach&) { return true; };
    const auto has_move = [&](const Sprout& sprout) {
      return JointMoves(state_, sprout, 1, any, budget_).Next(state_, budget_);
    };
    return FindSprout(has_move).has_value();
  }

  // A bound on what the joint can still gain.
  uint64_t Potential() {
    for (size_t i = 0; i < problem_.graphs.size(); ++i) CountReachable(i);
    return tally_.Take();
  }

  void CountReachable(size_t i) {
    const Graph& graph = *problem_.graphs[i];
    seen_.assign(graph.vertex_count(), 0);
    queue_.clear();
    for (const Joint::Vertex& vertex : state_.joint().vertices) {
      queue_.push_back(vertex.images[i]);
      seen_[vertex.images[i]] = 1;
    }
    for (size_t next = 0; next < queue_.size(); ++next) {
      const VertexId v = queue_[next];
      for (const Arc& arc : graph.Arcs(v)) {
        if (!state_.IsOpen(i, arc) || (i == 0 && IsRuledOut(arc))) continue;
        if (v <= arc.to) tally_.CountEdge(i, arc.edge);
        if (std::exchange(seen_[arc.to], 1) != 0) continue;
        queue_.push_back(arc.to);
        if (i != 0 || !barred_[arc.to]) tally_.CountVertex(i, arc.to);
      }
    }
  }

  // A barred vertex may still lie inside a chain.
  bool IsRuledOut(const Arc& arc) const {
    return left_out_[arc.edge] || (barred_[arc.to] && !problem_.transitive);
  }

  const JointProblem& problem_;
  const uint32_t longest_;
  LabelTally& tally_;
  Findings& findings_;
  Budget& budget_;
  JointState state_;
  std::vector<Frame> frames_;
  std::vector<bool> left_out_;  // By edge of the base.
  std::vector<bool> barred_;    // By vertex of the base: the earlier roots.
  bool cut_short_ = false;
  std::vector<uint8_t> seen_;
  std::vector<VertexId> queue_;
};

}  // namespace

// Chains grow exponentially in number with their length, so the long ones are
// tried only once the short ones are done with.
bool SearchJoints(const JointProblem& problem, LabelTally& tally,
                  Findings& findings, Budget& budget) {
  for (uint32_t longest = 2; !budget.exhausted(); longest *= 2) {
    JointSearch search(problem, {}, longest, tally, findings, budget);
    search.SearchFromEachRoot();
    if (!search.cut_short()) break;
  }
  return !budget.exhausted();
}

void ExtendJoint(const JointProblem& problem, const Joint& start,
                 uint32_t longest, LabelTally& tally, Findings& findings,
                 Budget& budget) {
  JointSearch(problem, start, longest, tally, findings, budget).Extend();
}

}  // namespace graphkin
