// What graphkin is measured against. Each builds its own structures first, and
// returns the work to be timed.

#ifndef GRAPHKIN_TESTS_BENCHMARKS_BASELINES_H_
#define GRAPHKIN_TESTS_BENCHMARKS_BASELINES_H_

#include <cstddef>
#include <functional>
#include <vector>

#include "tests/benchmarks/workloads.h"

namespace graphkin {

using Work = std::function<std::vector<size_t>()>;

// Boost's VF2 on every pair, up to the first embedding, with the label order as
// a ready table. Gives each pattern's count of graphs.
Work BoostVf2(const Workload& workload, const std::vector<Graph>& patterns);

// A scan of 2,048-bit fingerprints, folded from the fragment features, for the
// ten best by Tanimoto score. Gives each query's best graph.
Work FingerprintScan(const Workload& workload,
                     const std::vector<Graph>& queries);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_BENCHMARKS_BASELINES_H_
