#include "core/search/pattern_search.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/search/screen.h"
#include "core/subsumption/bit_matcher.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

// About as long as the general matcher takes on a hard molecule.
constexpr uint64_t kQuickSteps = 20'000;
constexpr size_t kQuickRun = 4096;

// Matching a small graph takes about as long as fetching it from memory.
constexpr size_t kFetchAhead = 3;

void Prefetch(std::span<const uint64_t> words) {
  constexpr size_t kWordsInALine = 8;
  constexpr size_t kMaxWords = 20 * kWordsInALine;
  for (size_t i = 0; i < std::min(words.size(), kMaxWords);
       i += kWordsInALine) {
    __builtin_prefetch(&words[i]);
  }
}

std::span<const uint64_t> WordsOf(const MatchIndex& index, size_t slot) {
  const bool last = slot + 1 == index.starts.size();
  return {index.BitGraph(slot),
          (last ? index.words.size() : index.starts[slot + 1]) -
              index.starts[slot]};
}

}  // namespace

struct PatternSearch::Candidate {
  const GraphRecord* record;
  std::span<const uint64_t> bit_graph;
  Verdict verdict = Verdict::kUnknown;
};

absl::StatusOr<PatternSearch> PatternSearch::Create(const Corpus& corpus,
                                                    const Filter& filter,
                                                    const Context& context) {
  GK_ASSIGN_OR_RETURN(auto indexes, corpus.MatchIndexes(context));
  GK_ASSIGN_OR_RETURN(auto chosen, corpus.Select(filter, context));
  return PatternSearch(corpus, std::move(indexes), std::move(chosen));
}

absl::StatusOr<PatternSearch> PatternSearch::WithoutIndex(
    const Corpus& corpus, const Filter& filter, const Context& context) {
  GK_ASSIGN_OR_RETURN(auto chosen, corpus.Select(filter, context));
  return PatternSearch(corpus, {}, std::move(chosen));
}

Matches PatternSearch::AllChosen() const {
  Matches matches;
  for (size_t part = 0; part < chosen_.size(); ++part) {
    const Segment& segment = *corpus_->parts()[part].segment;
    chosen_[part].ForEach(
        [&](size_t slot) { matches.subsumed.push_back(&segment.graph(slot)); });
  }
  return matches;
}

std::vector<PatternSearch::Candidate> PatternSearch::Candidates(
    const Graph& pattern, const LabelTable& labels, Relation relation) const {
  const auto needed = Screen(labels).OfPattern(pattern, relation);
  std::vector<Candidate> candidates;
  for (size_t part = 0; part < indexes_.size(); ++part) {
    const MatchIndex& index = *indexes_[part];
    const Segment& segment = *corpus_->parts()[part].segment;
    Bitset passed = chosen_[part];
    index.screen.KeepHavingAll(needed, passed);
    index.screen.AddHaving(Screen::kUnscreened, passed);
    passed.Intersect(chosen_[part]);
    passed.ForEach([&](size_t slot) {
      candidates.push_back({&segment.graph(slot), WordsOf(index, slot)});
    });
  }
  return candidates;
}

// Counts only live graphs, so that the order of a search, and with it the point
// where a budget runs out, does not depend on past writes.
uint64_t PatternSearch::GraphsWith(Feature feature) const {
  uint64_t graphs = 0;
  for (size_t i = 0; i < indexes_.size(); ++i) {
    const FeatureIndex& screen = indexes_[i]->screen;
    const Corpus::Part& part = corpus_->parts()[i];
    if (const auto* entry = screen.Find(feature)) {
      graphs += part.live_count == screen.slots()
                    ? entry->count
                    : screen.CountHaving(*entry, *part.live);
    }
  }
  return graphs;
}

absl::Status PatternSearch::DecideQuickly(const Graph& pattern,
                                          LabelOrder order,
                                          const MatchOptions& options,
                                          std::vector<Candidate>& candidates,
                                          const Context& context) const {
  // A match edge for edge holds with chains too, but its absence says nothing.
  const Relation plain = {Chains::kNone, options.relation.identity};
  const Verdict unless_found =
      options.relation.plain() ? Verdict::kNo : Verdict::kUnknown;
  if (candidates.empty() || !BitMatcher::Supports(pattern, plain))
    return absl::OkStatus();
  const auto frequencies = Screen::Frequencies(
      pattern, [&](Feature feature) { return GraphsWith(feature); });
  const uint64_t steps = std::min(options.budget, kQuickSteps);
  return context.ForEachRun(
      candidates.size(), kQuickRun, [&](size_t begin, size_t end) {
        BitMatcher matcher(pattern, order, plain, frequencies);
        for (size_t i = begin; i < end; ++i) {
          if (i + kFetchAhead < end)
            Prefetch(candidates[i + kFetchAhead].bit_graph);
          const Verdict verdict =
              matcher.Subsumes(candidates[i].bit_graph.data(), steps);
          candidates[i].verdict =
              verdict == Verdict::kNo ? unless_found : verdict;
          if (verdict == Verdict::kUnknown) GK_RETURN_IF_ERROR(context.Check());
        }
        return absl::OkStatus();
      });
}

absl::StatusOr<Matches> PatternSearch::Match(const Graph& pattern,
                                             const LabelTable& labels,
                                             const MatchOptions& options,
                                             const Context& context) const {
  if (pattern.vertex_count() == 0) return AllChosen();
  const LabelOrder order(labels, LabelOrder::Star::kWildcard);
  auto candidates = Candidates(pattern, labels, options.relation);
  GK_RETURN_IF_ERROR(
      DecideQuickly(pattern, order, options, candidates, context));

  std::vector<Candidate*> open;
  for (Candidate& candidate : candidates) {
    if (candidate.verdict == Verdict::kUnknown) open.push_back(&candidate);
  }
  GK_RETURN_IF_ERROR(
      context.ForEach(open.size(), [&](size_t i) -> absl::Status {
        const Graph target =
            open[i]->record->ToGraph(labels, corpus_->directed());
        Budget budget(options.budget, context.cancellation);
        GK_ASSIGN_OR_RETURN(
            const Subsumption found,
            Subsumes({pattern, target, order, options.relation}, budget));
        open[i]->verdict = found.verdict;
        return absl::OkStatus();
      }));

  Matches matches;
  matches.subsumed.reserve(candidates.size());
  for (const Candidate& candidate : candidates) {
    if (candidate.verdict == Verdict::kYes) {
      matches.subsumed.push_back(candidate.record);
    } else if (candidate.verdict == Verdict::kUnknown) {
      matches.undecided.push_back(candidate.record);
    }
  }
  return matches;
}

}  // namespace graphkin
