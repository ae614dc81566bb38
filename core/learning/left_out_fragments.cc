#include "core/learning/left_out_fragments.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/search/corpus_classes.h"

namespace graphkin {
namespace {

using Entry = FeatureIndex::Entry;
using Indexes = std::vector<const FragmentIndex*>;

// How many graphs of each kind have a feature, by rising kind.
using Support = std::vector<std::pair<uint32_t, uint64_t>>;

// The graphs that count toward weights fall into kinds, within which it makes
// no difference which one is left out: the classes for gain, else a single one.
using Kinds = CorpusClasses;

Kinds KindsOf(const Corpus& corpus, Weighting weighting) {
  if (NeedsClasses(weighting)) return Kinds(corpus);
  Kinds kinds;
  kinds.sizes = {corpus.size()};
  for (const Corpus::Part& part : corpus.parts()) {
    auto& own = kinds.by_slot.emplace_back(part.segment->size(), Kinds::kNone);
    part.live->ForEach([&](size_t slot) { own[slot] = 0; });
  }
  return kinds;
}

size_t KindOf(const GraphRecord& graph, const Kinds& kinds) {
  return std::ranges::lower_bound(kinds.names, graph.class_name()) -
         kinds.names.begin();
}

// Far fewer supports than features are distinct, and each is weighed once.
struct Supports {
  std::vector<Support> distinct;
  std::vector<std::vector<uint32_t>> by_entry;  // By part; into distinct.
};

// `counts` has a zero for each kind, before and after.
Support CountSupport(Feature feature, const Indexes& indexes,
                     const Kinds& kinds, std::vector<uint64_t>& counts) {
  Support support;
  for (size_t part = 0; part < indexes.size(); ++part) {
    const Entry* entry = indexes[part]->features.Find(feature);
    if (entry == nullptr) continue;
    indexes[part]->features.ForEachSlot(*entry, [&](size_t slot) {
      const uint32_t kind = kinds.by_slot[part][slot];
      if (kind != Kinds::kNone && counts[kind]++ == 0) {
        support.emplace_back(kind, 0);
      }
    });
  }
  std::ranges::sort(support);
  for (auto& [kind, graphs] : support) graphs = std::exchange(counts[kind], 0);
  return support;
}

absl::StatusOr<Supports> CountSupports(const Indexes& indexes,
                                       const Kinds& kinds,
                                       const Context& context) {
  Supports supports;
  absl::flat_hash_map<Support, uint32_t> positions;
  std::vector<uint64_t> counts(kinds.sizes.size());
  for (const FragmentIndex* index : indexes) {
    std::vector<uint32_t>& own = supports.by_entry.emplace_back();
    for (const Entry& entry : index->features.entries()) {
      GK_RETURN_IF_ERROR(context.Check());
      const auto [found, is_new] = positions.try_emplace(
          CountSupport(entry.feature, indexes, kinds, counts),
          positions.size());
      if (is_new) supports.distinct.push_back(found->first);
      own.push_back(found->second);
    }
  }
  return supports;
}

// The corpus as it is weighed while a graph of one kind is left out.
class Reweighed {
 public:
  Reweighed(const Corpus& corpus, const Indexes& indexes, const Kinds& kinds,
            const Supports& supports, Weighting weighting, uint32_t kind)
      : corpus_(corpus), indexes_(indexes), supports_(supports) {
    std::vector<uint64_t> sizes = kinds.sizes;
    const uint64_t others = --sizes[kind];
    const Weigher weigher(weighting, corpus.size() - 1, std::move(sizes));
    // Where one of the two cases cannot arise, its weight is never felt.
    for (const Support& support : supports.distinct) {
      const auto own =
          std::ranges::find(support, kind, &Support::value_type::first);
      const uint64_t having = own == support.end() ? 0 : own->second;
      weights_.push_back(
          {having > 0 ? Weigh(weigher, support, kind) : 0,
           having <= others ? Weigh(weigher, support, Kinds::kNone) : 0});
    }
    for (size_t part = 0; part < indexes.size(); ++part) SumSlots(part);
  }

