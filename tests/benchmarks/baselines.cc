#include "tests/benchmarks/baselines.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "boost/graph/adjacency_list.hpp"
#include "boost/graph/vf2_sub_graph_iso.hpp"
#include "core/similarity/fragments.h"

namespace graphkin {
namespace {

template <typename BoostGraph>
std::vector<BoostGraph> ToBoost(const std::vector<Graph>& graphs) {
  std::vector<BoostGraph> converted(graphs.size());
  for (size_t i = 0; i < graphs.size(); ++i) {
    for (const LabelId label : graphs[i].labels())
      add_vertex(label, converted[i]);
    for (const auto [source, target, label] : graphs[i].edges()) {
      add_edge(source, target, label, converted[i]);
    }
  }
  return converted;
}

std::vector<std::vector<char>> CoverTable(const LabelTable& labels) {
  const LabelOrder order(labels, LabelOrder::Star::kWildcard);
  std::vector<std::vector<char>> table(labels.size());
  for (LabelId general = 0; general < labels.size(); ++general) {
    for (LabelId specific = 0; specific < labels.size(); ++specific) {
      table[general].push_back(order.Covers(general, specific) ? 1 : 0);
    }
  }
  return table;
}

template <typename Direction>
Work Vf2(const Workload& workload, const std::vector<Graph>& patterns) {
  using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, Direction,
                                           LabelId, LabelId>;
  return [smalls = ToBoost<BoostGraph>(patterns),
          larges = ToBoost<BoostGraph>(workload.graphs),
          covers = CoverTable(workload.labels)] {
    std::vector<size_t> counts;
    for (const BoostGraph& small : smalls) {
      const auto order = boost::vertex_order_by_mult(small);
      counts.push_back(std::ranges::count_if(larges, [&](const auto& large) {
        const auto alike = [&](auto a, auto b) {
          return covers[small[a]][large[b]] != 0;
        };
        return boost::vf2_subgraph_mono(
            small, large, [](auto, auto) { return false; },
            get(boost::vertex_index, small), get(boost::vertex_index, large),
            order, alike, alike);
      }));
    }
    return counts;
  };
}

struct Fingerprint {
  std::array<uint64_t, 32> words = {};
  int bits = 0;
};

std::vector<Fingerprint> Fold(const std::vector<Graph>& graphs,
                              const LabelTable& labels) {
  FragmentFeatures extractor(labels);
  std::vector<Fingerprint> prints;
  for (const Graph& graph : graphs) {
    Fingerprint& print = prints.emplace_back();
    const std::vector<Feature> features = extractor.Of(graph, {}).value();
    for (const Feature feature : features) {
      print.words[feature / 64 % 32] |= uint64_t{1} << (feature % 64);
    }
    for (const uint64_t word : print.words) print.bits += std::popcount(word);
  }
  return prints;
}

#ifdef __x86_64__
[[gnu::target("popcnt")]]
#endif
size_t Best(const Fingerprint& query, const std::vector<Fingerprint>& prints) {
  std::array<std::pair<double, size_t>, 10> best = {};  // Worst first.
  for (size_t i = 0; i < prints.size(); ++i) {
    int shared = 0;
    for (size_t w = 0; w < query.words.size(); ++w) {
      shared += __builtin_popcountll(query.words[w] & prints[i].words[w]);
    }
    const int either = query.bits + prints[i].bits - shared;
    if (shared <= best[0].first * either) continue;
    best[0] = {static_cast<double>(shared) / either, i};
    std::ranges::sort(best);
  }
  return best.back().second;
}

}  // namespace

Work BoostVf2(const Workload& workload, const std::vector<Graph>& patterns) {
  return workload.graphs[0].directed()
             ? Vf2<boost::bidirectionalS>(workload, patterns)
             : Vf2<boost::undirectedS>(workload, patterns);
}

Work FingerprintScan(const Workload& workload,
                     const std::vector<Graph>& queries) {
  return [prints = Fold(workload.graphs, workload.labels),
          asked = Fold(queries, workload.labels)] {
    std::vector<size_t> best(asked.size());
    std::ranges::transform(asked, best.begin(), [&](const Fingerprint& query) {
      return Best(query, prints);
    });
    return best;
  };
}

}  // namespace graphkin
