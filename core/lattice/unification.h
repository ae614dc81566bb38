#ifndef GRAPHKIN_CORE_LATTICE_UNIFICATION_H_
#define GRAPHKIN_CORE_LATTICE_UNIFICATION_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

inline constexpr uint64_t kDefaultUnificationBudget = 200'000'000;

struct UnificationOptions {
  Relation relation = {};  // Only this one is supported.
  bool all = false;        // Every most general overlap, not only a smallest.
};

// A graph that both inputs subsume.
struct Unifier {
  Graph graph;
  uint64_t size = 0;
  // mappings[i][v] is the vertex of `graph` that vertex v of input i became.
  std::array<std::vector<VertexId>, 2> mappings;
};

struct Unification {
  // Smallest first, then by number of edges; each once up to isomorphism. There
  // is always one: the disjoint union, if no gluing was found.
  std::vector<Unifier> graphs;
  // If false, both inputs still subsume each graph, but it may not be most
  // general, and others may be missing.
  bool exact = true;
};

// The most general overlaps. An overlap glues the graphs on at least one
// vertex. Glued labels give way to a most general common specialization, and so
// do those of edges that come to join the same pair; without one there is no
// such overlap. If either graph has parallel edges, merging edges is optional
// and one to one.
//
// Both graphs take their labels from `labels`. Fails for any relation but plain
// subsumption with object identity, if only one graph is directed, or if the
// budget's cancellation fires.
absl::StatusOr<Unification> Unify(const Graph& first, const Graph& second,
                                  const LabelTable& labels,
                                  const UnificationOptions& options,
                                  Budget& budget);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_UNIFICATION_H_
