#include "core/learning/folds.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/hash.h"
#include "core/base/text.h"
#include "core/store/revision.h"

namespace graphkin {
namespace {

bool HasClass(const GraphRecord* graph) { return !graph->class_name().empty(); }

std::optional<std::string_view> ValueOf(const GraphRecord& graph,
                                        std::string_view key) {
  if (key.empty()) return std::nullopt;
  for (const auto& [own_key, value] : graph.Metadata()) {
    if (own_key == key) return value;
  }
  return std::nullopt;
}

// Large groups go first, to keep folds even. The hash shuffles each class, as
// ids often follow the order in which the data was collected.
void SortForDealing(std::vector<Fold>& groups) {
  std::ranges::sort(groups, {}, [](const Fold& group) {
    return std::tuple(-std::ssize(group), group[0]->class_name(),
                      HashText(group[0]->id()), group[0]->id());
  });
}

}  // namespace

absl::StatusOr<std::vector<Fold>> Groups(const Corpus& corpus,
                                         std::string_view group_by) {
  const std::string key = ToNfc(group_by);
  std::vector<const GraphRecord*> graphs = corpus.Graphs();
  SortById(graphs);
  std::vector<Fold> groups;
  absl::flat_hash_map<std::string_view, size_t> positions;
  for (const GraphRecord* graph : graphs) {
    size_t position = groups.size();
    if (const auto value = ValueOf(*graph, key)) {
      position = positions.try_emplace(*value, position).first->second;
    }
    if (position == groups.size()) groups.emplace_back();
    groups[position].push_back(graph);
  }
  if (!key.empty() && positions.empty()) {
    return InvalidArgument("no graph has the metadata key {} to group by",
                           Quote(key));
  }
  std::erase_if(groups, [](const Fold& group) {
    return std::ranges::none_of(group, HasClass);
  });
  if (groups.size() < 2) {
    return FailedPrecondition(
        "validation needs at least two {} that have a class, not {}",
        key.empty() ? "graphs" : "groups of graphs", groups.size());
  }
  SortForDealing(groups);
  return groups;
}

std::vector<Fold> Deal(std::span<const Fold> groups, size_t count) {
  std::vector<Fold> folds(count);
  using Load = std::pair<size_t, size_t>;  // A fold's size and its position.
  std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
  for (size_t i = 0; i < count; ++i) lightest.emplace(0, i);
  for (const Fold& group : groups) {
    const size_t i = lightest.top().second;
    lightest.pop();
    folds[i].insert(folds[i].end(), group.begin(), group.end());
    lightest.emplace(folds[i].size(), i);
  }
  return folds;
}

std::shared_ptr<const Corpus> Without(const Corpus& corpus, const Fold& fold) {
  Change change{.directed = corpus.directed()};
  for (const GraphRecord* graph : fold) {
    change.removals.emplace_back(graph->id());
  }
  return Revise(corpus, std::move(change));
}

}  // namespace graphkin
