#include "core/graph/label_meets.h"

#include <algorithm>
#include <functional>

namespace graphkin {

std::span<const uint64_t> LabelMeets::Lineage(LabelId label) {
  auto [entry, is_new] = lineages_.try_emplace(label);
  std::vector<uint64_t>& lineage = entry->second;
  if (is_new && label != kTop) {
    std::vector<LabelId> ancestors = {label};
    table_->AppendAncestors(label, ancestors);
    lineage.reserve(ancestors.size());
    for (const LabelId ancestor : ancestors) {
      lineage.push_back(uint64_t{table_->Depth(ancestor)} << 32 | ancestor);
    }
    std::ranges::sort(lineage, std::greater());
  }
  return lineage;
}

template <typename Visit>
void LabelMeets::ForEachCommon(LabelId a, LabelId b, Visit visit) {
  const std::span<const uint64_t> xs = Lineage(a);
  const std::span<const uint64_t> ys = Lineage(b);
  auto y = ys.begin();
  for (const uint64_t x : xs) {
    while (y != ys.end() && *y > x) ++y;
    if (y == ys.end()) return;
    if (*y == x && !visit(static_cast<LabelId>(x), x >> 32)) return;
  }
}

std::optional<uint32_t> LabelMeets::Depth(LabelId a, LabelId b) {
  if (a == b) return table_->Depth(a);
  if (!table_->ordered()) return std::nullopt;
  uint32_t greatest = 0;
  ForEachCommon(a, b, [&](LabelId, uint32_t depth) {
    greatest = depth;
    return false;
  });
  return greatest;
}

std::optional<LabelId> LabelMeets::Deepest(LabelId a, LabelId b) {
  if (a == b) return a;
  if (!table_->ordered()) return std::nullopt;
  LabelId best = kTop;
  ForEachCommon(a, b, [&](LabelId label, uint32_t depth) {
    if (depth < table_->Depth(best)) return false;
    if (best == kTop || table_->Text(label) < table_->Text(best)) best = label;
    return true;
  });
  return best;
}

std::vector<LabelId> LabelMeets::MostSpecific(LabelId a, LabelId b) {
  if (a == b) return {a};
  if (!table_->ordered()) return {};
  const LabelOrder order(*table_, LabelOrder::Star::kOrdinary);
  std::vector<LabelId> found;
  // A label is deeper than those that cover it, so it is seen before them.
  ForEachCommon(a, b, [&](LabelId label, uint32_t) {
    const auto covered = [&](LabelId x) { return order.Covers(label, x); };
    if (std::ranges::none_of(found, covered)) found.push_back(label);
    return true;
  });
  if (found.empty()) return {kTop};
  std::ranges::sort(found, {}, [&](LabelId x) { return table_->Text(x); });
  return found;
}

}  // namespace graphkin
