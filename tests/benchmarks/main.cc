// graphkin-benchmark: the core's CPU time on one thread, with its indexes
// built, beside a baseline's in the same run.

#include <ctime>
#include <iostream>
#include <string>
#include <utility>

#include "core/search/fragment_search.h"
#include "core/search/pattern_search.h"
#include "tests/benchmarks/baselines.h"
#include "tests/benchmarks/scale.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

constexpr size_t kPatterns = 150;
constexpr size_t kQueries = 200;
constexpr size_t kSearchedGraphs = 100'000;
constexpr size_t kMatchedGraphs = 5000;

struct Timed {
  explicit Timed(const Work& work) {
    const std::clock_t start = std::clock();
    answers = work();
    milliseconds =
        1000.0 * (std::clock() - start) / CLOCKS_PER_SEC / answers.size();
  }

  std::vector<size_t> answers;
  double milliseconds;  // For each answer.
};

void Report(const std::string& work, const char* baseline, const Timed& ours,
            const Timed& theirs) {
  std::cout << fmt::format("{:<52} {:7.3f} ms  {:<12} {:7.3f} ms {:7.1f}x\n",
                           work, ours.milliseconds, baseline,
                           theirs.milliseconds,
                           theirs.milliseconds / ours.milliseconds)
            << std::flush;
}

absl::Status MeasureMatch(Random& random, Workload workload) {
  if (workload.graphs.size() < kMatchedGraphs / 2) {
    workload.graphs = Variations(random, workload.graphs, kMatchedGraphs);
  }
  const std::vector<Graph> patterns = Patterns(random, workload, kPatterns);
  const auto corpus = CorpusOf(workload);
  GK_ASSIGN_OR_RETURN(const auto search,
                      PatternSearch::Create(*corpus, {}, {}));
  const Timed ours([&] {
    std::vector<size_t> counts;
    for (const Graph& pattern : patterns) {
      const auto found =
          search.Match(pattern, corpus->labels(), {{}, Budget::kUnlimited}, {});
      counts.push_back(found->subsumed.size());
    }
    return counts;
  });
  const Timed theirs(BoostVf2(workload, patterns));
  Report(fmt::format("match in {} {}", corpus->size(), workload.name),
         "Boost VF2", ours, theirs);
  if (ours.answers == theirs.answers) return absl::OkStatus();
  return absl::InternalError("the counts differ from Boost's");
}

absl::Status MeasureSearch(Random& random, Workload workload) {
  const std::vector<Graph> queries =
      Variations(random, workload.graphs, kQueries);
  workload.graphs = Variations(random, workload.graphs, kSearchedGraphs);
  const auto corpus = CorpusOf(workload);
  const Timed theirs(FingerprintScan(workload, queries));
  for (const Weighting weighting : {Weighting::kNone, Weighting::kRarity}) {
    GK_ASSIGN_OR_RETURN(const auto search,
                        FragmentSearch::Create(*corpus, weighting, {}, {}));
    const Timed ours([&] {
      std::vector<size_t> counts;
      for (const Graph& query : queries) {
        const auto features = FragmentFeatures(corpus->labels()).Of(query, {});
        counts.push_back(search.TopK(*features, {}, {})->size());
      }
      return counts;
    });
    Report(fmt::format("top-10 of {} {}{}", corpus->size(), workload.name,
                       weighting == Weighting::kNone ? "" : ", by rarity"),
           "fingerprints", ours, theirs);
  }
  return absl::OkStatus();
}

absl::Status Run(uint64_t seed) {
  Random random(seed);
  std::cout << fmt::format("CPU time for each query; seed {}, {} SIMD.\n", seed,
                           SimdTarget());
  GK_RETURN_IF_ERROR(MeasureMatch(random, Molecules(random, kMatchedGraphs)));
  GK_RETURN_IF_ERROR(MeasureMatch(random, Records(random, kMatchedGraphs)));
  GK_RETURN_IF_ERROR(MeasureSearch(random, Molecules(random, kMatchedGraphs)));
  if (!HasTestData()) {
    std::cout
        << "Skipped the public data sets: GRAPHKIN_TEST_DATA is not set.\n";
    return absl::OkStatus();
  }
  GK_RETURN_IF_ERROR(MeasureMatch(random, PublicSet("NCI1", false)));
  GK_RETURN_IF_ERROR(MeasureMatch(random, PublicSet("trains900", false)));
  GK_RETURN_IF_ERROR(MeasureMatch(random, PublicSet("sponge", true)));
  return MeasureSearch(random, PublicSet("NCI1", false));
}

absl::Status RunAsAsked(const std::vector<std::string>& words) {
  if (words.size() <= 1) return Run(words.empty() ? 1 : std::stoull(words[0]));
  const size_t count = std::stoull(words[1]);
  const uint64_t seed = words.size() > 2 ? std::stoull(words[2]) : 1;
  if (words[0] == "bandwidth") return MeasureBandwidth(count, seed);
  if (words[0] == "graphs") {
    PrintGraphs(count, seed);
  } else if (words[0] == "patterns") {
    PrintPatterns(count, seed);
  } else {
    return InvalidArgument("there is no task {}", words[0]);
  }
  return absl::OkStatus();
}

}  // namespace
}  // namespace graphkin

int main(int argc, char** argv) {
  const absl::Status status = graphkin::CatchExceptions(
      [&] { return graphkin::RunAsAsked({argv + 1, argv + argc}); });
  if (status.ok()) return 0;
  std::cerr << status
            << "\nUsage: graphkin-benchmark [bandwidth|graphs|patterns COUNT] "
               "[SEED]\n";
  return 1;
}
