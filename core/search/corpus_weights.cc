#include "core/search/corpus_weights.h"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "core/search/corpus.h"
#include "core/search/corpus_classes.h"

namespace graphkin {
namespace {

using Entry = FeatureIndex::Entry;

// Features are weighed in parallel, split by their top bits.
constexpr int kRangeBits = 6;

// Counts the graphs that have one feature, over all parts.
class Support {
 public:
  Support(const Corpus& corpus, const CorpusClasses& classes)
      : corpus_(corpus), classes_(classes), in_class_(classes.sizes.size()) {}

  void Add(size_t part, const FeatureIndex& index, const Entry& entry) {
    if (in_class_.empty()) {
      graphs_ += index.CountHaving(entry, *corpus_.parts()[part].live);
      return;
    }
    index.ForEachSlot(entry, [&](size_t slot) {
      const uint32_t number = classes_.by_slot[part][slot];
      if (number != CorpusClasses::kNone && in_class_[number]++ == 0) {
        seen_.push_back({number, 0});
      }
    });
  }

  // Also starts the count for the next feature.
  Weight Weigh(const Weigher& weigher) {
    std::ranges::sort(seen_, {}, &Weigher::ClassCount::class_number);
    for (auto& [number, graphs] : seen_) {
      graphs = std::exchange(in_class_[number], 0);
    }
    const Weight weight = weigher.Weigh(std::exchange(graphs_, 0), seen_);
    seen_.clear();
    return weight;
  }

 private:
  const Corpus& corpus_;
  const CorpusClasses& classes_;
  uint64_t graphs_ = 0;
  std::vector<uint64_t> in_class_;
  std::vector<Weigher::ClassCount> seen_;
};

// Merges the sorted entries of all parts within one range of features.
void WeighRange(uint64_t range, std::span<const FragmentIndex* const> indexes,
                const Weigher& weigher, Support support,
                std::vector<std::vector<Weight>>& by_entry) {
  std::vector<std::span<const Entry>> rest;
  for (const FragmentIndex* index : indexes) {
    rest.emplace_back(std::ranges::equal_range(
        index->features.entries(), range, {},
        [](const Entry& entry) { return entry.feature >> (64 - kRangeBits); }));
  }
  std::vector<size_t> having;  // The parts whose next feature is the least.
  while (true) {
    having.clear();
    Feature least = std::numeric_limits<Feature>::max();
    for (size_t part = 0; part < rest.size(); ++part) {
      if (rest[part].empty() || rest[part][0].feature > least) continue;
      if (rest[part][0].feature < least) having.clear();
      least = rest[part][0].feature;
      having.push_back(part);
    }
    if (having.empty()) return;
    for (const size_t part : having) {
      support.Add(part, indexes[part]->features, rest[part][0]);
    }
    const Weight weight = support.Weigh(weigher);
    for (const size_t part : having) {
      const Entry* first = indexes[part]->features.entries().data();
      by_entry[part][rest[part].data() - first] = weight;
      rest[part] = rest[part].subspan(1);
    }
  }
}

}  // namespace

absl::StatusOr<CorpusWeights> CorpusWeights::Compute(const Corpus& corpus,
                                                     Weighting weighting,
                                                     const Context& context) {
  CorpusWeights weights;
  weights.weighting_ = weighting;
  GK_ASSIGN_OR_RETURN(weights.indexes_, corpus.FragmentIndexes(context));
  if (!weights.uniform()) {
    GK_ASSIGN_OR_RETURN(auto by_entry, weights.WeighEntries(corpus, context));
    GK_RETURN_IF_ERROR(weights.MakeTables(std::move(by_entry), context));
  }
  return weights;
}

absl::StatusOr<CorpusWeights> CorpusWeights::Given(const Corpus& corpus,
                                                   Weighting weighting,
                                                   WeightOf weight,
                                                   Weight unseen,
                                                   const Context& context) {
  CorpusWeights weights;
  weights.weighting_ = weighting;
  weights.unseen_ = unseen;
  GK_ASSIGN_OR_RETURN(weights.indexes_, corpus.FragmentIndexes(context));
  ByEntry by_entry(weights.indexes_.size());
  GK_RETURN_IF_ERROR(context.ForEach(by_entry.size(), [&](size_t part) {
    const auto entries = weights.Index(part).entries();
    by_entry[part].reserve(entries.size());
    for (const Entry& entry : entries) {
      by_entry[part].push_back(weight(entry.feature));
    }
    return absl::OkStatus();
  }));
  GK_RETURN_IF_ERROR(weights.MakeTables(std::move(by_entry), context));
  return weights;
}

CorpusWeights CorpusWeights::Overlaid(Overlay overlay) const {
  CorpusWeights weights = *this;
  weights.overlay_ = std::move(overlay);
  return weights;
}

absl::StatusOr<CorpusWeights::ByEntry> CorpusWeights::WeighEntries(
    const Corpus& corpus, const Context& context) {
  const CorpusClasses classes =
      NeedsClasses(weighting_) ? CorpusClasses(corpus) : CorpusClasses();
  GK_RETURN_IF_ERROR(CheckEnoughClasses(classes.sizes, weighting_));
  const Weigher weigher(weighting_, corpus.size(), classes.sizes);
  unseen_ = weigher.Weigh(0, {});
  ByEntry by_entry;
  for (const FragmentIndex* index : indexes_) {
    by_entry.emplace_back(index->features.entries().size());
  }
  GK_RETURN_IF_ERROR(
      context.ForEach(size_t{1} << kRangeBits, [&](size_t range) {
        WeighRange(range, indexes_, weigher, Support(corpus, classes),
                   by_entry);
        return absl::OkStatus();
      }));
  return by_entry;
}

absl::Status CorpusWeights::MakeTables(ByEntry by_entry,
                                       const Context& context) {
  std::vector<std::vector<Weight>> sums(indexes_.size());
  GK_RETURN_IF_ERROR(context.ForEach(sums.size(), [&](size_t part) {
    const FeatureIndex& index = Index(part);
    sums[part].resize(index.slots());
    for (size_t i = 0; i < index.entries().size(); ++i) {
      index.ForEachSlot(index.entries()[i],
                        [sum = sums[part].data(), weight = by_entry[part][i]](
                            size_t slot) { sum[slot] += weight; });
    }
    return absl::OkStatus();
  }));
  Tables tables{std::move(by_entry), {}};
  for (auto& own : sums) tables.totals.emplace_back(std::move(own));
  tables_ = std::make_shared<const Tables>(std::move(tables));
  return absl::OkStatus();
}

size_t CorpusWeights::Bytes() const {
  if (uniform()) return 0;
  size_t bytes = 0;
  for (const auto& weights : tables_->by_entry) bytes += BytesOf(weights);
  for (const SlotTotals& totals : tables_->totals) bytes += totals.Bytes();
  return bytes;
}

Weight CorpusWeights::Of(Feature feature) const {
  if (uniform()) return 1;
  if (overlay_) {
    if (const auto weight = overlay_(feature)) return *weight;
  }
  for (size_t part = 0; part < indexes_.size(); ++part) {
    if (const Entry* entry = Index(part).Find(feature)) {
      return tables_->by_entry[part][entry - Index(part).entries().data()];
    }
  }
  return unseen_;
}

}  // namespace graphkin
