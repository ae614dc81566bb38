#ifndef GRAPHKIN_CORE_SEARCH_MEASURE_H_
#define GRAPHKIN_CORE_SEARCH_MEASURE_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "core/similarity/weights.h"
#include "core/subsumption/relation.h"

namespace graphkin {

enum class Measure : uint8_t {
  kFragments,
  kProperties,
  kAntiUnification,
  kAlignment,
};

constexpr bool HasWeights(Measure measure) {
  return measure == Measure::kFragments || measure == Measure::kProperties;
}

constexpr bool HasRelation(Measure measure) {
  return measure == Measure::kProperties ||
         measure == Measure::kAntiUnification;
}

struct MeasureOptions {
  Measure measure = Measure::kFragments;
  Weighting weighting = Weighting::kNone;
  Relation relation = {};
  // Steps for each pair or disintegration; 0 for the measure's default.
  // Fragments need none.
  uint64_t budget = 0;
};

// The options as the measure applies them: with its default budget in place of
// 0, and with disjoint chains under object identity. Fails on weights or a
// relation that the measure has no use for.
absl::StatusOr<MeasureOptions> Resolve(MeasureOptions options);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_MEASURE_H_
