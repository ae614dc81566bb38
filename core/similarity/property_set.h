#ifndef GRAPHKIN_CORE_SIMILARITY_PROPERTY_SET_H_
#define GRAPHKIN_CORE_SIMILARITY_PROPERTY_SET_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/graph/record.h"
#include "core/lattice/disintegration.h"
#include "core/subsumption/relation.h"
#include "core/subsumption/target_matcher.h"

namespace graphkin {

struct PropertyOptions {
  // For each test of a property against a graph. It is a fixed share, so that a
  // verdict is the same in whichever pair it is needed.
  uint64_t test_budget() const { return budget / 256; }

  Relation relation = {};  // Its chains are taken as in ForOperators.
  uint64_t budget = kDefaultDisintegrationBudget;  // For each disintegration.
};

// An exact remainder of a disintegration.
struct Property {
  std::string key;              // Canonical.
  GraphRecord graph;            // In canonical order, with vertex ids 0, 1...
  std::vector<VertexId> place;  // Where it lies in the graph that it is from.
};

// The paper's D(g). It holds labels as text, so it is good for every table that
// has the same ontology.
struct PropertySet {
  size_t Bytes() const;

  std::vector<Property> properties;  // Distinct, and sorted by key.

  // At most this many are missing, because the budget ran out.
  uint64_t unknown = 0;
  // The canonical key of the whole graph, if any are.
  std::string graph_key;
};

// Fails only if cancelled.
absl::StatusOr<PropertySet> PropertiesOf(const Graph& graph,
                                         const LabelTable& labels,
                                         const PropertyOptions& options,
                                         const Context& context);

// `graph` with no id, and with its vertices' numbers as their ids.
absl::StatusOr<GraphRecord> AnonymousRecord(const Graph& graph,
                                            const LabelTable& labels);

// Tests properties against one graph, which must outlive it. Not thread-safe.
class PropertyTester {
 public:
  PropertyTester(const Graph& graph, const LabelTable& labels,
                 const PropertyOptions& options, const Context& context);

  // Whether `property` subsumes the graph. Fails only if cancelled.
  absl::StatusOr<Verdict> Test(const Graph& property);

 private:
  TargetMatcher matcher_;
  uint64_t steps_;
  const Cancellation* cancellation_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_PROPERTY_SET_H_
