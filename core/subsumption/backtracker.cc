#include "core/subsumption/backtracker.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/subsumption/bipartite.h"
#include "core/subsumption/bundles.h"
#include "core/subsumption/culprits.h"
#include "core/subsumption/placement.h"
#include "core/subsumption/plan.h"
#include "core/subsumption/router.h"

namespace graphkin {
namespace {

class Backtracker {
 public:
  Backtracker(const Problem& problem, const Domains& domains, Budget& budget,
              Witness& witness)
      : problem_(problem),
        budget_(budget),
        witness_(witness),
        plan_(problem.pattern, domains.Sizes(),
              problem.relation.plain() && problem.relation.identity
                  ? Plan::Leaves::kLast
                  : Plan::Leaves::kInOrder),
        placement_(problem, domains, plan_, budget),
        router_(problem),
        frames_(plan_.first_deferred + 1) {}

  Verdict Run() {
    while (true) {
      const bool at_end = depth_ == plan_.first_deferred;
      if (at_end ? Complete() : PlaceNextCandidate()) {
        if (at_end) return Verdict::kYes;
        Descend();
      } else if (budget_.exhausted()) {
        return Verdict::kUnknown;
      } else if (frames_[depth_].culprits.empty()) {
        return Verdict::kNo;
      } else {
        JumpBack();
      }
    }
  }

 private:
  // The state of one level. A level past the last stands for Complete.
  struct Frame {
    Placement::Cursor cursor;
    std::vector<VertexId> batch;
    size_t next = 0;    // Into batch.
    size_t limit = 1;   // Of the next batch.
    Culprits culprits;  // Of all its failures so far; earlier levels only.
    std::vector<VertexId> refuted;
  };

  void Descend() {
    Frame& frame = frames_[++depth_];
    frame.cursor = {};
    frame.batch.clear();
    frame.next = 0;
    frame.limit = 1;
    frame.culprits.Clear();
    if (depth_ == plan_.first_deferred) return;
    // What comes before its twin's image is most likely taken.
    if (const uint32_t twin = plan_.levels[depth_].previous_twin;
        twin != Plan::kNoLevel) {
      frame.cursor.start = frames_[twin].cursor.first_found;
    }
  }

  void JumpBack() {
    const uint32_t goal = frames_[depth_].culprits.latest();
    frames_[goal].culprits.Merge(frames_[depth_].culprits, goal);
    const VertexId failed = placement_.image(goal);
    budget_.Spend(depth_ - goal);
    while (depth_ > goal) {
      for (const VertexId v : std::exchange(frames_[depth_].refuted, {})) {
        refuted_by_.erase(TwinKey(v));
      }
      placement_.Remove(--depth_);
    }
    if (plan_.levels[depth_].has_later_twin) {
      frames_[depth_].refuted.push_back(failed);
      refuted_by_[TwinKey(failed)] = depth_;
    }
  }

  std::pair<uint32_t, VertexId> TwinKey(VertexId v) const {
    return {plan_.levels[depth_].first_twin, v};
  }

  bool PlaceNextCandidate() {
    Frame& frame = frames_[depth_];
    while (budget_.Spend()) {
      if (frame.next < frame.batch.size()) {
        if (TryCandidate(frame.batch[frame.next++])) return true;
      } else if (frame.cursor.drained) {
        return false;
      } else {
        placement_.NextCandidates(depth_, frame.limit, frame.cursor,
                                  frame.batch, frame.culprits);
        frame.next = 0;
        frame.limit *= 4;
      }
    }
    return false;
  }

  bool TryCandidate(VertexId v) {
    Culprits& culprits = frames_[depth_].culprits;
    if (const auto twin = refuted_by_.find(TwinKey(v));
        twin != refuted_by_.end()) {
      culprits.Merge(frames_[twin->second].culprits, depth_);
      return false;
    }
    placement_.Place(depth_, v);
    Culprits reasons;
    if (LoopsFit(v, reasons) && NeighborsHaveRoom(reasons)) return true;
    culprits.Merge(reasons, depth_);
    placement_.Remove(depth_);
    return false;
  }

