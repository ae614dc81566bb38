// A joint is a connected graph that is laid into several graphs at once, under
// object identity. Its labels are the meets of all that it lies on.

#ifndef GRAPHKIN_CORE_LATTICE_JOINT_H_
#define GRAPHKIN_CORE_LATTICE_JOINT_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/graph/graph.h"
#include "core/lattice/common_labels.h"
#include "core/subsumption/problem.h"

namespace graphkin {

struct JointProblem {
  // Searches branch on the first, the base, which had best be the smallest.
  const Graph& base() const { return *graphs.front(); }

  Relation relation() const {
    return {transitive ? Chains::kDisjoint : Chains::kNone};
  }

  std::span<const Graph* const> graphs;
  CommonLabels& labels;
  bool transitive = false;
};

// The arcs of a chain, from either end. All but the last lead to inner
// vertices.
using Chain = absl::InlinedVector<Arc, 2>;

struct Joint {
  struct Vertex {
    MeetId label;
    absl::InlinedVector<VertexId, 4> images;  // By graph.
  };
  struct Link {
    VertexId source;
    VertexId target;
    MeetId label;
    absl::InlinedVector<Chain, 2> chains;  // By graph.
  };

  std::vector<Vertex> vertices;
  std::vector<Link> links;
};

// The joint that has the shape of `graph`, from its witness in each graph.
Joint LayOut(const JointProblem& problem, const Graph& graph,
             std::span<const Witness> witnesses);

// With the deepest label of each meet.
Graph GraphOf(const JointProblem& problem, const Joint& joint);

// The largest connected part of `joint` that has only vertices to `keep`.
Joint LargestPart(const JointProblem& problem, const Joint& joint,
                  const std::vector<bool>& keep);

// A joint that grows and shrinks like a stack, and what it takes of each graph.
class JointState {
 public:
  static constexpr VertexId kFree = kNoVertex;
  static constexpr VertexId kInner = kNoVertex - 1;

  JointState(const JointProblem& problem, const Joint& start);

  const JointProblem& problem() const { return problem_; }
  const Joint& joint() const { return joint_; }
  uint64_t size() const { return joint_.vertices.empty() ? 0 : 1 + weight_; }

  // The vertex of the joint that lies on `v`, or kFree, or kInner.
  VertexId owner(size_t graph, VertexId v) const { return owners_[graph][v]; }

  // Whether a chain can still take `arc`.
  bool IsOpen(size_t graph, const Arc& arc) const {
    return !taken_[graph][arc.edge] && owner(graph, arc.to) != kInner;
  }

  void Push(Joint::Vertex vertex);
  void Push(Joint::Link link);
  void PopVertex();
  void PopLink();

 private:
  void Mark(const Joint::Link& link, bool taken);

  const JointProblem& problem_;
  Joint joint_;
  uint64_t weight_ = 0;  // Links, plus the depths of all labels.
  std::vector<std::vector<VertexId>> owners_;
  std::vector<std::vector<bool>> taken_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_JOINT_H_
