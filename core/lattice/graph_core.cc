#include "core/lattice/graph_core.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/status.h"
#include "core/lattice/propagating_retractor.h"
#include "core/lattice/retractor.h"
#include "core/lattice/subgraph.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

// Cheap retractions come first, since each makes the hard ones easier.
constexpr uint64_t kFirstStepsPerVertex = 1 << 7;
constexpr uint64_t kMostStepsWithoutPropagation = 1 << 13;
constexpr uint64_t kStepsGrowth = 8;

// To set up propagation.
constexpr uint64_t kSetUpStepsPerPair = 4;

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

// Shrinks a graph to its core under plain subsumption.
class Shrinker {
 public:
  Shrinker(Subgraph& core, LabelOrder order, Budget& budget)
      : core_(core),
        order_(order),
        budget_(budget),
        stays_(core.vertices.size()) {}

  // Returns whether the graph is now known to be a core.
  bool Run() {
    if (core_.vertices.empty()) return true;
    core_ = WithoutImpliedEdges(core_, order_, budget_);
    for (uint64_t steps = kFirstStepsPerVertex; !budget_.exhausted();
         steps *= kStepsGrowth) {
      const uint64_t count = core_.vertices.size();
      const uint64_t setup = kSetUpStepsPerPair * count * count;
      if (steps > kMostStepsWithoutPropagation &&
          setup < budget_.remaining() / 4) {
        budget_.Spend(setup);
        PropagatingRetractor retractor(core_.graph, order_);
        Sweep(retractor, steps * count / kStepsGrowth,
              [&] { return retractor.Prepare(budget_); });
      } else {
        Retractor retractor(core_.graph, order_);
        Sweep(retractor, steps, [&] { return budget_.Spend(); });
      }
      const auto stays = [&](VertexId v) { return stays_[v]; };
      if (std::ranges::all_of(core_.vertices, stays)) return true;
    }
    return false;
  }

 private:
  // Spends up to `steps` on each vertex that is not yet known to stay.
  template <typename AnyRetractor, typename Prepare>
  void Sweep(AnyRetractor& retractor, uint64_t steps, Prepare prepare) {
    const uint32_t count = core_.graph.vertex_count();
    for (VertexId v = 0; v < count; ++v) {
      if (stays_[core_.vertices[v]]) retractor.Pin(v);
    }
    for (VertexId v = 0; v < count; ++v) {
      if (stays_[core_.vertices[v]] || retractor.removed(v)) continue;
      if (!prepare()) break;
      const Verdict verdict = budget_.Lend(
          steps, [&](Budget& part) { return retractor.Remove(v, part); });
      if (verdict != Verdict::kNo) continue;
      stays_[core_.vertices[v]] = true;
      retractor.Pin(v);
    }
    core_ = Restrict(
        core_, [&](VertexId v) { return !retractor.removed(v); }, kAll);
  }

  Subgraph& core_;
  const LabelOrder order_;
  Budget& budget_;
  std::vector<bool> stays_;  // By vertex of the input: no retraction moves it.
};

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
  bool exact = Shrinker(core, order, budget).Run();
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
