#ifndef GRAPHKIN_CORE_SUBSUMPTION_BIT_MATCHER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_BIT_MATCHER_H_

#include <cstdint>
#include <memory>
#include <span>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// The fast path for one small pattern against many small graphs: plain
// backtracking on words of bits, with no allocation for each graph. It has no
// defense against symmetry, so give it few steps and let Subsumes decide the
// rest. Not thread-safe.
class BitMatcher {
 public:
  // Whether there is a fast path: a plain relation, and a pattern of 1 to 64
  // vertices and at most 64 edge labels, with no loop or parallel edge.
  static bool Supports(const Graph& pattern, Relation relation);

  // `choices` orders the pattern's vertices as in Plan.
  BitMatcher(const Graph& pattern, LabelOrder order, Relation relation,
             std::span<const uint64_t> choices);
  ~BitMatcher();

  // `target` points to what AppendBitGraph wrote. Gives kUnknown if that is no
  // bit form, or after `steps` placements.
  Verdict Subsumes(const uint64_t* target, uint64_t steps);

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_BIT_MATCHER_H_
