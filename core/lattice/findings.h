#ifndef GRAPHKIN_CORE_LATTICE_FINDINGS_H_
#define GRAPHKIN_CORE_LATTICE_FINDINGS_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "core/base/budget.h"
#include "core/lattice/anti_unification.h"
#include "core/lattice/joint.h"

namespace graphkin {

// With the deepest label of each meet.
Generalization GeneralizationOf(const JointProblem& problem,
                                const Joint& joint);

// What searches for joints have found: the first of the largest, or everything
// that may be maximal.
class Findings {
 public:
  enum class Goal : uint8_t { kLargest, kAll };

  Findings(const JointProblem& problem, Goal goal)
      : problem_(problem), goal_(goal) {}

  bool wants_all() const { return goal_ == Goal::kAll; }

  // For kLargest.
  const Joint& best() const { return best_; }
  uint64_t best_size() const { return best_size_; }
  void Improve(const Joint& joint, uint64_t size, Budget& budget);

  // For kAll. Lists `joint` with every choice among the members of its meets.
  void List(const Joint& joint, Budget& budget);
  std::vector<Generalization> TakeListed() { return std::move(listed_); }

 private:
  const JointProblem& problem_;
  const Goal goal_;
  Joint best_;
  uint64_t best_size_ = 0;
  std::vector<Generalization> listed_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_FINDINGS_H_
