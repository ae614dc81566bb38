#include "core/lattice/disintegration.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "core/base/status.h"
#include "core/graph/size.h"
#include "core/lattice/graph_core.h"
#include "core/lattice/path_rule.h"
#include "core/lattice/remainder_search.h"

namespace graphkin {
namespace {

// What a step costs apart from its tests, for each vertex and edge. It also
// bounds the memory of all results by the budget.
constexpr uint64_t kStepsPerElement = 12;

using Visit = absl::FunctionRef<void(const DisintegrationStep&)>;

std::vector<CanonicalSubgraph> CanonicalComponents(const Graph& graph,
                                                   const LabelTable& labels) {
  std::vector<CanonicalSubgraph> components;
  for (const Subgraph& component : ComponentsOf(WholeGraph(graph))) {
    components.push_back(CanonicalPart(component, labels));
  }
  std::ranges::sort(components, {}, [](const CanonicalSubgraph& component) {
    return std::tie(component.key, component.vertices);
  });
  return components;
}

class Disintegrator {
 public:
  Disintegrator(const LabelTable& labels, Relation relation, Budget& budget,
                Visit visit)
      : labels_(labels), relation_(relation), budget_(budget), visit_(visit) {}

  // Returns what is left of `rest` when the budget runs out.
  Subgraph Run(Subgraph rest, uint32_t component) {
    std::optional<PathRule> rule;
    while (rest.graph.vertex_count() > 0 &&
           budget_.Spend(kStepsPerElement * Elements(rest.graph))) {
      if (!relation_.identity && !ReduceToCore(rest, rule)) break;
      if (!rule) rule.emplace(rest.graph, labels_, budget_);
      if (budget_.exhausted()) break;
      rest = Take(rule->Next(rest.graph), rest, component);
    }
    return rest;
  }

 private:
  static uint64_t Elements(const Graph& graph) {
    return uint64_t{graph.vertex_count()} + graph.edge_count();
  }

  // A smaller core starts the path anew, so that which of several equal cores
  // was found does not matter. Returns false if it is not known to be one.
  bool ReduceToCore(Subgraph& rest, std::optional<PathRule>& rule) {
    auto core = CoreOf(rest.graph, labels_, relation_.chains, budget_);
    if (!core.ok() || !core->exact) return false;
    if (Elements(core->graph) < Elements(rest.graph)) {
      CanonicalSubgraph ordered = CanonicalPart(
          {std::move(core->graph), Compose(core->vertices, rest.vertices)},
          labels_);
      rest = {std::move(ordered.graph), std::move(ordered.vertices)};
      rule.reset();
    }
    return true;
  }

  Subgraph Take(const Step& step, const Subgraph& start, uint32_t component) {
    Refinement result = Apply(start.graph, step);
    // A hard remainder must not starve those after it, which get easier as the
    // graph shrinks. Each failure makes the next one cheaper.
    const uint64_t share = budget_.remaining() / (2 + 2 * failures_);
    Remainder remainder = budget_.Lend(share, [&](Budget& part) {
      return FindRemainder({result.graph, start, labels_, relation_, step},
                           part);
    });
    if (!remainder.exact) ++failures_;
    DisintegrationStep taken{
        step.rule,
        component,
        {std::move(result.graph), Compose(result.origins, start.vertices)},
        std::move(remainder)};
    if (budget_.status().ok()) visit_(taken);
    return std::move(taken.result);
  }

  const LabelTable& labels_;
  const Relation relation_;
  Budget& budget_;
  const Visit visit_;
  uint64_t failures_ = 0;
};

}  // namespace

absl::StatusOr<uint64_t> VisitDisintegration(const Graph& graph,
                                             const LabelTable& labels,
                                             Relation relation, Budget& budget,
                                             Visit visit) {
  Disintegrator disintegrator(labels, ForOperators(relation), budget, visit);
  uint64_t missing_steps = 0;
  uint32_t number = 0;
  for (Subgraph& component : CanonicalComponents(graph, labels)) {
    // Each step makes the size smaller.
    missing_steps +=
        Size(disintegrator.Run(std::move(component), number++).graph, labels);
    GK_RETURN_IF_ERROR(budget.status());
  }
  return missing_steps;
}

absl::StatusOr<Disintegration> Disintegrate(const Graph& graph,
                                            const LabelTable& labels,
                                            Relation relation, Budget& budget) {
  Disintegration whole;
  const auto keep = [&](const DisintegrationStep& step) {
    whole.steps.push_back(step);
    whole.exact &= step.remainder.exact;
  };
  GK_ASSIGN_OR_RETURN(
      whole.missing_steps,
      VisitDisintegration(graph, labels, relation, budget, keep));
  whole.exact &= whole.missing_steps == 0;
  return whole;
}

}  // namespace graphkin
