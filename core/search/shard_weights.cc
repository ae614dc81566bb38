#include "core/search/shard_weights.h"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "core/base/hash.h"
#include "core/base/status.h"
#include "core/search/corpus_classes.h"
#include "core/search/property_weights.h"

namespace graphkin {
namespace {

// Far more than any dataset has, and too few for a sum to overflow.
constexpr uint64_t kMaxGraphsInShards = uint64_t{1} << 48;

uint64_t HashOfOptions(const MeasureOptions& options) {
  return HashOf(options.budget, static_cast<uint8_t>(options.measure),
                static_cast<uint8_t>(options.weighting),
                static_cast<uint8_t>(options.relation.chains),
                options.relation.identity);
}

// The rows of all classes in one list, with the classes numbered as a corpus
// that held all graphs would number them.
struct CountedRows {
  struct Row : ClassFeatures::Row {
    uint32_t class_number;
  };

  static absl::StatusOr<CountedRows> From(FeatureCounts counts) {
    CountedRows all;
    for (auto& [name, of_class] : counts) {
      if (of_class.graphs > kMaxGraphsInShards - all.graphs) {
        return InvalidArgument("the counts are of too many graphs");
      }
      if (of_class.graphs == 0 && of_class.rows.empty()) continue;
      all.graphs += of_class.graphs;
      all.sizes_hash = HashOf(all.sizes_hash, HashText(name), of_class.graphs);
      const auto number = name.empty()
                              ? CorpusClasses::kNone
                              : static_cast<uint32_t>(all.class_sizes.size());
      if (name.empty()) {
        all.without_class = of_class.graphs;
      } else {
        all.class_sizes.push_back(of_class.graphs);
      }
      for (const auto& row : std::exchange(of_class.rows, {})) {
        all.rows.push_back({row, number});
      }
    }
    std::ranges::sort(all.rows, {}, [](const Row& row) {
      return std::tuple(row.feature, row.class_number);
    });
    return all;
  }

  // Adds up the rows of the feature at `next`, and moves past them.
  absl::Status Sum(size_t& next, PropertySupport& support) const {
    auto& [having, by_class] = support.subsumed;
    having = support.undecided = 0;
    by_class.clear();
    const size_t first = next;
    uint64_t room = 0;  // The graphs of the class that are not yet counted.
    for (; next < rows.size() && rows[next].feature == rows[first].feature;
         ++next) {
      const Row& row = rows[next];
      const uint32_t number = row.class_number;
      const bool has_class = number != CorpusClasses::kNone;
      if (next == first || number != rows[next - 1].class_number) {
        room = has_class ? class_sizes[number] : without_class;
        if (has_class) by_class.push_back({number, 0});
      }
      if (row.having > room || row.undecided > room - row.having) {
        return InvalidArgument(
            "the counts give a feature to more graphs than there are");
      }
      room -= row.having + row.undecided;
      having += row.having;
      support.undecided += row.undecided;
      if (has_class) by_class.back().graphs += row.having;
    }
    return absl::OkStatus();
  }

  uint64_t graphs = 0;
  uint64_t without_class = 0;
  std::vector<uint64_t> class_sizes;
  uint64_t sizes_hash = 0;
  std::vector<Row> rows;  // By feature, and then by class.
};

}  // namespace

// Weights by feature.
class ShardWeights::Table {
 public:
  static absl::StatusOr<Table> From(FeatureCounts counts, Weighting weighting) {
    GK_ASSIGN_OR_RETURN(const auto all, CountedRows::From(std::move(counts)));
    GK_RETURN_IF_ERROR(CheckEnoughClasses(all.class_sizes, weighting));
    const SupportWeigher weigher(weighting, all.graphs, all.class_sizes);
    Table table;
    table.sizes_hash_ = all.sizes_hash;
    table.unseen_ = weigher.Weigh({});
    table.most_ = weigher.most();
    PropertySupport support;
    for (size_t next = 0; next < all.rows.size();) {
      const Feature feature = all.rows[next].feature;
      GK_RETURN_IF_ERROR(all.Sum(next, support));
      table.entries_.push_back({feature, weigher.Weigh(support)});
    }
    return table;
  }

