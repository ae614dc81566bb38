#include "core/search/feature_counts.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/base/hash.h"
#include "core/base/status.h"
#include "core/search/corpus_classes.h"
#include "core/search/property_search.h"

namespace graphkin {
namespace {

constexpr size_t kFragmentsToARun = 4096;

// Counts one feature after another, class by class.
class RowCounter {
 public:
  // Each row with its class's number; the last is for graphs that have none.
  using Rows = std::vector<std::pair<uint32_t, ClassFeatures::Row>>;

  RowCounter(const Corpus& corpus, const CorpusClasses& classes, Rows& rows)
      : corpus_(corpus),
        classes_(classes),
        rows_(rows),
        open_(classes.names.size() + 1) {}

  void CountFragment(Feature feature,
                     std::span<const FragmentIndex* const> indexes) {
    for (size_t part = 0; part < indexes.size(); ++part) {
      const FeatureIndex& index = indexes[part]->features;
      const FeatureIndex::Entry* entry = index.Find(feature);
      if (entry == nullptr) continue;
      if (classes_.names.empty()) {
        Add(0, index.CountHaving(*entry, *corpus_.parts()[part].live), 0);
      } else {
        index.ForEachSlot(*entry,
                          [&](size_t slot) { AddAt(part, slot, true); });
      }
    }
    Close(feature);
  }

  absl::Status CountProperty(const Property& property,
                             const MeasureOptions& options,
                             const Context& context) {
    for (size_t part = 0; part < corpus_.parts().size(); ++part) {
      GK_ASSIGN_OR_RETURN(const auto found,
                          options.property_cache->Support(
                              property, corpus_, part,
                              {options.relation, options.budget}, context));
      for (const size_t slot : found->subsumed) AddAt(part, slot, true);
      for (const size_t slot : found->undecided) AddAt(part, slot, false);
    }
    Close(FeatureOf(property));
    return absl::OkStatus();
  }

 private:
  void AddAt(size_t part, size_t slot, bool decided) {
    if (!corpus_.parts()[part].live->Has(slot)) return;
    const auto none = static_cast<uint32_t>(classes_.names.size());
    Add(none == 0 ? 0 : std::min(classes_.by_slot[part][slot], none),
        decided ? 1 : 0, decided ? 0 : 1);
  }

  void Add(uint32_t number, uint64_t having, uint64_t undecided) {
    if (having + undecided == 0) return;
    ClassFeatures::Row& row = open_[number];
    if (row.having + row.undecided == 0) seen_.push_back(number);
    row.having += having;
    row.undecided += undecided;
  }

  void Close(Feature feature) {
    for (const uint32_t number : seen_) {
      open_[number].feature = feature;
      rows_.emplace_back(number, std::exchange(open_[number], {}));
    }
    seen_.clear();
  }

  const Corpus& corpus_;
  const CorpusClasses& classes_;
  Rows& rows_;
  std::vector<ClassFeatures::Row> open_;  // By class number.
  std::vector<uint32_t> seen_;            // Those of open_ that are not zero.
};

FeatureCounts GatherRows(const Corpus& corpus, const CorpusClasses& classes,
                         std::vector<RowCounter::Rows> runs) {
  FeatureCounts counts;
  std::vector<ClassFeatures*> by_number;
  uint64_t without_class = corpus.size();
  for (size_t i = 0; i < classes.names.size(); ++i) {
    by_number.push_back(&counts[std::string(classes.names[i])]);
    by_number.back()->graphs = classes.sizes[i];
    without_class -= classes.sizes[i];
  }
  by_number.push_back(&counts[""]);
  by_number.back()->graphs = without_class;
  for (RowCounter::Rows& run : runs) {
    for (const auto& [number, row] : std::exchange(run, {})) {
      by_number[number]->rows.push_back(row);
    }
  }
  return counts;
}

}  // namespace

Feature FeatureOf(const Property& property) { return HashText(property.key); }

void FeatureList::Normalize() {
  std::ranges::sort(fragments);
  fragments.erase(std::ranges::unique(fragments).begin(), fragments.end());
  std::ranges::sort(properties, {}, FeatureOf);
  properties.erase(std::ranges::unique(properties, {}, FeatureOf).begin(),
                   properties.end());
}

absl::StatusOr<FeatureList> FeaturesOf(const Corpus& corpus,
                                       const MeasureOptions& options,
                                       const Context& context) {
  FeatureList list;
  if (options.measure == Measure::kProperties) {
    GK_ASSIGN_OR_RETURN(
        const PropertySearch search,
        PropertySearch::Create(corpus, {}, Weighting::kNone,
                               {options.relation, options.budget},
                               *options.property_cache, context));
    for (const Property* property : search.properties()) {
      list.properties.push_back(*property);
    }
  } else {
    GK_ASSIGN_OR_RETURN(const auto indexes, corpus.FragmentIndexes(context));
    for (size_t part = 0; part < indexes.size(); ++part) {
      const FeatureIndex& index = indexes[part]->features;
      for (const FeatureIndex::Entry& entry : index.entries()) {
        if (index.CountHaving(entry, *corpus.parts()[part].live) > 0) {
          list.fragments.push_back(entry.feature);
        }
      }
    }
  }
  list.Normalize();
  return list;
}

absl::StatusOr<FeatureList> FeaturesOf(std::span<const Graph> graphs,
                                       const LabelTable& labels,
                                       const MeasureOptions& options,
                                       const Context& context) {
  std::vector<FeatureList> each(graphs.size());
  GK_RETURN_IF_ERROR(
      context.ForEach(graphs.size(), [&](size_t i) -> absl::Status {
        if (options.measure == Measure::kFragments) {
          GK_ASSIGN_OR_RETURN(each[i].fragments,
                              FragmentFeatures(labels).Of(graphs[i], context));
          return absl::OkStatus();
        }
        GK_ASSIGN_OR_RETURN(const auto set,
                            options.property_cache->Properties(
                                graphs[i], labels,
                                {options.relation, options.budget}, context));
        each[i].properties = set->properties;
        return absl::OkStatus();
      }));
  FeatureList list;
  for (FeatureList& one : each) {
    std::ranges::copy(one.fragments, std::back_inserter(list.fragments));
    std::ranges::move(one.properties, std::back_inserter(list.properties));
  }
  list.Normalize();
  return list;
}

absl::StatusOr<FeatureCounts> CountFeatures(const Corpus& corpus,
                                            const FeatureList& features,
                                            const MeasureOptions& options,
                                            const Context& context) {
  const CorpusClasses classes =
      NeedsClasses(options.weighting) ? CorpusClasses(corpus) : CorpusClasses();
  std::vector<RowCounter::Rows> runs;
  if (options.measure == Measure::kProperties) {
    runs.resize(features.properties.size());
    GK_RETURN_IF_ERROR(context.ForEach(runs.size(), [&](size_t i) {
      return RowCounter(corpus, classes, runs[i])
          .CountProperty(features.properties[i], options, context);
    }));
  } else {
    GK_ASSIGN_OR_RETURN(const auto indexes, corpus.FragmentIndexes(context));
    const std::vector<Feature>& fragments = features.fragments;
    runs.resize(fragments.size() / kFragmentsToARun + 1);
    GK_RETURN_IF_ERROR(context.ForEachRun(
        fragments.size(), kFragmentsToARun, [&](size_t i, size_t end) {
          RowCounter counter(corpus, classes, runs[i / kFragmentsToARun]);
          for (; i < end; ++i) counter.CountFragment(fragments[i], indexes);
          return absl::OkStatus();
        }));
  }
  return GatherRows(corpus, classes, std::move(runs));
}

}  // namespace graphkin
