#include "core/search/segment.h"

#include <algorithm>
#include <utility>

#include "core/base/hash.h"
#include "core/search/screen.h"
#include "core/subsumption/bit_graph.h"

namespace graphkin {

SlotTotals::SlotTotals(std::vector<Weight> totals)
    : by_slot(std::move(totals)) {
  const auto range_of = [](std::span<const Weight> values) {
    const auto [least, most] = std::ranges::minmax(values);
    return Range{least, most};
  };
  overall = range_of(by_slot);
  for (size_t first = 0; first < by_slot.size(); first += kTileSize) {
    by_tile.push_back(range_of(std::span(by_slot).subspan(
        first, std::min(kTileSize, by_slot.size() - first))));
  }
  by_slot.resize(by_tile.size() * kTileSize);
  by_slot.shrink_to_fit();
}

Feature ClassFeature(std::string_view class_name) {
  return HashText(class_name);
}

Feature MetadataFeature(std::string_view key, std::string_view value) {
  return HashOf(HashText(key), HashText(value));
}

Segment::Segment(std::vector<GraphRecord> graphs) : graphs_(std::move(graphs)) {
  slots_.reserve(size());
  for (size_t slot = 0; slot < size(); ++slot) {
    slots_.emplace(graphs_[slot].id(), slot);
  }
}

std::optional<size_t> Segment::Find(std::string_view id) const {
  const auto found = slots_.find(id);
  if (found == slots_.end()) return std::nullopt;
  return found->second;
}

absl::StatusOr<const FragmentIndex*> Segment::Fragments(
    const Owner& owner, const Context& context) const {
  return fragments_.Get(context, owner.stats.fragment_index,
                        [&] { return BuildFragments(owner, context); });
}

absl::StatusOr<const MatchIndex*> Segment::Matching(
    const Owner& owner, const Context& context) const {
  return matching_.Get(context, owner.stats.match_index,
                       [&] { return BuildMatching(owner, context); });
}

absl::StatusOr<const FeatureIndex*> Segment::Filters(
    const Owner& owner, const Context& context) const {
  return filters_.Get(context, owner.stats.filter_index,
                      [&] { return BuildFilters(owner, context); });
}

void Segment::AddCacheBytes(CacheBytes& sum) const {
  sum.fragment_index += fragments_.Bytes();
  sum.match_index += matching_.Bytes();
  sum.filter_index += filters_.Bytes();
}

absl::StatusOr<FragmentIndex> Segment::BuildFragments(
    const Owner& owner, const Context& context) const {
  owner.stats.indexed_graphs += size();
  std::vector<Weight> totals(size());
  const auto list = [&](size_t slot, auto lists) -> absl::Status {
    FragmentFeatures features(owner.labels);
    for (std::vector<Feature>& own : lists) {
      const Graph graph = graphs_[slot].ToGraph(owner.labels, owner.directed);
      GK_ASSIGN_OR_RETURN(own, features.Of(graph, context));
      totals[slot++] = own.size();
    }
    return absl::OkStatus();
  };
  GK_ASSIGN_OR_RETURN(auto index, FeatureIndex::Build(size(), list, context));
  return FragmentIndex{std::move(index), SlotTotals(std::move(totals))};
}

absl::StatusOr<MatchIndex> Segment::BuildMatching(
    const Owner& owner, const Context& context) const {
  owner.stats.indexed_graphs += size();
  std::vector<std::vector<uint64_t>> bit_graphs(size());
  const auto list = [&](size_t slot, auto lists) -> absl::Status {
    Screen screen(owner.labels);
    for (std::vector<Feature>& own : lists) {
      GK_RETURN_IF_ERROR(context.Check());
      const Graph graph = graphs_[slot].ToGraph(owner.labels, owner.directed);
      own = screen.OfTarget(graph);
      AppendBitGraph(graph, bit_graphs[slot++]);
    }
    return absl::OkStatus();
  };
  GK_ASSIGN_OR_RETURN(auto screen, FeatureIndex::Build(size(), list, context));
  MatchIndex index{std::move(screen), {}, {}};
  size_t words = 0;
  for (const auto& bit_graph : bit_graphs) {
    index.starts.push_back(words);
    words += bit_graph.size();
  }
  index.words.reserve(words);
  for (const auto& bit_graph : bit_graphs) {
    index.words.insert(index.words.end(), bit_graph.begin(), bit_graph.end());
  }
  return index;
}

absl::StatusOr<FeatureIndex> Segment::BuildFilters(
    const Owner& owner, const Context& context) const {
  owner.stats.indexed_graphs += size();
  const auto list = [&](size_t slot, auto lists) {
    for (std::vector<Feature>& own : lists) {
      const GraphRecord& record = graphs_[slot++];
      own.push_back(ClassFeature(record.class_name()));
      for (const auto& [key, value] : record.Metadata()) {
        own.push_back(MetadataFeature(key, value));
      }
    }
    return absl::OkStatus();
  };
  return FeatureIndex::Build(size(), list, context);
}

}  // namespace graphkin