  SearchResult Nearest(const GraphRecord& graph,
                       std::span<const Feature> features,
                       std::span<const Bitset> voters, size_t k) const {
    std::vector<std::vector<Weights>> shared;  // By part and slot.
    shared.reserve(totals_.size());
    for (const auto& totals : totals_) shared.emplace_back(totals.size());
    Weight total = 0;
    for (const Feature feature : features) total += Share(feature, shared);

    Ranking ranking({.k = k, .excluded = &graph});
    for (size_t part = 0; part < voters.size(); ++part) {
      const Segment& segment = *corpus_.parts()[part].segment;
      voters[part].ForEach([&](size_t slot) {
        const auto [had, lacked] = shared[part][slot];
        const Overlap overlap{had, total, totals_[part][slot] - lacked + had};
        ranking.Offer({&segment.graph(slot), overlap.Score()});
      });
    }
    return SearchResult::Exactly(std::move(ranking).Finish());
  }

 private:
  // Of a feature that the graph left out had, and of one that it lacked.
  struct Weights {
    Weight had = 0;
    Weight lacked = 0;
  };

  static Weight Weigh(const Weigher& weigher, const Support& support,
                      uint32_t one_fewer_of) {
    std::vector<Weigher::ClassCount> counts;
    counts.reserve(support.size());
    uint64_t sum = 0;
    for (const auto& [kind, graphs] : support) {
      counts.push_back({kind, kind == one_fewer_of ? graphs - 1 : graphs});
      sum += counts.back().graphs;
    }
    return weigher.Weigh(sum, counts);
  }

  Weights WeightsOf(size_t part, const Entry& entry) const {
    const Entry* first = indexes_[part]->features.entries().data();
    return weights_[supports_.by_entry[part][&entry - first]];
  }

  void SumSlots(size_t part) {
    const FeatureIndex& index = indexes_[part]->features;
    Weight* totals = totals_.emplace_back(index.slots()).data();
    for (const Entry& entry : index.entries()) {
      const Weight weight = WeightsOf(part, entry).lacked;
      index.ForEachSlot(entry, [=](size_t slot) { totals[slot] += weight; });
    }
  }

  // Adds a feature of the graph left out to the slots that have it, and returns
  // its weight.
  Weight Share(Feature feature,
               std::vector<std::vector<Weights>>& shared) const {
    Weights weights;
    for (size_t part = 0; part < shared.size(); ++part) {
      const FeatureIndex& index = indexes_[part]->features;
      const Entry* entry = index.Find(feature);
      if (entry == nullptr) continue;
      weights = WeightsOf(part, *entry);
      index.ForEachSlot(*entry, [weights, own = shared[part].data()](size_t i) {
        own[i].had += weights.had;
        own[i].lacked += weights.lacked;
      });
    }
    return weights.had;
  }

  const Corpus& corpus_;
  const Indexes& indexes_;
  const Supports& supports_;
  std::vector<Weights> weights_;  // By distinct support.
  // By part and slot, as if the graph left out had no features.
  std::vector<std::vector<Weight>> totals_;
};

}  // namespace

absl::Status SearchLeavingOut(
    const Corpus& corpus, Weighting weighting,
    std::span<const GraphRecord* const> graphs, size_t k,
    const Context& context,
    absl::FunctionRef<void(size_t, const SearchResult&)> visit) {
  GK_ASSIGN_OR_RETURN(const Indexes indexes, corpus.FragmentIndexes(context));
  Filter filter;
  filter.needs_class = true;
  GK_ASSIGN_OR_RETURN(const auto voters, corpus.Select(filter, context));
  const Kinds kinds = KindsOf(corpus, weighting);
  GK_ASSIGN_OR_RETURN(const Supports supports,
                      CountSupports(indexes, kinds, context));
  std::vector<std::vector<size_t>> by_kind(kinds.sizes.size());
  for (size_t i = 0; i < graphs.size(); ++i) {
    by_kind[KindOf(*graphs[i], kinds)].push_back(i);
  }
  return context.ForEach(by_kind.size(), [&](size_t kind) {
    const std::vector<size_t>& own = by_kind[kind];
    if (own.empty()) return absl::OkStatus();
    const Reweighed rest(corpus, indexes, kinds, supports, weighting, kind);
    return context.ForEach(own.size(), [&](size_t i) -> absl::Status {
      const GraphRecord& graph = *graphs[own[i]];
      GK_ASSIGN_OR_RETURN(
          const auto features,
          FragmentFeatures(corpus.labels())
              .Of(graph.ToGraph(corpus.labels(), corpus.directed()), context));
      visit(own[i], rest.Nearest(graph, features, voters, k));
      return absl::OkStatus();
    });
  });
}

}  // namespace graphkin
