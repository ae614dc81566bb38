#ifndef GRAPHKIN_CORE_SUBSUMPTION_PLAN_H_
#define GRAPHKIN_CORE_SUBSUMPTION_PLAN_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/graph/graph.h"

namespace graphkin {

// The order in which a search places the vertices of a pattern, and the
// symmetries of the pattern that this order exposes. The pattern must outlive
// it.
struct Plan {
  static constexpr uint32_t kNoLevel = ~uint32_t{0};

  // A bundle that arrives from the vertex of an earlier level.
  struct Link {
    uint32_t from;
    Way way;
    std::span<const Arc> arcs;
  };

  // Levels that are twins of each other.
  using Twins = absl::InlinedVector<uint32_t, 2>;

  struct Level {
    VertexId vertex;
    absl::InlinedVector<Link, 2> links = {};  // Earliest first.
    std::vector<Twins> ahead = {};            // Its neighbors at later levels.

    // Where all that follows from a level is a tree that hangs from it alone,
    // equal codes mean equal trees, hung by equal edges. Other codes are
    // unique.
    uint32_t code = 0;

    // Twins have one code and the same earlier neighbors, so swapping them with
    // their trees is a symmetry that moves no earlier level.
    uint32_t first_twin = 0;
    uint32_t previous_twin = kNoLevel;
    bool has_later_twin = false;
  };

  enum class Leaves : uint8_t {
    kInOrder,
    // Isolated vertices, and leaves that share their neighbor with another
    // leaf, come last, for one matching to place them all.
    kLast,
  };

  // `choices[u]` estimates how many images `u` could have. Each next vertex is
  // the one most tied to those before it, then the one with the fewest choices.
  Plan(const Graph& pattern, std::span<const uint64_t> choices, Leaves leaves);

  std::vector<Level> levels;
  uint32_t first_deferred =
      0;  // The level from which on Leaves::kLast applies.
  std::vector<Twins> deferred;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_PLAN_H_