  // Null if the feature was not counted.
  const WeightRange* Find(Feature feature) const {
    const auto found =
        std::ranges::lower_bound(entries_, feature, {}, &Entry::feature);
    return found != entries_.end() && found->feature == feature ? &found->weight
                                                                : nullptr;
  }

  WeightRange Of(Feature feature) const {
    const WeightRange* found = Find(feature);
    return found == nullptr ? unseen_ : *found;
  }

  // Drops all but `features`, which are sorted. Fails if one is missing.
  absl::Status KeepOnly(std::span<const Feature> features) {
    std::erase_if(entries_, [&](const Entry& entry) {
      return !std::ranges::binary_search(features, entry.feature);
    });
    entries_.shrink_to_fit();
    if (entries_.size() == features.size()) return absl::OkStatus();
    return FailedPrecondition(
        "the counts lack {} of its {} features; were they taken at another "
        "revision, or under another similarity?",
        features.size() - entries_.size(), features.size());
  }

  uint64_t Hash() const {
    uint64_t hash = sizes_hash_;
    for (const auto& [feature, weight] : entries_) {
      hash = HashOf(hash, feature, weight.least, weight.most);
    }
    return hash;
  }

  uint64_t sizes_hash() const { return sizes_hash_; }
  Weight unseen() const { return unseen_.least; }
  Weight most() const { return most_; }

 private:
  struct Entry {
    Feature feature;
    WeightRange weight;
  };

  uint64_t sizes_hash_ = 0;
  WeightRange unseen_;
  Weight most_ = 1;
  std::vector<Entry> entries_;  // Sorted.
};

absl::StatusOr<ShardWeights> ShardWeights::Create(const Corpus& corpus,
                                                  const MeasureOptions& options,
                                                  FeatureCounts counts,
                                                  const Context& context) {
  GK_ASSIGN_OR_RETURN(Table table,
                      Table::From(std::move(counts), options.weighting));
  GK_ASSIGN_OR_RETURN(FeatureList own, FeaturesOf(corpus, options, context));
  std::vector<Feature> features = std::move(own.fragments);
  for (const Property& property : own.properties) {
    features.push_back(FeatureOf(property));
  }
  GK_RETURN_IF_ERROR(table.KeepOnly(features));

  ShardWeights weights;
  weights.weighting_ = options.weighting;
  weights.options_hash_ = HashOfOptions(options);
  weights.digest_ = HashOf(weights.options_hash_, table.Hash());
  if (options.measure == Measure::kFragments) {
    GK_ASSIGN_OR_RETURN(
        weights.fragments_,
        CorpusWeights::Given(
            corpus, options.weighting,
            [&](Feature feature) { return table.Of(feature).least; },
            table.unseen(), context));
    GK_RETURN_IF_ERROR(table.KeepOnly({}));
  }
  weights.own_ = std::make_shared<Table>(std::move(table));
  return weights;
}

absl::Status ShardWeights::CheckIsFor(const MeasureOptions& options) const {
  if (HashOfOptions(options) == options_hash_) return absl::OkStatus();
  return InvalidArgument("the digest is for another similarity");
}

absl::StatusOr<ShardWeights> ShardWeights::ForQueries(
    FeatureCounts counts) const {
  auto table = Table::From(std::move(counts), weighting_);
  if (absl::IsInvalidArgument(table.status())) return table.status();
  if (!table.ok() || table->sizes_hash() != own_->sizes_hash()) {
    return InvalidArgument(
        "the queries must be counted over the same graphs as the digest: once "
        "on every shard");
  }
  ShardWeights weights = *this;
  weights.queries_ = std::make_shared<Table>(*std::move(table));
  if (fragments_) {
    weights.fragments_ = fragments_->Overlaid(
        [queries = weights.queries_](Feature feature) -> std::optional<Weight> {
          const WeightRange* found = queries->Find(feature);
          if (found == nullptr) return std::nullopt;
          return found->least;
        });
  }
  return weights;
}

absl::StatusOr<WeightRange> ShardWeights::Weigh(
    const Property& property, const Context& /*context*/) const {
  const Feature feature = FeatureOf(property);
  const WeightRange* found = queries_ ? queries_->Find(feature) : nullptr;
  return found == nullptr ? own_->Of(feature) : *found;
}

Weight ShardWeights::most() const { return own_->most(); }

}  // namespace graphkin
