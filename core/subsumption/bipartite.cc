#include "core/subsumption/bipartite.h"

#include <algorithm>

namespace graphkin {

void Bipartite::Clear() {
  for (const uint32_t item : options_) owners_[item] = kNobody;
  groups_.clear();
  options_.clear();
  reached_.clear();
}

void Bipartite::AddGroup(uint32_t demand) {
  groups_.push_back({demand, options_.size(), options_.size()});
}

void Bipartite::AddOption(uint32_t item) {
  if (item >= owners_.size()) owners_.resize(size_t{item} + 1, kNobody);
  options_.push_back(item);
  ++groups_.back().end;
}

bool Bipartite::Solve(Budget& budget) {
  if (!budget.Spend(groups_.size() + options_.size())) return false;
  for (uint32_t group = 0; group < groups_.size(); ++group) {
    uint32_t& missing = groups_[group].missing;
    for (const uint32_t item : Options(group)) {
      if (missing > 0 && owners_[item] == kNobody) {
        owners_[item] = group;
        --missing;
      }
    }
    for (; missing > 0; --missing) {
      if (!Augment(group, budget)) return false;
    }
  }
  return true;
}

// Searches breadth first for a group that can move to a free item, and passes
// one item down the line from there to `start`.
bool Bipartite::Augment(uint32_t start, Budget& budget) {
  for (const uint32_t group : reached_) groups_[group].asker = kNobody;
  reached_ = {start};
  groups_[start].asker = start;
  for (size_t next = 0; next < reached_.size(); ++next) {
    uint32_t group = reached_[next];
    if (!budget.Spend(1 + Options(group).size())) return false;
    for (const uint32_t item : Options(group)) {
      const uint32_t owner = owners_[item];
      if (owner == kNobody) {
        owners_[item] = group;
        for (; group != start; group = groups_[group].asker) {
          owners_[groups_[group].asked_item] = groups_[group].asker;
        }
        return true;
      }
      if (groups_[owner].asker == kNobody) {
        groups_[owner].asker = group;
        groups_[owner].asked_item = item;
        reached_.push_back(owner);
      }
    }
  }
  return false;
}

void Bipartite::ForEachGiven(uint32_t group,
                             absl::FunctionRef<void(uint32_t)> visit) const {
  for (const uint32_t item : Options(group)) {
    if (owners_[item] == group) visit(item);
  }
}

// A group can spare any one of its items if it can move to a free item, or to
// an item of a group that can spare one.
void Bipartite::ForEachNeeded(Budget& budget,
                              absl::FunctionRef<void(uint32_t)> visit) {
  std::vector<bool> can_spare(groups_.size());
  const auto is_spare = [&](uint32_t item) {
    return owners_[item] == kNobody || can_spare[owners_[item]];
  };
  for (bool grew = true; grew && budget.Spend(options_.size());) {
    grew = false;
    for (uint32_t group = 0; group < groups_.size(); ++group) {
      if (!can_spare[group] && std::ranges::any_of(Options(group), is_spare)) {
        can_spare[group] = grew = true;
      }
    }
  }
  for (uint32_t group = 0; group < groups_.size(); ++group) {
    if (!can_spare[group]) ForEachGiven(group, visit);
  }
}

}  // namespace graphkin
