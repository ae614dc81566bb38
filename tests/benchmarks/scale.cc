#include "tests/benchmarks/scale.h"

#include <algorithm>
#include <ctime>
#include <iostream>
#include <iterator>
#include <numeric>
#include <string>
#include <vector>

#include "core/search/fragment_search.h"
#include "tests/benchmarks/workloads.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

Workload Originals() {
  Random random(1);
  return HasTestData() ? PublicSet("NCI1", false) : Molecules(random, 5000);
}

// The labels of molecules need no escaping.
void PrintGraph(size_t id, const Graph& graph, const LabelTable& labels) {
  std::string line =
      fmt::format(R"({{"id":"{}","directed":false,"nodes":[)", id);
  const auto out = std::back_inserter(line);
  for (VertexId v = 0; v < graph.labels().size(); ++v) {
    fmt::format_to(out, R"({}{{"id":{},"label":"{}"}})", v == 0 ? "" : ",", v,
                   labels.Text(graph.labels()[v]));
  }
  line += R"(],"edges":[)";
  for (const Edge& edge : graph.edges()) {
    fmt::format_to(out, R"({}{{"source":{},"target":{},"label":"{}"}})",
                   line.ends_with('[') ? "" : ",", edge.source, edge.target,
                   labels.Text(edge.label));
  }
  std::cout << line << "]}\n";
}

double SecondsSince(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// Of one thread that reads straight through far more than any cache holds.
double BytesPerSecond() {
  const std::vector<uint64_t> words(size_t{1} << 27, 1);
  const std::clock_t start = std::clock();
  const uint64_t read = std::reduce(words.begin(), words.end());
  return static_cast<double>(read * sizeof(uint64_t)) / SecondsSince(start);
}

size_t BytesOfFeature(const FeatureIndex& index, Feature feature) {
  const FeatureIndex::Entry* entry = index.Find(feature);
  if (entry == nullptr) return 0;
  return index.IsDense(*entry) ? index.tiles() * sizeof(TileRow)
                               : index.List(*entry).size_bytes();
}

}  // namespace

void PrintGraphs(size_t count, uint64_t seed) {
  const Workload originals = Originals();
  Random random(seed);
  for (size_t id = 0; id < count; ++id) {
    PrintGraph(id, Variations(random, originals.graphs, 1)[0],
               originals.labels);
  }
}

void PrintPatterns(size_t count, uint64_t seed) {
  const Workload originals = Originals();
  Random random(seed);
  size_t id = 0;
  for (const Graph& pattern : Patterns(random, originals, count)) {
    PrintGraph(id++, pattern, originals.labels);
  }
}

absl::Status MeasureBandwidth(size_t count, uint64_t seed) {
  constexpr size_t kSearches = 1000;
  Workload workload = Originals();
  Random random(seed);
  const auto queries = Variations(random, workload.graphs, kSearches);
  workload.graphs = Variations(random, workload.graphs, count);
  const auto corpus = CorpusOf(workload);
  GK_ASSIGN_OR_RETURN(
      const auto search,
      FragmentSearch::Create(*corpus, Weighting::kNone, {}, {}));
  double bytes = 0;
  double seconds = 0;
  for (const Graph& query : queries) {
    GK_ASSIGN_OR_RETURN(const auto features,
                        FragmentFeatures(corpus->labels()).Of(query, {}));
    const std::clock_t start = std::clock();
    GK_RETURN_IF_ERROR(search.TopK(features, {}, {}).status());
    seconds += SecondsSince(start);
    for (size_t part = 0; part < corpus->parts().size(); ++part) {
      for (const Feature feature : features) {
        bytes += BytesOfFeature(search.weights().Index(part), feature);
      }
    }
  }
  const double memory = BytesPerSecond();
  std::cout << fmt::format(
      "Top-10 of {} graphs takes {:.3f} ms. The query's features fill {:.2f} "
      "MB of the index,\nwhich memory delivers in {:.3f} ms, at {:.1f} GB/s.\n",
      count, 1e3 * seconds / kSearches, bytes / kSearches / 1e6,
      1e3 * bytes / kSearches / memory, memory / 1e9);
  return absl::OkStatus();
}

}  // namespace graphkin
