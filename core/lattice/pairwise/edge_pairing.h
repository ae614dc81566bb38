#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_PAIRING_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_PAIRING_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "absl/functional/function_ref.h"
#include "core/base/assignment.h"
#include "core/graph/label_meets.h"

namespace graphkin::pairwise {

// Pairs two bundles of parallel edges one to one, so that they add the most to
// the size of an anti-unifier. Not thread-safe.
class EdgePairing {
 public:
  using Labels = std::span<const LabelId>;
  using Visit = absl::FunctionRef<void(size_t, size_t)>;

  explicit EdgePairing(const LabelTable& labels) : meets_(labels) {}

  // Calls `visit` with the positions of each pair. Both bundles must be sorted
  // by text. Returns the steps that it took.
  uint64_t Pair(Labels a, Labels b, Visit visit);

  // Whether some bundles were too large to be paired in the best way.
  bool approximate() const { return approximate_; }

  LabelMeets& meets() { return meets_; }

 private:
  uint64_t PairByAssignment(Labels a, Labels b, Visit visit);
  uint64_t PairEqualFirst(Labels a, Labels b, Visit visit);

  LabelMeets meets_;
  Assignment assignment_;
  bool approximate_ = false;
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_EDGE_PAIRING_H_
