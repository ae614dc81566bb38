// What the graphs of a corpus are made of, by weight.

#ifndef GRAPHKIN_CORE_SEARCH_LISTING_H_
#define GRAPHKIN_CORE_SEARCH_LISTING_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/record.h"
#include "core/search/corpus.h"
#include "core/search/property_cache.h"
#include "core/similarity/property_tally.h"
#include "core/similarity/weights.h"

namespace graphkin {

struct ListingOptions {
  Weighting weighting = Weighting::kNone;
  size_t offset = 0;  // How many of the whole list to skip.
  size_t limit = 20;
};

// A property, or a feature of the `fragments` measure.
struct ListedFeature {
  std::string text;
  std::optional<GraphRecord> graph;  // Of a property.
  uint64_t copies = 1;  // Of a fragment: the feature is at least this many.
  WeightRange weight;   // In units of WeightUnit.

  uint64_t support = 0;  // The graphs that have it.
  // Those that have a class, sorted by class and without zeros.
  std::vector<std::pair<std::string, uint64_t>> support_by_class;
  uint64_t undecided = 0;  // The graphs on which the budget ran out.
};

// A page of a list that has the weightiest first, and of those the commonest.
struct Listing {
  std::vector<ListedFeature> features;
  uint64_t total = 0;  // The length of the whole list.
  // No disintegration and no test of the whole list ran out of budget.
  bool exact = true;
};

// Both fail if the weighting needs classes and no graph has one.

absl::StatusOr<Listing> ListProperties(const Corpus& corpus,
                                       const ListingOptions& options,
                                       const PropertyOptions& property_options,
                                       PropertyCache& cache,
                                       const Context& context);

absl::StatusOr<Listing> ListFragments(const Corpus& corpus,
                                      const ListingOptions& options,
                                      const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_LISTING_H_
