// What the shards of a dataset tell each other, so that they weigh alike.

#ifndef GRAPHKIN_CORE_SEARCH_FEATURE_COUNTS_H_
#define GRAPHKIN_CORE_SEARCH_FEATURE_COUNTS_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/corpus.h"
#include "core/search/measure.h"
#include "core/similarity/property_set.h"

namespace graphkin {

// How many graphs of one class have each of some features.
struct ClassFeatures {
  struct Row {
    Feature feature;
    uint64_t having;
    uint64_t undecided;  // The budget ran out on these.
  };

  uint64_t graphs = 0;
  std::vector<Row> rows;  // Those of one feature add up.
};

// By class name. Graphs that have no class are under "", and so are all if the
// weighting has no use for classes.
using FeatureCounts = std::map<std::string, ClassFeatures>;

// The same in every process of one release.
Feature FeatureOf(const Property& property);

// Some fragments or some properties, as the measure has it.
struct FeatureList {
  // Leaves each once, sorted by Feature.
  void Normalize();

  std::vector<Feature> fragments;
  std::vector<Property> properties;
};

// In the functions below, `options` must come from Resolve, and have a measure
// that has weights. Lists are normalized.

// Of the corpus's live graphs.
absl::StatusOr<FeatureList> FeaturesOf(const Corpus& corpus,
                                       const MeasureOptions& options,
                                       const Context& context);

absl::StatusOr<FeatureList> FeaturesOf(std::span<const Graph> graphs,
                                       const LabelTable& labels,
                                       const MeasureOptions& options,
                                       const Context& context);

// Leaves out the rows that would be all zero.
absl::StatusOr<FeatureCounts> CountFeatures(const Corpus& corpus,
                                            const FeatureList& features,
                                            const MeasureOptions& options,
                                            const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_FEATURE_COUNTS_H_
