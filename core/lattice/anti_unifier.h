// The largest anti-unifier of two graphs under plain subsumption with object
// identity. Components are paired one to one, so that the sizes of their
// connected anti-unifiers add up to the most.
//
// Both graphs take their labels from one table, and both are directed or both
// undirected. No result depends on which of them comes first. These functions
// fail only if the budget's cancellation fires.

#ifndef GRAPHKIN_CORE_LATTICE_ANTI_UNIFIER_H_
#define GRAPHKIN_CORE_LATTICE_ANTI_UNIFIER_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// The default budget for one pair. A step is about one pair of edges looked at,
// and all of them take under a second.
inline constexpr uint64_t kDefaultAntiUnifierSteps = 200'000'000;

// Sizes are those of core/graph/size.h.
struct SharedSize {
  uint64_t size = 0;         // Of the largest anti-unifier that was found.
  uint64_t upper_bound = 0;  // No anti-unifier is larger.
  bool exact = true;         // Whether the two are equal.
};

struct PairAntiUnifier : SharedSize {
  // Where each vertex and each edge of `graph` lies in one input.
  struct Image {
    std::vector<VertexId> vertices;
    std::vector<EdgeId> edges;
  };

  Graph graph;  // Has no vertices if the inputs have nothing in common.
  std::array<Image, 2> images;
};

// Of several largest anti-unifiers, the choice depends on structure and label
// text alone. Past the budget, returns the largest found.
absl::StatusOr<PairAntiUnifier> AntiUnifyPair(const Graph& a, const Graph& b,
                                              const LabelTable& labels,
                                              Budget& budget);

// The sizes that AntiUnifyPair gives with the same budget, in less time.
absl::StatusOr<SharedSize> AntiUnifierSize(const Graph& a, const Graph& b,
                                           const LabelTable& labels,
                                           Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_ANTI_UNIFIER_H_
