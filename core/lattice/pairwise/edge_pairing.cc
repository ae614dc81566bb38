#include "core/lattice/pairwise/edge_pairing.h"

#include <algorithm>
#include <vector>

namespace graphkin::pairwise {
namespace {

constexpr size_t kMaxEdgeCells = 1 << 16;
constexpr uint64_t kStepsPerLabelPair = 8;

}  // namespace

uint64_t EdgePairing::Pair(Labels a, Labels b, Visit visit) {
  if (a.empty() || b.empty()) return 0;
  const bool ordered = meets_.table().ordered();
  if (a.size() == 1 && b.size() == 1) {
    if (ordered || a[0] == b[0]) visit(0, 0);
    return kStepsPerLabelPair;
  }
  // Under an ontology, equal labels may each do better with another partner.
  return ordered && a.size() * b.size() <= kMaxEdgeCells
             ? PairByAssignment(a, b, visit)
             : PairEqualFirst(a, b, visit);
}

uint64_t EdgePairing::PairByAssignment(Labels a, Labels b, Visit visit) {
  assignment_.Reset(a.size(), b.size());
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < b.size(); ++j) {
      assignment_.at(i, j) = meets_.Depth(a[i], b[j]).value_or(0);
    }
  }
  assignment_.Solve();
  for (size_t i = 0; i < a.size(); ++i) {
    const uint32_t j = assignment_.ColumnOf(i);
    if (j != Assignment::kNone) visit(i, j);
  }
  return a.size() * b.size() *
         (kStepsPerLabelPair + std::min(a.size(), b.size()));
}

uint64_t EdgePairing::PairEqualFirst(Labels a, Labels b, Visit visit) {
  const LabelTable& table = meets_.table();
  std::vector<size_t> left_in_a;
  std::vector<size_t> left_in_b;
  for (size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    if (i < a.size() && j < b.size() && a[i] == b[j]) {
      visit(i++, j++);
    } else if (j == b.size() ||
               (i < a.size() && table.Text(a[i]) < table.Text(b[j]))) {
      left_in_a.push_back(i++);
    } else {
      left_in_b.push_back(j++);
    }
  }
  if (table.ordered()) {
    for (size_t k = 0; k < std::min(left_in_a.size(), left_in_b.size()); ++k) {
      visit(left_in_a[k], left_in_b[k]);
      approximate_ = true;
    }
  }
  return (a.size() + b.size()) * kStepsPerLabelPair;
}

}  // namespace graphkin::pairwise
