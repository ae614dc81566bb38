// The `properties` measure: the paper's S_pi, and with weights S_wpi.

#ifndef GRAPHKIN_CORE_SIMILARITY_PROPERTIES_H_
#define GRAPHKIN_CORE_SIMILARITY_PROPERTIES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/graph/record.h"
#include "core/similarity/property_set.h"
#include "core/similarity/property_tally.h"
#include "core/similarity/score.h"

namespace graphkin {

// Gives properties their weights. Thread-safe.
class PropertyWeigher {
 public:
  virtual ~PropertyWeigher() = default;

  virtual absl::StatusOr<WeightRange> Weigh(const Property& property,
                                            const Context& context) const = 0;

  // No property weighs more.
  virtual Weight most() const = 0;
};

// Two graphs of one direction, each with its PropertiesOf under `options`.
struct PropertyPair {
  struct Side {
    const Graph& graph;
    const PropertySet& set;
  };

  std::array<Side, 2> sides;
  const LabelTable& labels;
  PropertyOptions options = {};
  const PropertyWeigher* weigher = nullptr;  // If null, all weigh 1.
};

// If it is not exact, the score of an unlimited budget lies between its value
// and its upper bound.
absl::StatusOr<Score> ScoreProperties(const PropertyPair& pair,
                                      const Context& context);

struct ExplainedProperty {
  GraphRecord graph;
  std::string text;
  WeightRange weight;
  // For each of the two graphs, the image of each vertex of `graph` in one
  // copy; empty if no copy is known.
  std::array<std::vector<VertexId>, 2> places;
};

// The first few of a list: the weightiest, and of those the largest.
struct ExplainedProperties {
  std::vector<ExplainedProperty> top;
  uint64_t count = 0;  // Of the whole list.
  Weight weight = 0;   // Its least weights, summed.
};

// Why two graphs score as they do.
struct PropertyExplanation {
  Score score;
  ExplainedProperties shared;
  // The first's, or the second's, that do not subsume the other graph.
  std::array<ExplainedProperties, 2> only;
  // Those of which the budget did not tell.
  ExplainedProperties undecided;
  // At most this many of each graph's were not found within the budget.
  std::array<uint64_t, 2> unknown = {};
};

// Shows at most `limit` properties of each list.
absl::StatusOr<PropertyExplanation> ExplainProperties(const PropertyPair& pair,
                                                      size_t limit,
                                                      const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_PROPERTIES_H_
