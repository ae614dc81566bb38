#ifndef GRAPHKIN_CORE_SEARCH_FEATURE_INDEX_H_
#define GRAPHKIN_CORE_SEARCH_FEATURE_INDEX_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/bitset.h"
#include "core/base/context.h"
#include "core/search/tile_scan.h"
#include "core/similarity/fragments.h"

namespace graphkin {

// The memory that these vectors hold.
template <typename... Elements>
size_t BytesOf(const std::vector<Elements>&... vectors) {
  return ((vectors.capacity() * sizeof(Elements)) + ...);
}

// For each feature, which of up to kMaxSlots graphs have it. A common feature
// is a row of bits in each tile, a rare one a list of slots. Immutable.
class FeatureIndex {
 public:
  using Slot = uint16_t;
  static constexpr size_t kMaxSlots = size_t{1} << 16;

  struct Entry {
    Feature feature;
    uint32_t count;  // Of the slots that have it.
    uint32_t at;     // Its row if it is dense, else the start of its list.
  };

  // Fills `lists[i]` with the features of slot `first + i`, each once. It is
  // called from several threads at a time.
  using Lister = absl::FunctionRef<absl::Status(
      size_t first, std::span<std::vector<Feature>> lists)>;

  static absl::StatusOr<FeatureIndex> Build(size_t slots, Lister lister,
                                            const Context& context);

  size_t slots() const { return slots_; }
  size_t tiles() const { return (slots_ + kTileSize - 1) / kTileSize; }

  size_t Bytes() const { return BytesOf(entries_, buckets_, lists_, rows_); }

  // Sorted by feature.
  std::span<const Entry> entries() const { return entries_; }

  // Null if no slot has it.
  const Entry* Find(Feature feature) const {
    const size_t bucket = feature >> bucket_shift_;
    for (uint32_t i = buckets_[bucket]; i < buckets_[bucket + 1]; ++i) {
      if (entries_[i].feature == feature) return &entries_[i];
    }
    return nullptr;
  }

  bool IsDense(const Entry& entry) const { return entry.count >= dense_from_; }

  // Only for an entry that is not dense.
  std::span<const Slot> List(const Entry& entry) const {
    return {lists_.data() + entry.at, entry.count};
  }

  const TileRow* Rows(size_t tile) const {
    return rows_.data() + tile * rows_per_tile_;
  }

  // Calls `visit` with each slot that has the feature, in order.
  template <typename Visit>
  void ForEachSlot(const Entry& entry, Visit&& visit) const {
    if (!IsDense(entry)) {
      for (const size_t slot : List(entry)) visit(slot);
      return;
    }
    for (size_t w = 0; w < tiles() * kTileWords; ++w) {
      ForEachBit(Word(entry, w), w * 64, visit);
    }
  }

  // The sets below must have the size slots().

  void AddHaving(Feature feature, Bitset& set) const;
  void KeepHavingAll(std::span<const Feature> features, Bitset& set) const;
  size_t CountHaving(const Entry& entry, const Bitset& set) const;

 private:
  class Builder;

  FeatureIndex() = default;

  uint64_t Word(const Entry& entry, size_t w) const {
    return Rows(w / kTileWords)[entry.at].words[w % kTileWords];
  }

  size_t slots_ = 0;
  uint32_t dense_from_ = 0;
  std::vector<Entry> entries_;
  // Where the entries with each value of the top bits start.
  std::vector<uint32_t> buckets_;
  int bucket_shift_ = 0;
  std::vector<Slot> lists_;
  // Tile by tile, and in each the commonest feature first, so that what a query
  // reads lies close together.
  std::vector<TileRow> rows_;
  size_t rows_per_tile_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_FEATURE_INDEX_H_
