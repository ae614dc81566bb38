#ifndef GRAPHKIN_CORE_SEARCH_MEASURE_H_
#define GRAPHKIN_CORE_SEARCH_MEASURE_H_

#include <cstdint>
#include <memory>

#include "absl/status/statusor.h"
#include "core/similarity/weights.h"
#include "core/subsumption/relation.h"

namespace graphkin {

class PropertyCache;
class ShardWeights;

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
  // Keeps disintegrations from call to call. If null, each call has its own.
  std::shared_ptr<PropertyCache> property_cache = nullptr;
  // If set, searches and matrices weigh by these, and not by their corpus.
  std::shared_ptr<const ShardWeights> shard_weights = nullptr;
};

// The options as the measure applies them: with its default budget in place of
// 0, disjoint chains under object identity, and a cache if it needs one. Fails
// on weights or a relation that the measure has no use for.
absl::StatusOr<MeasureOptions> Resolve(MeasureOptions options);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_MEASURE_H_
