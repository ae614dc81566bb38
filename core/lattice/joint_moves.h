#ifndef GRAPHKIN_CORE_LATTICE_JOINT_MOVES_H_
#define GRAPHKIN_CORE_LATTICE_JOINT_MOVES_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/lattice/joint.h"

namespace graphkin {

// An arc of the base that starts on a vertex of a joint.
struct Sprout {
  VertexId from;  // In the joint.
  Way way;
  Arc arc;
};

// The ways to take a joint one step further, the more promising first. Each
// chooses a reach in every graph. Their combinations are never listed, since
// they multiply with the number of graphs.
class JointMoves {
 public:
  // A chain and its far end, or only a vertex for a joint that has none.
  struct Reach {
    VertexId end = kNoVertex;
    MeetId label = kNoMeet;  // Of the chain.
    Chain chain = {};
  };

  // The ways to start an empty joint on `root` of the base.
  JointMoves(const JointState& state, VertexId root, Budget& budget);

  // The ways to add a link whose chain in the base starts with `sprout` and is
  // `allowed`. No chain has more than `longest` edges.
  JointMoves(const JointState& state, const Sprout& sprout, uint32_t longest,
             absl::FunctionRef<bool(const Reach&)> allowed, Budget& budget);

  // Whether `longest` kept a chain from going on.
  bool cut_short() const { return cut_short_; }

  // Goes to the next move; false if there is none or the budget has run out.
  // `state` must be as it was at construction.
  bool Next(const JointState& state, Budget& budget);

  void Apply(JointState& state);
  void Undo(JointState& state) const;

 private:
  struct Side {
    const Reach& chosen() const { return reaches[fitting[choice]]; }

    std::vector<Reach> reaches;
    std::vector<uint32_t> fitting;  // Those that go with the base's choice.
    uint32_t choice = 0;            // Into fitting.
  };

  std::vector<Reach> ListReaches(const JointState& state, size_t graph,
                                 std::span<const Arc> first_arcs,
                                 uint32_t longest, Budget& budget);
  bool NextCombination();
  bool NextInBase(const JointState& state, Budget& budget);
  bool ListFitting(const JointState& state, size_t graph, Budget& budget);
  bool CanBeSplit(const JointState& state) const;

  VertexId from_ = kNoVertex;
  Way way_ = Way::kOut;
  std::vector<Side> sides_;  // By graph.
  uint32_t next_in_base_ = 0;
  bool cut_short_ = false;
  bool added_vertex_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_JOINT_MOVES_H_
