#ifndef GRAPHKIN_CORE_SEARCH_PROPERTY_CACHE_H_
#define GRAPHKIN_CORE_SEARCH_PROPERTY_CACHE_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/base/shared_cache.h"
#include "core/graph/record.h"
#include "core/search/corpus.h"
#include "core/similarity/property_set.h"

namespace graphkin {

inline constexpr size_t kDefaultPropertyCacheBytes = size_t{512} << 20;

// The graphs of one segment, live or not, that a property subsumes.
struct SegmentSupport {
  size_t Bytes() const;

  std::vector<FeatureIndex::Slot> subsumed;
  std::vector<FeatureIndex::Slot> undecided;  // The budget ran out on these.
};

// What is costly about the `properties` measure, for any number of datasets.
// Nothing in it is tied to a revision or to LabelIds, so writes invalidate
// nothing: what is no longer asked for ages out. Thread-safe.
class PropertyCache {
 public:
  // Each of the two caches gets half of `max_bytes`.
  explicit PropertyCache(size_t max_bytes = kDefaultPropertyCacheBytes)
      : disintegrations_(max_bytes / 2), supports_(max_bytes / 2) {}

  // PropertiesOf, by the graph's content, ontology, relation and budget.
  // `labels` must hold all labels of the graph.
  absl::StatusOr<std::shared_ptr<const PropertySet>> Properties(
      const GraphRecord& graph, bool directed, const LabelTable& labels,
      const PropertyOptions& options, const Context& context);
  absl::StatusOr<std::shared_ptr<const PropertySet>> Properties(
      const Graph& graph, const LabelTable& labels,
      const PropertyOptions& options, const Context& context);

  // In the segment of one part of `corpus`. The property may have labels that
  // the corpus lacks, but must have its direction and ontology.
  absl::StatusOr<std::shared_ptr<const SegmentSupport>> Support(
      const Property& property, const Corpus& corpus, size_t part,
      const PropertyOptions& options, const Context& context);

  // A miss of the first is one graph disintegrated. The second is what property
  // weights are counted from.
  CacheUsage disintegration_usage() const { return disintegrations_.usage(); }
  CacheUsage support_usage() const { return supports_.usage(); }

 private:
  SharedCache<PropertySet> disintegrations_;
  SharedCache<SegmentSupport> supports_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_PROPERTY_CACHE_H_
