#include "core/lattice/findings.h"

#include "core/graph/size.h"
#include "core/lattice/costs.h"

namespace graphkin {
namespace {

// A label of a joint that runs through the members of its meet.
struct Wheel {
  MeetId* label;
  CommonLabels::Members members;
  size_t position = 0;
};

// False once all combinations have been seen.
bool Turn(std::vector<Wheel>& wheels) {
  for (Wheel& wheel : wheels) {
    wheel.position = (wheel.position + 1) % wheel.members.size();
    *wheel.label = wheel.members[wheel.position];
    if (wheel.position != 0) return true;
  }
  return false;
}

}  // namespace

Generalization GeneralizationOf(const JointProblem& problem,
                                const Joint& joint) {
  Generalization result;
  result.graph = GraphOf(problem, joint);
  result.size = Size(result.graph, problem.labels.table());
  result.mappings.resize(problem.graphs.size());
  for (const Joint::Vertex& vertex : joint.vertices) {
    for (size_t i = 0; i < vertex.images.size(); ++i) {
      result.mappings[i].push_back(vertex.images[i]);
    }
  }
  return result;
}

void Findings::Improve(const Joint& joint, uint64_t size, Budget& budget) {
  if (size <= best_size_) return;
  budget.Spend((joint.vertices.size() + joint.links.size()) *
               problem_.graphs.size());
  best_ = joint;
  best_size_ = size;
}

void Findings::List(const Joint& joint, Budget& budget) {
  Joint variant = joint;
  std::vector<Wheel> wheels;
  const auto add_wheel = [&](MeetId& label) {
    wheels.push_back({&label, problem_.labels.MembersOf(label)});
  };
  for (Joint::Vertex& vertex : variant.vertices) add_wheel(vertex.label);
  for (Joint::Link& link : variant.links) add_wheel(link.label);
  const uint64_t mapping_steps =
      8 * problem_.graphs.size() * (8 + joint.vertices.size());
  do {
    listed_.push_back(GeneralizationOf(problem_, variant));
  } while (budget.Spend(StepsToList(listed_.back().graph) + mapping_steps) &&
           Turn(wheels));
}

}  // namespace graphkin
