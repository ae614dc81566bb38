// Anti-unification of any number of graphs, under every relation.

#ifndef GRAPHKIN_CORE_LATTICE_ANTI_UNIFICATION_H_
#define GRAPHKIN_CORE_LATTICE_ANTI_UNIFICATION_H_

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

inline constexpr uint64_t kDefaultAntiUnificationBudget = 200'000'000;

struct AntiUnificationOptions {
  // Any kind of chain means disjoint chains under object identity, and walks
  // without it.
  Relation relation = {};
  bool all = false;  // Every maximal anti-unifier, not only a largest.
};

// A graph that subsumes every input.
struct Generalization {
  Graph graph;
  uint64_t size = 0;
  // mappings[i][v] is the vertex of input i that vertex v stands for.
  std::vector<std::vector<VertexId>> mappings;
};

struct AntiUnification {
  static constexpr uint64_t kNoBound = std::numeric_limits<uint64_t>::max();

  // Largest first, and each once up to isomorphism. There is always one: the
  // empty graph, if the inputs share nothing.
  std::vector<Generalization> graphs;
  // No anti-unifier is larger. It is kNoBound only without object identity, if
  // the product graph did not fit the budget.
  uint64_t upper_bound = 0;
  // If false, each graph still subsumes every input, but it may not be maximal
  // (or, without object identity, a core), and others may be missing.
  bool exact = true;
};

// Anti-unifiers are connected, with one exception: the largest of exactly two
// graphs under object identity pairs their components, and is the union over
// the pairs. Without object identity they are the components of the core of the
// product graph.
//
// All graphs take their labels from `labels`. Fails if there are fewer than
// two, if only some are directed, or if the budget's cancellation fires.
absl::StatusOr<AntiUnification> AntiUnify(std::span<const Graph* const> graphs,
                                          const LabelTable& labels,
                                          const AntiUnificationOptions& options,
                                          Budget& budget);

// The terms of S-lambda without object identity, which is
// shared / (shared + first + second), or 1 if all are zero.
struct CoreDistances {
  // The size of A, the core of the product graph, with all its components.
  uint64_t shared = 0;
  // For each input g: 0 if g subsumes A, else max(1, |size(core(g)) - shared|).
  uint64_t first = 0;
  uint64_t second = 0;
  // If false, the terms are estimates that bound the score in neither way.
  bool exact = true;
};

// With any `chains` but kNone, both graphs are first closed under chains. Fails
// as AntiUnify does.
absl::StatusOr<CoreDistances> DistancesWithoutIdentity(const Graph& first,
                                                       const Graph& second,
                                                       const LabelTable& labels,
                                                       Chains chains,
                                                       Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_ANTI_UNIFICATION_H_
