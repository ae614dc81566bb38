#ifndef GRAPHKIN_CORE_LATTICE_LABEL_JOINS_H_
#define GRAPHKIN_CORE_LATTICE_LABEL_JOINS_H_

#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/base/budget.h"
#include "core/graph/label_table.h"

namespace graphkin {

// Finds the most general labels that two labels both cover. Remembers its
// answers, so keep one for a whole search. Not thread-safe.
class LabelJoins {
 public:
  using List = absl::InlinedVector<LabelId, 2>;

  // `table` must outlive this.
  explicit LabelJoins(const LabelTable& table) : table_(&table) {}

  const LabelTable& table() const { return *table_; }

  // Shallowest first, and then by text. `budget` pays for walking the ontology,
  // but the answer is whole even if it runs out.
  List Of(LabelId a, LabelId b, Budget& budget) {
    if (a == b) return {a};
    return table_->ordered() ? OfOrdered(a, b, budget) : List();
  }

 private:
  List OfOrdered(LabelId a, LabelId b, Budget& budget);
  List Search(LabelId start, LabelId other, Budget& budget) const;

  const LabelTable* table_;
  absl::flat_hash_map<std::pair<LabelId, LabelId>, List> known_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_LABEL_JOINS_H_
