#include "core/search/property_cache.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/status.h"
#include "core/search/screen.h"
#include "core/subsumption/bit_matcher.h"

namespace graphkin {
namespace {

// What takes longer is mostly symmetry, which PropertyTester copes with better.
constexpr uint64_t kQuickPropertySteps = 2000;

std::string CacheKey(std::string_view content, bool directed,
                     const PropertyOptions& options) {
  const Relation relation = ForOperators(options.relation);
  const auto budget = std::bit_cast<std::array<char, 8>>(options.budget);
  std::string key(budget.begin(), budget.end());
  key += {static_cast<char>(directed), static_cast<char>(relation.chains),
          static_cast<char>(relation.identity)};
  return key += content;
}

bool HasAllLabels(const LabelTable& labels, const GraphRecord& graph) {
  bool has_all = true;
  graph.ForEachLabel([&](std::string_view text, uint32_t) {
    has_all &= labels.Find(text).has_value();
  });
  return has_all;
}

// Deep labels are likely to be rare. Counts from the segment would be better,
// but would make what is left undecided depend on past writes.
std::vector<uint64_t> Choices(const Graph& pattern, const LabelTable& labels) {
  std::vector<uint64_t> choices;
  for (const LabelId label : pattern.labels()) {
    choices.push_back(1 + 1024 / (1 + labels.Depth(label)));
  }
  return choices;
}

Bitset PassingScreen(const Graph& pattern, const LabelTable& labels,
                     Relation relation, const FeatureIndex& screen) {
  Bitset passed(screen.slots(), /*full=*/true);
  screen.KeepHavingAll(Screen(labels).OfPattern(pattern, relation), passed);
  screen.AddHaving(Screen::kUnscreened, passed);
  return passed;
}

// PatternSearch does not fit: there a flat "*" is a wildcard, and the answer is
// for one revision.
absl::StatusOr<SegmentSupport> FindSupport(const Property& property,
                                           const Corpus& corpus,
                                           const Segment& segment,
                                           const PropertyOptions& options,
                                           const Context& context) {
  const LabelTable& labels = corpus.labels();
  SegmentSupport support;
  // A label that the table lacks is not the ontology's, so covers only itself.
  if (!HasAllLabels(labels, property.graph)) return support;
  GK_ASSIGN_OR_RETURN(
      const MatchIndex* index,
      segment.Matching({labels, corpus.directed(), *corpus.stats()}, context));
  const Graph pattern = property.graph.ToGraph(labels, corpus.directed());
  const Relation relation = ForOperators(options.relation);
  std::optional<BitMatcher> quick;
  if (BitMatcher::Supports(pattern, relation)) {
    quick.emplace(pattern, LabelOrder(labels, LabelOrder::Star::kOrdinary),
                  relation, Choices(pattern, labels));
  }
  const uint64_t steps = std::min(kQuickPropertySteps, options.test_budget());
  const auto decide = [&](size_t slot) -> absl::Status {
    Verdict verdict = quick ? quick->Subsumes(index->BitGraph(slot), steps)
                            : Verdict::kUnknown;
    if (verdict == Verdict::kUnknown) {
      GK_RETURN_IF_ERROR(context.Check());
      const Graph graph =
          segment.graph(slot).ToGraph(labels, corpus.directed());
      GK_ASSIGN_OR_RETURN(
          verdict,
          PropertyTester(graph, labels, options, context).Test(pattern));
    }
    if (verdict == Verdict::kYes) support.subsumed.push_back(slot);
    if (verdict == Verdict::kUnknown) support.undecided.push_back(slot);
    return absl::OkStatus();
  };
  absl::Status status = context.Check();
  PassingScreen(pattern, labels, relation, index->screen)
      .ForEach([&](size_t slot) {
        if (status.ok()) status = decide(slot);
      });
  GK_RETURN_IF_ERROR(status);
  support.subsumed.shrink_to_fit();
  return support;
}

}  // namespace

size_t SegmentSupport::Bytes() const {
  return sizeof(*this) + sizeof(FeatureIndex::Slot) *
                             (subsumed.capacity() + undecided.capacity());
}

absl::StatusOr<std::shared_ptr<const PropertySet>> PropertyCache::Properties(
    const GraphRecord& graph, bool directed, const LabelTable& labels,
    const PropertyOptions& options, const Context& context) {
  return disintegrations_.Get(
      labels.ontology(), CacheKey(graph.Structure(), directed, options),
      context, [&] {
        return PropertiesOf(graph.ToGraph(labels, directed), labels, options,
                            context);
      });
}

absl::StatusOr<std::shared_ptr<const PropertySet>> PropertyCache::Properties(
    const Graph& graph, const LabelTable& labels,
    const PropertyOptions& options, const Context& context) {
  GK_ASSIGN_OR_RETURN(const GraphRecord record, AnonymousRecord(graph, labels));
  return Properties(record, graph.directed(), labels, options, context);
}

absl::StatusOr<std::shared_ptr<const SegmentSupport>> PropertyCache::Support(
    const Property& property, const Corpus& corpus, size_t part,
    const PropertyOptions& options, const Context& context) {
  const auto& segment = corpus.parts()[part].segment;
  return supports_.Get(
      segment, CacheKey(property.key, corpus.directed(), options), context,
      [&] {
        return FindSupport(property, corpus, *segment, options, context);
      });
}

}  // namespace graphkin
