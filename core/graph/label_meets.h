#ifndef GRAPHKIN_CORE_GRAPH_LABEL_MEETS_H_
#define GRAPHKIN_CORE_GRAPH_LABEL_MEETS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/graph/label_table.h"

namespace graphkin {

// Finds what two labels have in common. A label counts as its own ancestor.
// Ordered labels have at least top in common; flat labels, "*" among them, have
// nothing in common unless they are equal.
//
// Remembers the ancestors of the labels that it has seen, so keep one for a
// whole search. Not thread-safe.
class LabelMeets {
 public:
  // `table` must outlive this.
  explicit LabelMeets(const LabelTable& table) : table_(&table) {}

  const LabelTable& table() const { return *table_; }

  // The greatest depth of a common ancestor.
  std::optional<uint32_t> Depth(LabelId a, LabelId b);

  // A common ancestor of the greatest depth: of several, the first by text.
  std::optional<LabelId> Deepest(LabelId a, LabelId b);

  // The common ancestors that cover no other, sorted by text.
  std::vector<LabelId> MostSpecific(LabelId a, LabelId b);

 private:
  // Calls `visit` with each common ancestor but top and its depth, deepest
  // first, for as long as it returns true.
  template <typename Visit>
  void ForEachCommon(LabelId a, LabelId b, Visit visit);

  // The ancestors of `label` but top, each as its depth in the high half and
  // its number in the low half, descending. Valid as long as this is.
  std::span<const uint64_t> Lineage(LabelId label);

  const LabelTable* table_;
  absl::flat_hash_map<LabelId, std::vector<uint64_t>> lineages_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_LABEL_MEETS_H_
