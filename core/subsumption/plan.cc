#include "core/subsumption/plan.h"

#include <algorithm>
#include <array>
#include <queue>
#include <tuple>

#include "absl/container/flat_hash_map.h"

namespace graphkin {
namespace {

using Key = std::vector<uint32_t>;

std::vector<bool> ChooseDeferred(const Graph& pattern) {
  const auto is_leaf = [&](VertexId v) {
    return pattern.Arcs(v).size() == 1 && pattern.Arcs(v)[0].to != v;
  };
  std::vector<uint32_t> leaves(pattern.vertex_count());
  for (VertexId v = 0; v < leaves.size(); ++v) {
    if (is_leaf(v)) ++leaves[pattern.Arcs(v)[0].to];
  }
  std::vector<bool> deferred(leaves.size());
  for (VertexId v = 0; v < leaves.size(); ++v) {
    deferred[v] = pattern.Arcs(v).empty() ||
                  (is_leaf(v) && leaves[pattern.Arcs(v)[0].to] > 1);
  }
  return deferred;
}

// Orders the vertices that are not `done` yet.
std::vector<VertexId> OrderVertices(const Graph& pattern,
                                    std::span<const uint64_t> choices,
                                    std::vector<bool> done) {
  std::vector<uint32_t> ties(pattern.vertex_count());
  const auto urgency = [&](VertexId v) {
    return std::tuple(ties[v], ~choices[v], pattern.Arcs(v).size(), ~v);
  };
  std::priority_queue<decltype(urgency(0))> queue;
  for (VertexId v = 0; v < ties.size(); ++v) queue.push(urgency(v));
  std::vector<VertexId> order;
  while (!queue.empty()) {
    const VertexId v = ~std::get<3>(queue.top());
    queue.pop();
    if (done[v]) continue;
    done[v] = true;
    order.push_back(v);
    for (const Arc& arc : pattern.Arcs(v)) {
      if (done[arc.to]) continue;
      ++ties[arc.to];
      queue.push(urgency(arc.to));
    }
  }
  return order;
}

void AddLinks(const Graph& pattern, std::vector<Plan::Level>& levels) {
  std::vector<uint32_t> level_of(levels.size());
  for (uint32_t i = 0; i < levels.size(); ++i) level_of[levels[i].vertex] = i;
  for (uint32_t i = 0; i < levels.size(); ++i) {
    for (const Way way : pattern.ways()) {
      ForEachBundle(pattern.Arcs(levels[i].vertex, way), [&](auto arcs) {
        const uint32_t to = level_of[arcs[0].to];
        if (to > i) levels[to].links.push_back({i, way, arcs});
      });
    }
  }
}

void AppendBundle(std::span<const Arc> arcs, Key& key) {
  key.push_back(arcs.size());
  for (const Arc& arc : arcs) key.push_back(arc.label);
  std::sort(key.end() - std::ssize(arcs), key.end());
}

void AssignCodes(const Graph& pattern, std::vector<Plan::Level>& levels) {
  absl::flat_hash_map<Key, uint32_t> codes;
  std::vector<Key> children(levels.size());
  std::vector<bool> entangled(levels.size());
  for (uint32_t i = levels.size(); i-- > 0;) {
    Plan::Level& level = levels[i];
    Key key = std::move(children[i]);
    std::ranges::sort(key);
    key.insert(key.begin(), key.size());
    key.push_back(pattern.label(level.vertex));
    AppendBundle(pattern.Between(level.vertex, Way::kOut, level.vertex), key);
    for (const Plan::Link& link : level.links) {
      key.push_back(static_cast<uint32_t>(link.way));
      AppendBundle(link.arcs, key);
    }
    level.code =
        entangled[i] ? i : codes.try_emplace(std::move(key), i).first->second;
    if (level.links.empty()) continue;
    if (entangled[i] || level.links.front().from != level.links.back().from) {
      for (const Plan::Link& link : level.links) entangled[link.from] = true;
    } else {
      children[level.links[0].from].push_back(level.code);
    }
  }
}

void FindTwins(std::vector<Plan::Level>& levels) {
  absl::flat_hash_map<Key, uint32_t> latest;
  for (uint32_t i = 0; i < levels.size(); ++i) {
    Plan::Level& level = levels[i];
    Key key = {level.code};
    for (const Plan::Link& link : level.links) key.push_back(link.from);
    const auto [entry, is_new] = latest.try_emplace(std::move(key), i);
    level.first_twin = i;
    if (is_new) continue;
    level.previous_twin = std::exchange(entry->second, i);
    level.first_twin = levels[level.previous_twin].first_twin;
    levels[level.previous_twin].has_later_twin = true;
  }
}

// Fills in each level's `ahead`, and the groups of the deferred levels.
void GroupTwins(Plan& plan) {
  absl::flat_hash_map<std::array<uint32_t, 2>, size_t> positions;
  const auto add = [&](uint32_t owner, std::vector<Plan::Twins>& groups,
                       uint32_t level) {
    const auto [entry, is_new] = positions.try_emplace(
        {owner, plan.levels[level].first_twin}, groups.size());
    if (is_new) groups.emplace_back();
    Plan::Twins& twins = groups[entry->second];
    if (is_new || twins.back() != level) twins.push_back(level);
  };
  for (uint32_t i = 0; i < plan.levels.size(); ++i) {
    for (const Plan::Link& link : plan.levels[i].links) {
      add(link.from, plan.levels[link.from].ahead, i);
    }
    if (i >= plan.first_deferred) add(Plan::kNoLevel, plan.deferred, i);
  }
}

}  // namespace

Plan::Plan(const Graph& pattern, std::span<const uint64_t> choices,
           Leaves leaves) {
  const std::vector<bool> last = leaves == Leaves::kLast
                                     ? ChooseDeferred(pattern)
                                     : std::vector<bool>(choices.size());
  levels.reserve(choices.size());
  for (const VertexId v : OrderVertices(pattern, choices, last)) {
    levels.push_back({v});
  }
  first_deferred = levels.size();
  for (VertexId v = 0; v < last.size(); ++v) {
    if (last[v]) levels.push_back({v});
  }
  AddLinks(pattern, levels);
  AssignCodes(pattern, levels);
  FindTwins(levels);
  GroupTwins(*this);
}

}  // namespace graphkin
