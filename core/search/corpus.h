#ifndef GRAPHKIN_CORE_SEARCH_CORPUS_H_
#define GRAPHKIN_CORE_SEARCH_CORPUS_H_

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/bitset.h"
#include "core/base/lazy.h"
#include "core/search/corpus_weights.h"
#include "core/search/segment.h"
#include "core/search/shard_weights_cache.h"

namespace graphkin {

// Chooses graphs by class and metadata. An empty filter chooses all.
struct Filter {
  struct Condition {
    std::string key;
    std::vector<std::string> values;  // Any of them.
  };

  std::vector<std::string> classes;  // Any of them; "" stands for no class.
  std::vector<Condition> metadata;   // All of them.
  bool needs_class = false;          // Leaves out the graphs that have none.
};

// The graphs of one revision of a dataset, with their indexes and weights.
// Immutable apart from its caches, and thread-safe.
class Corpus {
 public:
  // A segment, less the graphs that later writes removed or replaced.
  struct Part {
    std::shared_ptr<const Segment> segment;
    std::shared_ptr<const Bitset> live;
    size_t live_count;
  };

  Corpus(LabelTable labels, bool directed, std::vector<Part> parts,
         std::shared_ptr<CacheStats> stats);

  const LabelTable& labels() const { return labels_; }
  bool directed() const { return directed_; }
  size_t size() const { return size_; }
  std::span<const Part> parts() const { return parts_; }
  const std::shared_ptr<CacheStats>& stats() const { return stats_; }

  // Records that a corpus hands out live as long as it does.

  // Null if there is no such graph.
  const GraphRecord* Find(std::string_view id) const;

  // In no useful order.
  std::vector<const GraphRecord*> Graphs() const;

  // These have one element for each part.
  absl::StatusOr<std::vector<const FragmentIndex*>> FragmentIndexes(
      const Context& context) const;
  absl::StatusOr<std::vector<const MatchIndex*>> MatchIndexes(
      const Context& context) const;
  absl::StatusOr<std::vector<Bitset>> Select(const Filter& filter,
                                             const Context& context) const;

  // Fails if the weighting needs classes and no graph has one.
  absl::StatusOr<const CorpusWeights*> Weights(Weighting weighting,
                                               const Context& context) const;

  ShardWeightsCache& shard_weights() const { return shard_weights_; }

  void AddCacheBytes(CacheBytes& sum) const;

 private:
  template <typename Index>
  absl::StatusOr<std::vector<const Index*>> Indexes(
      absl::StatusOr<const Index*> (Segment::*get)(const Segment::Owner&,
                                                   const Context&) const,
      const Context& context) const;

  LabelTable labels_;
  bool directed_;
  std::vector<Part> parts_;
  std::shared_ptr<CacheStats> stats_;
  size_t size_ = 0;
  std::array<Lazy<CorpusWeights>, 4> weights_;  // By Weighting.
  mutable ShardWeightsCache shard_weights_;
};

void SortById(std::vector<const GraphRecord*>& records);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_CORPUS_H_
