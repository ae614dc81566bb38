#include "core/lattice/common_labels.h"

#include <algorithm>

namespace graphkin {
namespace {

constexpr size_t kMostKnownMeets = 1 << 20;

}  // namespace

CommonLabels::Members CommonLabels::MembersOf(MeetId meet) const {
  if (meet == kNoMeet) return {};
  return meet < table().size() ? Members{meet} : sets_[meet - table().size()];
}

MeetId CommonLabels::MeetOrdered(MeetId a, MeetId b) {
  if (known_.size() == kMostKnownMeets) known_.clear();
  const auto [it, is_new] =
      known_.try_emplace({std::min(a, b), std::max(a, b)});
  if (!is_new) return it->second;
  Members ancestors;
  for (const LabelId x : MembersOf(a)) {
    for (const LabelId y : MembersOf(b)) {
      const std::vector<LabelId> found = pairs_.MostSpecific(x, y);
      ancestors.insert(ancestors.end(), found.begin(), found.end());
    }
  }
  return it->second = Intern(ancestors);
}

MeetId CommonLabels::Intern(const Members& ancestors) {
  Members sorted = ancestors;
  std::ranges::sort(sorted, {}, [&](LabelId label) {
    return std::pair(-int64_t{table().Depth(label)}, table().Text(label));
  });
  Members members;
  for (const LabelId label : sorted) {
    const auto covers = [&](LabelId kept) {
      return order().Covers(label, kept);
    };
    if (std::ranges::none_of(members, covers)) members.push_back(label);
  }
  if (members.size() == 1) return members.front();
  const auto [it, is_new] =
      set_ids_.try_emplace(members, table().size() + sets_.size());
  if (is_new) sets_.push_back(std::move(members));
  return it->second;
}

}  // namespace graphkin
