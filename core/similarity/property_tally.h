// The arithmetic of the `properties` measure.

#ifndef GRAPHKIN_CORE_SIMILARITY_PROPERTY_TALLY_H_
#define GRAPHKIN_CORE_SIMILARITY_PROPERTY_TALLY_H_

#include <array>
#include <cstddef>
#include <limits>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/similarity/property_set.h"
#include "core/similarity/score.h"
#include "core/similarity/weights.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// A property's weight. The two differ only if a budget ran out on the question
// which graphs of the dataset it subsumes.
struct WeightRange {
  friend bool operator==(const WeightRange&, const WeightRange&) = default;

  Weight least = 1;
  Weight most = 1;
};

// Sums the weights of properties. Whatever is in doubt counts against the value
// of the score, and for its upper bound.
class PropertyTally {
 public:
  // `shared` says whether the property subsumes both graphs.
  void Add(Verdict shared, WeightRange weight) {
    if (shared == Verdict::kYes) shared_.least += weight.least;
    if (shared != Verdict::kNo) shared_.most += weight.most;
    if (shared == Verdict::kNo) unshared_.least += weight.least;
    if (shared != Verdict::kYes) unshared_.most += weight.most;
  }

  // Properties of which nothing is known, not even that they exist.
  void AddUnknown(uint64_t count, Weight most) {
    unknown_ += static_cast<double>(count) * static_cast<double>(most);
  }

  Score Result() const;

 private:
  WeightRange shared_ = {0, 0};
  WeightRange unshared_ = {0, 0};
  double unknown_ = 0;
};

// A member of the union of two sets: its position in each, or kAbsent.
using PropertyPositions = std::array<size_t, 2>;
inline constexpr size_t kAbsent = std::numeric_limits<size_t>::max();

// Has `add` add each property of the union to a tally, and adds those that the
// sets lack, which weigh at most `most`.
absl::StatusOr<Score> TallyUnion(
    const PropertySet& first, const PropertySet& second, Weight most,
    absl::FunctionRef<absl::Status(PropertyPositions, PropertyTally&)> add);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_PROPERTY_TALLY_H_
