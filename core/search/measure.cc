#include "core/search/measure.h"

#include <string_view>

#include "core/base/status.h"
#include "core/lattice/anti_unifier.h"
#include "core/lattice/disintegration.h"
#include "core/search/property_cache.h"
#include "core/similarity/alignment.h"

namespace graphkin {
namespace {

struct Traits {
  std::string_view name;
  uint64_t default_budget;
};

Traits TraitsOf(Measure measure) {
  switch (measure) {
    case Measure::kProperties:
      return {"properties", kDefaultDisintegrationBudget};
    case Measure::kAntiUnification:
      return {"anti-unification", kDefaultAntiUnifierSteps};
    case Measure::kAlignment:
      return {"alignment", kDefaultAlignmentBudget};
    case Measure::kFragments:
      break;
  }
  return {"fragments", 0};
}

}  // namespace

absl::StatusOr<MeasureOptions> Resolve(MeasureOptions options) {
  const Traits traits = TraitsOf(options.measure);
  Relation& relation = options.relation;
  if (options.weighting != Weighting::kNone && !HasWeights(options.measure)) {
    return InvalidArgument(
        "the {} measure has no weights; only fragments and properties do",
        traits.name);
  }
  if (!(relation.plain() && relation.identity) &&
      !HasRelation(options.measure)) {
    return InvalidArgument(
        "the {} measure cannot be transitive or drop object identity; only "
        "properties and anti-unification can",
        traits.name);
  }
  if (relation.chains == Chains::kDisjoint && !relation.identity) {
    return InvalidArgument("disjoint chains need object identity");
  }
  if (!relation.plain() && relation.identity) {
    relation.chains = Chains::kDisjoint;
  }
  if (options.budget == 0) options.budget = traits.default_budget;
  if (options.measure == Measure::kProperties && !options.property_cache) {
    options.property_cache = std::make_shared<PropertyCache>();
  }
  return options;
}

}  // namespace graphkin
