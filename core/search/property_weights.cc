#include "core/search/property_weights.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>
#include <numeric>

#include "core/base/status.h"

namespace graphkin {
namespace {

constexpr double kUnit = WeightUnit(Weighting::kGain);

}  // namespace

PropertyWeights::PropertyWeights(const Corpus& corpus, Weighting weighting,
                                 const PropertyOptions& options,
                                 PropertyCache& cache)
    : corpus_(corpus),
      weighting_(weighting),
      options_(options),
      cache_(cache),
      classes_(corpus),
      weigher_(weighting, corpus.size(), classes_.sizes) {}

absl::StatusOr<std::unique_ptr<PropertyWeights>> PropertyWeights::Create(
    const Corpus& corpus, Weighting weighting, const PropertyOptions& options,
    PropertyCache& cache) {
  std::unique_ptr<PropertyWeights> weights(
      new PropertyWeights(corpus, weighting, options, cache));
  GK_RETURN_IF_ERROR(CheckEnoughClasses(weights->classes_.sizes, weighting));
  return weights;
}

absl::StatusOr<WeightRange> PropertyWeights::Weigh(
    const Property& property, const Context& context) const {
  if (weighting_ == Weighting::kNone) return WeightRange();
  {
    const std::shared_lock lock(mutex_);
    const auto found = known_.find(property.key);
    if (found != known_.end()) return found->second;
  }
  GK_ASSIGN_OR_RETURN(const auto support, SupportOf(property, context));
  const WeightRange weight = WeightOf(support);
  const std::lock_guard lock(mutex_);
  known_.emplace(property.key, weight);
  return weight;
}

absl::StatusOr<PropertySupport> PropertyWeights::SupportOf(
    const Property& property, const Context& context) const {
  PropertySupport support;
  for (size_t part = 0; part < corpus_.parts().size(); ++part) {
    GK_ASSIGN_OR_RETURN(
        const auto found,
        cache_.Support(property, corpus_, part, options_, context));
    for (const size_t slot : found->subsumed) {
      support.subsumed.Add(corpus_, classes_, part, slot);
    }
    for (const size_t slot : found->undecided) {
      if (corpus_.parts()[part].live->Has(slot)) ++support.undecided;
    }
  }
  return support;
}

SupportWeigher::SupportWeigher(Weighting weighting, uint64_t graphs,
                               const std::vector<uint64_t>& class_sizes)
    : weighting_(weighting),
      weigher_(weighting, graphs, class_sizes),
      plain_gain_(Weighting::kGain, graphs, class_sizes),
      with_class_(std::reduce(class_sizes.begin(), class_sizes.end())) {}

// A yes or a no tells at most one bit.
Weight SupportWeigher::most() const {
  return NeedsClasses(weighting_) ? static_cast<Weight>(1 / kUnit)
                                  : weigher_.Weigh(0, {});
}

WeightRange SupportWeigher::Weigh(const PropertySupport& support) const {
  if (NeedsClasses(weighting_) && support.undecided > 0) {
    return GainRange(support);
  }
  const auto& [graphs, by_class] = support.subsumed;
  const Weight most = weigher_.Weigh(graphs, by_class);
  if (support.undecided == 0) return {most, most};
  return {weigher_.Weigh(graphs + support.undecided, by_class), most};
}

// One more graph adds from 0 to log2(n) + log2(e) bits to the summed entropy of
// a set of fewer than n. So that bounds what moving one across the split does.
WeightRange SupportWeigher::GainRange(const PropertySupport& support) const {
  const auto& [graphs, by_class] = support.subsumed;
  const double gain =
      static_cast<double>(plain_gain_.Weigh(graphs, by_class)) * kUnit;
  const auto n = static_cast<double>(with_class_);
  const double doubt = static_cast<double>(support.undecided) *
                       (std::log2(n) + std::numbers::log2e) / n;
  const auto weight = [&](double bits) {
    bits = std::clamp(bits, 0.0, 1.0);
    if (weighting_ == Weighting::kGainSquared) bits *= bits;
    return static_cast<Weight>(std::max(1.0, std::nearbyint(bits / kUnit)));
  };
  // The unit makes up for the rounding of `gain`.
  return {weight(gain - doubt - kUnit), weight(gain + doubt + kUnit)};
}

}  // namespace graphkin
