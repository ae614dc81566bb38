#include "core/similarity/weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace graphkin {
namespace {

double NLogN(uint64_t count) {
  const auto n = static_cast<double>(count);
  return count < 2 ? 0 : n * std::log2(n);
}

// What splitting `whole` things into `part` and the rest is worth, in bits.
double SplitBits(uint64_t whole, uint64_t part) {
  return NLogN(whole) - (NLogN(part) + NLogN(whole - part));
}

}  // namespace

Weigher::Weigher(Weighting weighting, uint64_t graphs,
                 std::vector<uint64_t> class_sizes)
    : weighting_(weighting),
      graphs_(graphs),
      class_sizes_(std::move(class_sizes)),
      with_class_(std::reduce(class_sizes_.begin(), class_sizes_.end())) {}

// Information gain is symmetric: what the feature tells of the class, the class
// tells of the feature. Read that way, classes without the feature add nothing.
double Weigher::Gain(std::span<const ClassCount> by_class) const {
  uint64_t having = 0;
  double within_classes = 0;
  for (const auto [class_number, graphs] : by_class) {
    having += graphs;
    within_classes += SplitBits(class_sizes_[class_number], graphs);
  }
  return (SplitBits(with_class_, having) - within_classes) /
         static_cast<double>(with_class_);
}

Weight Weigher::Weigh(uint64_t graphs,
                      std::span<const ClassCount> by_class) const {
  double value = 1;
  if (weighting_ == Weighting::kRarity) {
    value = std::log2(static_cast<double>(graphs_ + 1) /
                      static_cast<double>(graphs + 1));
  } else if (NeedsClasses(weighting_)) {
    value = Gain(by_class);
    if (weighting_ == Weighting::kGainSquared) value *= value;
  }
  return static_cast<Weight>(
      std::max(1.0, std::nearbyint(value / WeightUnit(weighting_))));
}

}  // namespace graphkin
