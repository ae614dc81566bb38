#include "core/lattice/graph_core.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/status.h"
#include "core/lattice/retractor.h"
#include "core/lattice/subgraph.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

// Cheap retractions come first, since each makes the hard ones easier.
constexpr uint64_t kFirstStepsPerVertex = 256;
constexpr uint64_t kStepsGrowth = 8;

constexpr auto kAll = [](uint32_t) { return true; };

// Whether a parallel edge says all that `arc` does. Of equals, the first stays.
bool IsImplied(const Arc& arc, std::span<const Arc> bundle, LabelOrder order,
               Budget& budget) {
  return std::ranges::any_of(bundle, [&](const Arc& other) {
    budget.Spend();
    return other.label == arc.label ? other.edge < arc.edge
                                    : order.Covers(arc.label, other.label);
  });
}

Subgraph WithoutImpliedEdges(const Subgraph& whole, LabelOrder order,
                             Budget& budget) {
  return Restrict(whole, kAll, [&](EdgeId e) {
    const auto [source, target, label] = whole.graph.edges()[e];
    const auto bundle = whole.graph.Between(source, Way::kOut, target);
    return budget.exhausted() ||
           !IsImplied({target, label, e}, bundle, order, budget);
  });
}

// Spends up to `steps` on each vertex that is not yet known to stay.
void RetractOnce(Subgraph& core, LabelOrder order, uint64_t steps,
                 std::vector<bool>& stays, Budget& budget) {
  Retractor retractor(core.graph, order);
  for (VertexId v = 0; v < core.vertices.size() && budget.Spend(); ++v) {
    if (stays[core.vertices[v]] || retractor.removed(v)) continue;
    stays[core.vertices[v]] = budget.Lend(steps, [&](Budget& part) {
      return retractor.Remove(v, part) == Verdict::kNo;
    });
  }
  core =
      Restrict(core, [&](VertexId v) { return !retractor.removed(v); }, kAll);
}

// Returns whether `core` is now known to be a core.
bool ShrinkPlainly(Subgraph& core, LabelOrder order, Budget& budget) {
  std::vector<bool> stays(core.vertices.size());
  core = WithoutImpliedEdges(core, order, budget);
  for (uint64_t steps = kFirstStepsPerVertex; !budget.exhausted();
       steps *= kStepsGrowth) {
    if (std::ranges::all_of(core.vertices,
                            [&](VertexId v) { return stays[v]; })) {
      return true;
    }
    RetractOnce(core, order, steps, stays, budget);
  }
  return core.vertices.empty();
}

// Replaces `core` by `smaller`, a part of it, if nothing is lost.
absl::Status ShrinkTo(Subgraph smaller, Subgraph& core, LabelOrder order,
                      Budget& budget) {
  budget.Spend(core.graph.vertex_count() + core.graph.edge_count());
  const Relation walks = {Chains::kShared, /*identity=*/false};
  GK_ASSIGN_OR_RETURN(
      const Subsumption answer,
      Subsumes({core.graph, smaller.graph, order, walks}, budget));
  if (answer.verdict == Verdict::kYes) core = std::move(smaller);
  return absl::OkStatus();
}

// What has to stay in a graph has to stay in an equivalent part of it, so one
// pass is enough. It goes backward, which keeps the numbers ahead of it valid.
absl::Status ShrinkByWalks(Subgraph& core, LabelOrder order, Budget& budget) {
  for (VertexId v = core.graph.vertex_count(); v-- > 0 && budget.Spend();) {
    const auto others = [v](VertexId other) { return other != v; };
    GK_RETURN_IF_ERROR(
        ShrinkTo(Restrict(core, others, kAll), core, order, budget));
  }
  for (EdgeId e = core.graph.edge_count(); e-- > 0 && budget.Spend();) {
    const auto others = [e](EdgeId other) { return other != e; };
    GK_RETURN_IF_ERROR(
        ShrinkTo(Restrict(core, kAll, others), core, order, budget));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<GraphCore> CoreOf(const Graph& graph, const LabelTable& labels,
                                 Chains chains, Budget& budget) {
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  Subgraph core = WholeGraph(graph);
  bool exact = ShrinkPlainly(core, order, budget);
  if (exact && chains != Chains::kNone) {
    CanonicalSubgraph ordered = InCanonicalOrder(core.graph, labels);
    core = {std::move(ordered.graph), Compose(ordered.vertices, core.vertices)};
    GK_RETURN_IF_ERROR(ShrinkByWalks(core, order, budget));
    exact = !budget.exhausted();
  }
  GK_RETURN_IF_ERROR(budget.status());
  return GraphCore{std::move(core.graph), std::move(core.vertices), exact};
}

}  // namespace graphkin
