#include "tests/reference/remainder.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/refinement/step.h"
#include "tests/reference/subsumption.h"

namespace graphkin::reference {

bool IsRemainder(const Graph& remainder, const Graph& general,
                 const Graph& specific, const LabelTable& labels,
                 Relation relation) {
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  const auto holds = [&](const Graph& pattern, const Graph& target) {
    return Subsumes({pattern, target, order, relation});
  };
  const auto above = [&](const Graph& graph) {
    std::vector<Graph> graphs;
    for (const Step& step : UpwardSteps(graph, labels, !relation.plain())) {
      graphs.push_back(Apply(graph, step).graph);
    }
    return graphs;
  };
  if (holds(specific, general)) return remainder.vertex_count() == 0;

  std::vector<Graph> barred = {general};
  for (Graph& graph : above(specific)) {
    if (holds(general, graph) && !holds(specific, graph)) {
      barred.push_back(std::move(graph));
    }
  }
  const auto keeps = [&](const Graph& graph) {
    return std::ranges::none_of(
        barred, [&](const Graph& other) { return holds(graph, other); });
  };
  return holds(remainder, specific) && keeps(remainder) &&
         std::ranges::none_of(above(remainder), keeps);
}

}  // namespace graphkin::reference