  bool LoopsFit(VertexId v, Culprits& culprits) {
    const VertexId u = plan_.levels[depth_].vertex;
    const auto loops = problem_.pattern.Between(u, Way::kOut, u);
    if (loops.empty()) return true;
    if (problem_.relation.plain()) {
      return BundleFits(problem_, loops,
                        problem_.target.Between(v, Way::kOut, v), budget_);
    }
    return std::ranges::all_of(loops, [&](const Arc& loop) {
      return placement_.FindChain(v, v, loop.label, culprits).has_value();
    });
  }

  bool NeighborsHaveRoom(Culprits& culprits) {
    const auto& ahead = plan_.levels[depth_].ahead;
    const bool compete =
        ahead.size() > 1 || (ahead.size() == 1 && ahead[0].size() > 1);
    return !problem_.relation.identity || !compete ||
           MatchAtOnce(ahead, culprits);
  }

  // Whether the levels of `groups` can all have distinct candidates.
  bool MatchAtOnce(std::span<const Plan::Twins> groups, Culprits& culprits) {
    // A group with as many options as there are askers is never short of one.
    size_t askers = 0;
    for (const Plan::Twins& twins : groups) askers += twins.size();
    matching_.Clear();
    Culprits ignored;
    for (const Plan::Twins& twins : groups) {
      matching_.AddGroup(twins.size());
      OfferCandidates(twins[0], askers, ignored,
                      [&](VertexId v) { matching_.AddOption(v); });
    }
    if (matching_.Solve(budget_)) return true;
    for (const uint32_t group : matching_.stuck()) {
      OfferCandidates(groups[group][0], askers, culprits, [](VertexId) {});
    }
    return false;
  }

  template <typename Take>
  void OfferCandidates(uint32_t level, size_t enough, Culprits& culprits,
                       Take take) {
    Placement::Cursor cursor;
    for (size_t found = 0, limit = enough;
         found < enough && !cursor.drained && !budget_.exhausted();
         found += options_.size(), limit *= 4) {
      placement_.NextCandidates(level, limit, cursor, options_, culprits);
      std::ranges::for_each(options_, take);
    }
  }

  bool Complete() {
    if (!budget_.Spend(depth_)) return false;
    witness_.vertices.resize(plan_.levels.size());
    for (uint32_t level = 0; level < depth_; ++level) {
      witness_.vertices[plan_.levels[level].vertex] = placement_.image(level);
    }
    Culprits& culprits = frames_[depth_].culprits;
    if (problem_.relation.plain()) return PlaceDeferred(culprits);
    if (!FindSharedChains(culprits)) return false;
    if (problem_.relation.chains == Chains::kShared) return true;
    culprits.AddAllBelow(depth_);
    return router_.Route(witness_, budget_);
  }

  bool PlaceDeferred(Culprits& culprits) {
    if (!MatchAtOnce(plan_.deferred, culprits)) return false;
    for (uint32_t group = 0; group < plan_.deferred.size(); ++group) {
      const auto* level = plan_.deferred[group].begin();
      matching_.ForEachGiven(group, [&](VertexId v) {
        witness_.vertices[plan_.levels[*level++].vertex] = v;
      });
    }
    return true;
  }

  // Each chain was there when its ends were placed, but a later image may have
  // come to lie on it.
  bool FindSharedChains(Culprits& culprits) {
    witness_.chains.clear();
    for (const auto [source, target, label] : problem_.pattern.edges()) {
      auto chain =
          placement_.FindChain(witness_.vertices[source],
                               witness_.vertices[target], label, culprits);
      if (!chain) {
        for (uint32_t level = 0; level < depth_; ++level) {
          const VertexId u = plan_.levels[level].vertex;
          if (u == source || u == target) culprits.Add(level);
        }
        return false;
      }
      witness_.chains.push_back(*std::move(chain));
    }
    return true;
  }

  const Problem& problem_;
  Budget& budget_;
  Witness& witness_;
  const Plan plan_;
  Placement placement_;
  Router router_;
  std::vector<Frame> frames_;
  uint32_t depth_ = 0;
  // For a set of twins and a vertex, the level at which that has failed.
  absl::flat_hash_map<std::pair<uint32_t, VertexId>, uint32_t> refuted_by_;
  Bipartite matching_;
  std::vector<VertexId> options_;
};

}  // namespace

Verdict Backtrack(const Problem& problem, const Domains& domains,
                  Budget& budget, Witness& witness) {
  if (!budget.Spend(problem.pattern.vertex_count())) return Verdict::kUnknown;
  return Backtracker(problem, domains, budget, witness).Run();
}

}  // namespace graphkin
