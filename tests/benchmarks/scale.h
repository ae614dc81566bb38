// What the measurements of large datasets need.

#ifndef GRAPHKIN_TESTS_BENCHMARKS_SCALE_H_
#define GRAPHKIN_TESTS_BENCHMARKS_SCALE_H_

#include <cstddef>
#include <cstdint>

#include "absl/status/status.h"

namespace graphkin {

// All three work on variations of NCI1, or without GRAPHKIN_TEST_DATA of
// generated molecules. These two print JSON Lines.
void PrintGraphs(size_t count, uint64_t seed);
void PrintPatterns(size_t count, uint64_t seed);

// Sets a search beside the time that memory takes to deliver what it looks at.
absl::Status MeasureBandwidth(size_t count, uint64_t seed);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_BENCHMARKS_SCALE_H_
