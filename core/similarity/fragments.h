// The `fragments` measure.

#ifndef GRAPHKIN_CORE_SIMILARITY_FRAGMENTS_H_
#define GRAPHKIN_CORE_SIMILARITY_FRAGMENTS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/base/hash.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/fragment_walker.h"
#include "core/similarity/weights.h"

namespace graphkin {

// Something that a graph has or has not, known by an evenly spread hash.
using Feature = uint64_t;

using WeightOf = absl::FunctionRef<Weight(Feature)>;

// "At least `copies` copies of the thing with this hash."
constexpr Feature AtLeast(uint64_t copies, uint64_t hash) {
  return HashOf(copies, hash);
}

// Turns graphs into their fragment features. Reuse it for many graphs. Not
// thread-safe.
class FragmentFeatures {
 public:
  explicit FragmentFeatures(const LabelTable& table) : walker_(table) {}

  // Each feature once, in no useful order. Fails only if cancelled.
  absl::StatusOr<std::vector<Feature>> Of(const Graph& graph,
                                          const Context& context);

 private:
  struct Count {
    uint64_t hash;
    uint64_t copies;
  };

  FragmentWalker walker_;
  std::vector<uint64_t> hashes_;
  std::vector<Count> counts_;
};

// Both lists must be sorted.
Overlap OverlapOf(std::span<const Feature> first,
                  std::span<const Feature> second, WeightOf weight);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_FRAGMENTS_H_
