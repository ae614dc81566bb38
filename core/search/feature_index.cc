#include "core/search/feature_index.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"

namespace graphkin {
namespace {

// A row of bits is quicker to scan than a list once this share of the slots has
// the feature, though at that point it is eight times as large.
constexpr size_t kSlotsPerDenseMember = 128;
constexpr size_t kMinDenseMembers = 8;

// Slots are listed in parallel, a wave at a time, to bound the memory in use.
constexpr size_t kWave = 2048;
constexpr size_t kRun = 32;

}  // namespace

class FeatureIndex::Builder {
 public:
  explicit Builder(size_t slots) {
    index_.slots_ = slots;
    index_.dense_from_ =
        std::max(kMinDenseMembers, slots / kSlotsPerDenseMember);
  }

  absl::Status AddSlot(std::span<const Feature> features) {
    members_ += features.size();
    if (members_ > std::numeric_limits<uint32_t>::max()) {
      return absl::ResourceExhaustedError(
          "the graphs have too many features to index");
    }
    std::vector<uint32_t>& own = numbers_by_slot_.emplace_back();
    own.reserve(features.size());
    for (const Feature feature : features) {
      const auto [entry, is_new] = numbers_.try_emplace(feature, found_.size());
      if (is_new) found_.push_back({feature, 0, 0});
      ++found_[entry->second].count;
      own.push_back(entry->second);
    }
    return absl::OkStatus();
  }

  FeatureIndex Finish() && {
    numbers_ = {};
    LayOut();
    Fill();
    SortEntries();
    return std::move(index_);
  }

 private:
  // Leaves each list's `at` at its end, for Fill to move back.
  void LayOut() {
    std::vector<Entry*> dense;
    uint32_t listed = 0;
    for (Entry& entry : found_) {
      if (index_.IsDense(entry)) {
        dense.push_back(&entry);
      } else {
        listed += entry.count;
        entry.at = listed;
      }
    }
    std::ranges::sort(dense, std::greater(), &Entry::count);
    for (Entry* entry : dense) entry->at = index_.rows_per_tile_++;
    index_.rows_.resize(index_.tiles() * dense.size());
    index_.lists_.resize(listed);
  }

  void Fill() {
    for (size_t slot = index_.slots_; slot-- > 0;) {
      const size_t first_row = slot / kTileSize * index_.rows_per_tile_;
      for (const uint32_t number : std::exchange(numbers_by_slot_[slot], {})) {
        Entry& entry = found_[number];
        if (index_.IsDense(entry)) {
          index_.rows_[first_row + entry.at].words[slot % kTileSize / 64] |=
              uint64_t{1} << (slot % 64);
        } else {
          index_.lists_[--entry.at] = slot;
        }
      }
    }
  }

  void SortEntries() {
    std::ranges::sort(found_, {}, &Entry::feature);
    index_.entries_.assign(found_.begin(), found_.end());
    const int bits = static_cast<int>(std::bit_width(found_.size() / 2 + 1));
    index_.bucket_shift_ = 64 - bits;
    std::vector<uint32_t>& buckets = index_.buckets_;
    buckets.resize((size_t{1} << bits) + 1);
    for (const Entry& entry : found_) {
      ++buckets[(entry.feature >> index_.bucket_shift_) + 1];
    }
    std::partial_sum(buckets.begin(), buckets.end(), buckets.begin());
  }

  FeatureIndex index_;
  std::vector<Entry> found_;  // By number, in the order of first sight.
  absl::flat_hash_map<Feature, uint32_t> numbers_;
  std::vector<std::vector<uint32_t>> numbers_by_slot_;
  size_t members_ = 0;
};

absl::StatusOr<FeatureIndex> FeatureIndex::Build(size_t slots, Lister lister,
                                                 const Context& context) {
  Builder builder(slots);
  for (size_t first = 0; first < slots; first += kWave) {
    std::vector<std::vector<Feature>> lists(std::min(kWave, slots - first));
    GK_RETURN_IF_ERROR(
        context.ForEachRun(lists.size(), kRun, [&](size_t begin, size_t end) {
          return lister(first + begin,
                        std::span(lists).subspan(begin, end - begin));
        }));
    for (const auto& list : lists) GK_RETURN_IF_ERROR(builder.AddSlot(list));
  }
  return std::move(builder).Finish();
}

void FeatureIndex::AddHaving(Feature feature, Bitset& set) const {
  if (const Entry* entry = Find(feature)) {
    ForEachSlot(*entry, [&](size_t slot) { set.Add(slot); });
  }
}

void FeatureIndex::KeepHavingAll(std::span<const Feature> features,
                                 Bitset& set) const {
  std::vector<const Entry*> entries;
  for (const Feature feature : features) {
    const Entry* entry = Find(feature);
    if (entry == nullptr) {
      std::ranges::fill(set.words(), 0);
      return;
    }
    if (entry->count < slots_) entries.push_back(entry);
  }
  std::ranges::sort(entries, {}, &Entry::count);
  auto next = entries.begin();
  for (; next != entries.end() && !IsDense(**next); ++next) {
    Bitset having(slots_);
    for (const size_t slot : List(**next)) having.Add(slot);
    set.Intersect(having);
  }
  const std::span<uint64_t> words = set.words();
  for (size_t tile = 0; tile < tiles(); ++tile) {
    const size_t first = tile * kTileWords;
    const size_t size = std::min(kTileWords, words.size() - first);
    TileRow kept = {};
    std::copy_n(&words[first], size, kept.words.begin());
    uint64_t any = 1;
    for (auto entry = next; entry != entries.end() && any != 0; ++entry) {
      const TileRow& row = Rows(tile)[(*entry)->at];
      any = 0;
      for (size_t w = 0; w < kTileWords; ++w) {
        any |= kept.words[w] &= row.words[w];
      }
    }
    std::copy_n(kept.words.begin(), size, &words[first]);
  }
}

size_t FeatureIndex::CountHaving(const Entry& entry, const Bitset& set) const {
  if (!IsDense(entry)) {
    return std::ranges::count_if(List(entry),
                                 [&](Slot slot) { return set.Has(slot); });
  }
  // Counts those that are missing from `set`, which mostly lacks few.
  size_t count = entry.count;
  for (size_t w = 0; w < set.words().size(); ++w) {
    if (const uint64_t absent = ~set.words()[w]; absent != 0) {
      count -= std::popcount(Word(entry, w) & absent);
    }
  }
  return count;
}

}  // namespace graphkin
