#include "core/similarity/fragments.h"

#include <bit>

#include "core/base/budget.h"
#include "core/base/status.h"

namespace graphkin {
namespace {

// About a step for each fragment, and up to 50 bytes while they are counted.
constexpr uint64_t kMaxFragmentSteps = 30'000'000;

}  // namespace

absl::StatusOr<std::vector<Feature>> FragmentFeatures::Of(
    const Graph& graph, const Context& context) {
  Budget walk(kMaxFragmentSteps, context.cancellation);
  hashes_.clear();
  walker_.Walk(graph, walk,
               [&](const FragmentCopy& copy) { hashes_.push_back(copy.hash); });
  GK_RETURN_IF_ERROR(walk.status());
  if (walk.exhausted()) {
    return absl::ResourceExhaustedError(fmt::format(
        "a graph of {} vertices and {} edges has more than {} fragments, which "
        "is the limit of that measure",
        graph.vertex_count(), graph.edge_count(), kMaxFragmentSteps));
  }
  Budget budget(Budget::kUnlimited, context.cancellation);

  // The keys are hashes already and their number is known, so a bare table
  // does what a map would, without allocating for each graph.
  counts_.assign(std::bit_ceil(hashes_.size() + hashes_.size() / 4 + 1), {});
  const size_t mask = counts_.size() - 1;
  std::vector<Feature> features;
  features.reserve(hashes_.size());
  for (const uint64_t hash : hashes_) {
    if (!budget.Spend()) return budget.status();
    size_t slot = hash & mask;
    while (counts_[slot].copies != 0 && counts_[slot].hash != hash) {
      slot = (slot + 1) & mask;
    }
    counts_[slot].hash = hash;
    features.push_back(AtLeast(++counts_[slot].copies, hash));
  }
  return features;
}

Overlap OverlapOf(std::span<const Feature> first,
                  std::span<const Feature> second, WeightOf weight) {
  Overlap overlap;
  auto other = second.begin();
  for (const Feature feature : first) {
    for (; other != second.end() && *other < feature; ++other) {
      overlap.second += weight(*other);
    }
    const Weight own = weight(feature);
    overlap.first += own;
    if (other != second.end() && *other == feature) {
      overlap.shared += own;
      overlap.second += own;
      ++other;
    }
  }
  for (; other != second.end(); ++other) overlap.second += weight(*other);
  return overlap;
}

}  // namespace graphkin
