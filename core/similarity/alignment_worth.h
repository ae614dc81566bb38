// What labels and parallel edges are worth to an alignment.

#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_WORTH_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_WORTH_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/assignment.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_meets.h"

namespace graphkin {

// For each vertex of the first graph, its partner in the second or kNoVertex.
using Partners = std::vector<VertexId>;

// Not thread-safe.
class AlignmentWorth {
 public:
  using Bundle = std::span<const Arc>;
  using VisitPair = absl::FunctionRef<void(const Arc&, const Arc&)>;

  explicit AlignmentWorth(const LabelTable& table) : meets_(table) {}

  uint32_t Of(LabelId a, LabelId b) {
    if (!meets_.table().ordered()) return a == b ? 1 : 0;
    return meets_.Depth(a, b).value_or(0);
  }

  std::optional<LabelId> Common(LabelId a, LabelId b) {
    return meets_.Deepest(a, b);
  }

  // The best pairing of two bundles of parallel edges. Empty if it takes too
  // many steps or too much memory.
  std::optional<uint64_t> Of(Bundle a, Bundle b, Budget& budget);

  // Visits that pairing, or if it is empty, one that pairs equal labels first.
  void Pair(Bundle a, Bundle b, Budget& budget, VisitPair visit);

 private:
  bool PairBest(Bundle a, Bundle b, Budget& budget, VisitPair visit);
  void PairEqualFirst(Bundle a, Bundle b, VisitPair visit) const;

  LabelMeets meets_;
  Assignment assignment_;
};

// The labels of a graph and their ancestors, counted without regard to where
// they are. That bounds an alignment in linear time.
class LabelCensus {
 public:
  LabelCensus(const Graph& graph, const LabelTable& table);

  // The graph's worth against itself.
  uint64_t Total() const;

  // No alignment of the two graphs shares more.
  uint64_t MostShared(const LabelCensus& other) const;

 private:
  // A label, and how many elements have it or one below it.
  struct Tally {
    uint32_t depth;
    LabelId label;
    uint64_t elements;
  };

  // The vertices, or the edges.
  struct Elements {
    Elements(std::vector<LabelId> labels, const LabelTable& table);

    uint64_t MostShared(const Elements& other) const;

    std::vector<Tally> tallies;      // By depth and label, each once.
    std::vector<uint64_t> reaching;  // Those deeper than each depth.
  };

  Elements vertices_;
  Elements edges_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_WORTH_H_
