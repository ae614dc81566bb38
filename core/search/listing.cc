#include "core/search/listing.h"

#include <algorithm>
#include <atomic>
#include <span>
#include <string_view>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "core/base/budget.h"
#include "core/base/status.h"
#include "core/search/corpus_classes.h"
#include "core/search/property_search.h"
#include "core/similarity/fragment_text.h"
#include "core/similarity/property_text.h"

namespace graphkin {
namespace {

// `Id` breaks ties, and so must not depend on the dataset's order.
template <typename Id>
struct Ranked {
  Weight weight;
  uint64_t support;
  Id id;
  const Property* property = nullptr;
};

template <typename Id>
std::span<const Ranked<Id>> Page(std::vector<Ranked<Id>>& all,
                                 const ListingOptions& options) {
  const size_t begin = std::min(options.offset, all.size());
  const size_t size = std::min(options.limit, all.size() - begin);
  std::ranges::partial_sort(
      all, all.begin() + begin + size, {}, [](const Ranked<Id>& one) {
        return std::tuple(~one.weight, ~one.support, one.id);
      });
  return std::span(all).subspan(begin, size);
}

void SetSupport(const GraphCount& count, const CorpusClasses& classes,
                ListedFeature& listed) {
  listed.support = count.graphs;
  for (const auto [number, graphs] : count.by_class) {
    listed.support_by_class.emplace_back(classes.names[number], graphs);
  }
}

// An index knows a feature only by its hash, so this looks for it in a graph.
absl::Status Describe(Feature feature, const Graph& graph,
                      const LabelTable& labels, const Context& context,
                      ListedFeature& listed) {
  Budget budget(Budget::kUnlimited, context.cancellation);
  absl::flat_hash_map<uint64_t, uint64_t> copies;
  FragmentWalker(labels).Walk(graph, budget, [&](const FragmentCopy& copy) {
    const uint64_t count = ++copies[copy.hash];
    if (AtLeast(count, copy.hash) != feature) return;
    listed.text = FragmentText(Oriented(copy, graph, labels), graph, labels);
    listed.copies = count;
  });
  return budget.status();
}

absl::StatusOr<ListedFeature> ListFragment(Feature feature,
                                           const Corpus& corpus,
                                           const CorpusClasses& classes,
                                           const CorpusWeights& weights,
                                           const Context& context) {
  GraphCount count;
  const GraphRecord* example = nullptr;
  for (size_t part = 0; part < corpus.parts().size(); ++part) {
    const auto* entry = weights.Index(part).Find(feature);
    if (entry == nullptr) continue;
    weights.Index(part).ForEachSlot(*entry, [&](size_t slot) {
      count.Add(corpus, classes, part, slot);
      example = &corpus.parts()[part].segment->graph(slot);
    });
  }
  ListedFeature listed;
  listed.weight = {weights.Of(feature), weights.Of(feature)};
  SetSupport(count, classes, listed);
  const Graph graph = example->ToGraph(corpus.labels(), corpus.directed());
  GK_RETURN_IF_ERROR(
      Describe(feature, graph, corpus.labels(), context, listed));
  return listed;
}

absl::StatusOr<std::vector<Ranked<Feature>>> RankFragments(
    const Corpus& corpus, const CorpusWeights& weights,
    const Context& context) {
  absl::flat_hash_map<Feature, uint64_t> supports;
  for (size_t part = 0; part < corpus.parts().size(); ++part) {
    GK_RETURN_IF_ERROR(context.Check());
    const FeatureIndex& index = weights.Index(part);
    for (const FeatureIndex::Entry& entry : index.entries()) {
      const size_t live = index.CountHaving(entry, *corpus.parts()[part].live);
      if (live > 0) supports[entry.feature] += live;
    }
  }
  std::vector<Ranked<Feature>> all;
  all.reserve(supports.size());
  for (const auto& [feature, support] : supports) {
    all.push_back({weights.Of(feature), support, feature});
  }
  return all;
}

absl::StatusOr<ListedFeature> ListProperty(const Property& property,
                                           const Corpus& corpus,
                                           const PropertyWeights& weights,
                                           const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto support, weights.SupportOf(property, context));
  ListedFeature listed;
  listed.text =
      PropertyText(property.graph.ToGraph(corpus.labels(), corpus.directed()),
                   corpus.labels());
  listed.graph = property.graph;
  listed.weight = weights.WeightOf(support);
  listed.undecided = support.undecided;
  SetSupport(support.subsumed, weights.classes(), listed);
  return listed;
}

}  // namespace

absl::StatusOr<Listing> ListProperties(const Corpus& corpus,
                                       const ListingOptions& options,
                                       const PropertyOptions& property_options,
                                       PropertyCache& cache,
                                       const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto search,
                      PropertySearch::Create(corpus, {}, options.weighting,
                                             property_options, cache, context));
  const PropertyWeights& weights = search.weights();
  std::vector<Ranked<std::string_view>> all(search.properties().size());
  std::atomic<bool> decided = true;
  GK_RETURN_IF_ERROR(context.ForEach(all.size(), [&](size_t i) -> absl::Status {
    const Property& property = *search.properties()[i];
    GK_ASSIGN_OR_RETURN(const auto support,
                        weights.SupportOf(property, context));
    if (support.undecided > 0) decided = false;
    all[i] = {weights.WeightOf(support).least, support.subsumed.graphs,
              property.key, &property};
    return absl::OkStatus();
  }));
  Listing listing{{}, all.size(), decided && search.inexact_graphs() == 0};
  for (const auto& ranked : Page(all, options)) {
    GK_ASSIGN_OR_RETURN(
        listing.features.emplace_back(),
        ListProperty(*ranked.property, corpus, weights, context));
  }
  return listing;
}

absl::StatusOr<Listing> ListFragments(const Corpus& corpus,
                                      const ListingOptions& options,
                                      const Context& context) {
  GK_ASSIGN_OR_RETURN(const CorpusWeights* weights,
                      corpus.Weights(options.weighting, context));
  GK_ASSIGN_OR_RETURN(auto all, RankFragments(corpus, *weights, context));
  const CorpusClasses classes(corpus);
  Listing listing{{}, all.size()};
  for (const auto& ranked : Page(all, options)) {
    GK_RETURN_IF_ERROR(context.Check());
    GK_ASSIGN_OR_RETURN(
        listing.features.emplace_back(),
        ListFragment(ranked.id, corpus, classes, *weights, context));
  }
  return listing;
}

}  // namespace graphkin
