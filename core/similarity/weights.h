#ifndef GRAPHKIN_CORE_SIMILARITY_WEIGHTS_H_
#define GRAPHKIN_CORE_SIMILARITY_WEIGHTS_H_

#include <cstdint>
#include <span>
#include <vector>

namespace graphkin {

enum class Weighting : uint8_t { kNone, kGain, kGainSquared, kRarity };

constexpr bool NeedsClasses(Weighting weighting) {
  return weighting == Weighting::kGain || weighting == Weighting::kGainSquared;
}

// Weights are whole numbers of units, at least 1, so that their sums do not
// depend on the order of adding and equal scores are really equal.
using Weight = uint64_t;

// What one unit is worth: 1 without weighting, else 2^-32.
constexpr double WeightUnit(Weighting weighting) {
  return weighting == Weighting::kNone ? 1.0 : 0x1p-32;
}

constexpr double RealWeight(Weight units, Weighting weighting) {
  return static_cast<double>(units) * WeightUnit(weighting);
}

// Weighs a feature by which graphs of a dataset have it.
class Weigher {
 public:
  struct ClassCount {
    uint32_t class_number;
    uint64_t graphs;
  };

  // `class_sizes` counts the graphs that have a class; gain needs at least one.
  // Number classes by name, so that rounding is blind to the dataset's order.
  Weigher(Weighting weighting, uint64_t graphs,
          std::vector<uint64_t> class_sizes);

  // `graphs` have the feature. Gain also needs `by_class`: those of them that
  // have a class, by rising class number.
  Weight Weigh(uint64_t graphs, std::span<const ClassCount> by_class) const;

 private:
  double Gain(std::span<const ClassCount> by_class) const;

  Weighting weighting_;
  uint64_t graphs_;
  std::vector<uint64_t> class_sizes_;
  uint64_t with_class_;
};

// The weight of what two graphs share, and of all that each has.
struct Overlap {
  // Shared over either; 1 where there is nothing to compare.
  double Score() const {
    const Weight either = first + second - shared;
    return either == 0
               ? 1.0
               : static_cast<double>(shared) / static_cast<double>(either);
  }

  Weight shared = 0;
  Weight first = 0;
  Weight second = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_WEIGHTS_H_
