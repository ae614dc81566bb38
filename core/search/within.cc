#include "core/search/within.h"

#include <algorithm>
#include <mutex>
#include <span>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/refinement/extension_finder.h"
#include "core/refinement/step_sieve.h"
#include "core/search/pattern_search.h"

namespace graphkin {
namespace {

constexpr size_t kGraphsInRun = 64;

// MatchCounts, with class names that the corpus owns.
struct Tally {
  void Add(const GraphRecord& graph) {
    ++count;
    ++by_class[graph.class_name()];
  }

  MatchCounts Counts() const {
    MatchCounts counts = {count, {}};
    for (const auto& [name, n] : by_class) counts.by_class.emplace(name, n);
    return counts;
  }

  uint64_t count = 0;
  absl::flat_hash_map<std::string_view, uint64_t> by_class;
};

struct Census {
  void Add(const GraphRecord& graph, const Extensions& extensions) {
    if (extensions.subsumed) pattern.Add(graph);
    if (!extensions.exact) undecided.push_back(&graph);
    for (const Step& step : extensions.steps) steps[step].Add(graph);
  }

  Tally pattern;
  absl::flat_hash_map<Step, Tally> steps;
  std::vector<const GraphRecord*> undecided;
};

// Every graph that the pattern subsumes, and perhaps others: the search takes a
// flat "*" for a wildcard.
absl::StatusOr<std::vector<const GraphRecord*>> Candidates(
    const Corpus& corpus, const Graph& pattern, const LabelTable& labels,
    const WithinOptions& options, const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto search,
                      PatternSearch::Create(corpus, options.filter, context));
  GK_ASSIGN_OR_RETURN(
      Matches matches,
      search.Match(pattern, labels,
                   {ForOperators(options.relation), options.budget}, context));
  matches.subsumed.insert(matches.subsumed.end(), matches.undecided.begin(),
                          matches.undecided.end());
  return std::move(matches.subsumed);
}

absl::StatusOr<Census> TakeCensus(std::span<const GraphRecord* const> graphs,
                                  const Graph& pattern,
                                  const LabelTable& labels,
                                  const WithinOptions& options,
                                  const Context& context) {
  Census census;
  std::mutex mutex;
  const auto run = [&](size_t begin, size_t end) -> absl::Status {
    ExtensionFinder finder(pattern, labels, ForOperators(options.relation));
    std::vector<Extensions> found(end - begin);
    for (size_t i = begin; i < end; ++i) {
      GK_RETURN_IF_ERROR(context.Check());
      Budget budget(options.budget, context.cancellation);
      GK_ASSIGN_OR_RETURN(
          found[i - begin],
          finder.Find(graphs[i]->ToGraph(labels, pattern.directed()), budget));
    }
    const std::scoped_lock lock(mutex);
    for (size_t i = begin; i < end; ++i) {
      census.Add(*graphs[i], found[i - begin]);
    }
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(context.ForEachRun(graphs.size(), kGraphsInRun, run));
  return census;
}

// One step for each refinement, best first. Steps with isomorphic results fit
// the same graphs, so their counts differ only where a budget ran out.
absl::StatusOr<std::vector<Step>> Rank(const Census& census, StepSieve& sieve,
                                       const LabelTable& labels,
                                       const Context& context) {
  std::vector<Step> steps;
  steps.reserve(census.steps.size());
  for (const auto& [step, tally] : census.steps) steps.push_back(step);
  std::ranges::sort(steps, [&](const Step& a, const Step& b) {
    return Precedes(a, b, labels);
  });
  std::vector<std::pair<uint64_t, size_t>> ranked;  // Graphs missed, and step.
  for (size_t i = 0; i < steps.size(); ++i) {
    GK_RETURN_IF_ERROR(context.Check());
    if (!sieve.Considers(steps[i])) continue;
    ranked.emplace_back(census.pattern.count - census.steps.at(steps[i]).count,
                        i);
  }
  std::ranges::sort(ranked);
  std::vector<Step> admitted;
  for (const auto& [missed, i] : ranked) {
    GK_RETURN_IF_ERROR(context.Check());
    if (sieve.Admits(steps[i])) admitted.push_back(steps[i]);
  }
  return admitted;
}

}  // namespace

absl::StatusOr<WithinResult> RefineWithin(const Corpus& corpus,
                                          const Graph& pattern,
                                          const LabelTable& labels,
                                          const WithinOptions& options,
                                          const Context& context) {
  StepSieve sieve(pattern, labels, options.trees_only);
  const Graph& canonical = sieve.canonical();
  GK_ASSIGN_OR_RETURN(const auto graphs,
                      Candidates(corpus, canonical, labels, options, context));
  GK_ASSIGN_OR_RETURN(Census census,
                      TakeCensus(graphs, canonical, labels, options, context));
  GK_ASSIGN_OR_RETURN(const auto steps, Rank(census, sieve, labels, context));

  WithinResult result;
  for (size_t i = 0; i < steps.size(); ++i) {
    if (!options.window.Has(i)) continue;
    result.refinements.push_back(
        {sieve.Result(steps[i]), census.steps.at(steps[i]).Counts()});
  }
  result.total = steps.size();
  result.matches = census.pattern.Counts();
  result.exact = census.undecided.empty();
  result.undecided = std::move(census.undecided);
  SortById(result.undecided);
  return result;
}

}  // namespace graphkin
