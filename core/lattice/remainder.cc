#include "core/lattice/remainder.h"

#include <utility>

#include "core/base/status.h"
#include "core/lattice/graph_core.h"
#include "core/lattice/remainder_search.h"
#include "core/subsumption/matcher.h"

namespace graphkin {

absl::StatusOr<Remainder> RemainderOf(const Graph& general,
                                      const Graph& specific,
                                      const LabelTable& labels,
                                      Relation relation, Budget& budget) {
  relation = ForOperators(relation);
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  GK_ASSIGN_OR_RETURN(const Subsumption found,
                      Subsumes({general, specific, order, relation}, budget));
  if (found.verdict == Verdict::kNo) {
    return FailedPrecondition(
        "there is no remainder: the first graph does not subsume the second");
  }
  Subgraph start = WholeGraph(specific);
  if (found.verdict == Verdict::kUnknown) {
    return Remainder{std::move(start), false};
  }
  if (!relation.identity) {
    GK_ASSIGN_OR_RETURN(GraphCore core,
                        CoreOf(specific, labels, relation.chains, budget));
    start = {std::move(core.graph), std::move(core.vertices)};
    if (!core.exact) return Remainder{std::move(start), false};
  }
  const CanonicalSubgraph ordered = CanonicalPart(start, labels);
  Remainder remainder =
      FindRemainder({general, ordered, labels, relation}, budget);
  GK_RETURN_IF_ERROR(budget.status());
  return remainder;
}

}  // namespace graphkin
