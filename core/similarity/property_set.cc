#include "core/similarity/property_set.h"

#include <map>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/lattice/remainder_search.h"

namespace graphkin {

size_t PropertySet::Bytes() const {
  // Three allocations, and a record's header and vertex ids.
  constexpr size_t kOverhead = 96;
  size_t bytes = sizeof(*this) + graph_key.capacity();
  for (const Property& property : properties) {
    bytes += sizeof(property) + kOverhead + property.key.capacity() +
             property.graph.Structure().size() +
             2 * sizeof(VertexId) * property.place.size();
  }
  return bytes;
}

absl::StatusOr<PropertySet> PropertiesOf(const Graph& graph,
                                         const LabelTable& labels,
                                         const PropertyOptions& options,
                                         const Context& context) {
  PropertySet set;
  std::map<std::string, CanonicalSubgraph> distinct;
  const auto collect = [&](const DisintegrationStep& step) {
    if (!step.remainder.exact) {
      ++set.unknown;
    } else if (step.remainder.property.graph.vertex_count() > 0) {
      CanonicalSubgraph ordered =
          CanonicalPart(step.remainder.property, labels);
      std::string key = std::move(ordered.key);
      distinct.try_emplace(std::move(key), std::move(ordered));
    }
  };
  Budget budget(options.budget, context.cancellation);
  GK_ASSIGN_OR_RETURN(
      const uint64_t missing,
      VisitDisintegration(graph, labels, options.relation, budget, collect));
  set.unknown += missing;
  if (set.unknown > 0) set.graph_key = CanonicalKey(graph, labels);

  set.properties.reserve(distinct.size());
  for (auto& [key, property] : distinct) {
    GK_ASSIGN_OR_RETURN(GraphRecord record,
                        AnonymousRecord(property.graph, labels));
    set.properties.push_back(
        {key, std::move(record), std::move(property.vertices)});
  }
  return set;
}

absl::StatusOr<GraphRecord> AnonymousRecord(const Graph& graph,
                                            const LabelTable& labels) {
  RecordBuilder builder;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    GK_RETURN_IF_ERROR(
        builder.AddVertex(std::to_string(v), labels.Text(graph.label(v))));
  }
  for (const auto [source, target, label] : graph.edges()) {
    GK_RETURN_IF_ERROR(builder.AddEdge(
        std::to_string(source), std::to_string(target), labels.Text(label)));
  }
  return builder.Build({.id = "", .directed = graph.directed()});
}

PropertyTester::PropertyTester(const Graph& graph, const LabelTable& labels,
                               const PropertyOptions& options,
                               const Context& context)
    : matcher_(graph, LabelOrder(labels, LabelOrder::Star::kOrdinary),
               ForOperators(options.relation)),
      steps_(options.test_budget()),
      cancellation_(context.cancellation) {}

absl::StatusOr<Verdict> PropertyTester::Test(const Graph& property) {
  Budget budget(steps_, cancellation_);
  const Verdict verdict =
      matcher_.Decide(property.labels(), property.edges(), budget);
  GK_RETURN_IF_ERROR(budget.status());
  return verdict;
}

}  // namespace graphkin
