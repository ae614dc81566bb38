#ifndef GRAPHKIN_CORE_SEARCH_SEGMENT_H_
#define GRAPHKIN_CORE_SEARCH_SEGMENT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/base/lazy.h"
#include "core/graph/label_table.h"
#include "core/graph/record.h"
#include "core/search/feature_index.h"

namespace graphkin {

// How often each cache of a dataset was found filled, and how often not.
struct CacheStats {
  CacheCounters fragment_index;
  CacheCounters match_index;
  CacheCounters filter_index;
  CacheCounters weights;
  std::atomic<uint64_t> indexed_graphs = 0;  // Summed over all index builds.
};

// The memory that each of those caches holds.
struct CacheBytes {
  size_t fragment_index = 0;
  size_t match_index = 0;
  size_t filter_index = 0;
  size_t weights = 0;
};

// The weight of all features of each slot, padded with zeros to whole tiles.
struct SlotTotals {
  struct Range {
    Weight least;
    Weight most;
  };

  // `totals` has one value for each slot.
  explicit SlotTotals(std::vector<Weight> totals);

  size_t Bytes() const { return BytesOf(by_slot, by_tile); }

  std::vector<Weight> by_slot;
  std::vector<Range> by_tile;
  Range overall;
};

struct FragmentIndex {
  size_t Bytes() const { return features.Bytes() + unweighted.Bytes(); }

  FeatureIndex features;
  SlotTotals unweighted;
};

struct MatchIndex {
  const uint64_t* BitGraph(size_t slot) const { return &words[starts[slot]]; }
  size_t Bytes() const { return screen.Bytes() + BytesOf(words, starts); }

  FeatureIndex screen;
  std::vector<uint64_t> words;
  std::vector<size_t> starts;
};

// The features of the filter index.
Feature ClassFeature(std::string_view class_name);
Feature MetadataFeature(std::string_view key, std::string_view value);

// An immutable batch of a dataset's graphs, which revisions share. Each of its
// indexes is built when a query first needs it. Thread-safe.
class Segment {
 public:
  static constexpr size_t kMaxSize = FeatureIndex::kMaxSlots;

  // What a segment needs of its dataset. `labels` may be any of its revisions'
  // that has the segment, and `directed` must always be the same.
  struct Owner {
    const LabelTable& labels;
    bool directed;
    CacheStats& stats;
  };

  // 1 to kMaxSize graphs with distinct ids. Searches skip more if graphs of
  // like size are next to each other.
  explicit Segment(std::vector<GraphRecord> graphs);

  size_t size() const { return graphs_.size(); }
  const GraphRecord& graph(size_t slot) const { return graphs_[slot]; }
  std::optional<size_t> Find(std::string_view id) const;

  absl::StatusOr<const FragmentIndex*> Fragments(const Owner& owner,
                                                 const Context& context) const;
  absl::StatusOr<const MatchIndex*> Matching(const Owner& owner,
                                             const Context& context) const;
  absl::StatusOr<const FeatureIndex*> Filters(const Owner& owner,
                                              const Context& context) const;

  void AddCacheBytes(CacheBytes& sum) const;

 private:
  absl::StatusOr<FragmentIndex> BuildFragments(const Owner& owner,
                                               const Context& context) const;
  absl::StatusOr<MatchIndex> BuildMatching(const Owner& owner,
                                           const Context& context) const;
  absl::StatusOr<FeatureIndex> BuildFilters(const Owner& owner,
                                            const Context& context) const;

  std::vector<GraphRecord> graphs_;
  absl::flat_hash_map<std::string_view, FeatureIndex::Slot> slots_;
  Lazy<FragmentIndex> fragments_;
  Lazy<MatchIndex> matching_;
  Lazy<FeatureIndex> filters_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SEGMENT_H_
