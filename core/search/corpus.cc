#include "core/search/corpus.h"

#include <algorithm>
#include <utility>

#include "core/base/text.h"

namespace graphkin {

Corpus::Corpus(LabelTable labels, bool directed, std::vector<Part> parts,
               std::shared_ptr<CacheStats> stats)
    : labels_(std::move(labels)),
      directed_(directed),
      parts_(std::move(parts)),
      stats_(std::move(stats)) {
  for (const Part& part : parts_) size_ += part.live_count;
}

const GraphRecord* Corpus::Find(std::string_view id) const {
  for (const Part& part : parts_) {
    const auto slot = part.segment->Find(id);
    if (slot && part.live->Has(*slot)) return &part.segment->graph(*slot);
  }
  return nullptr;
}

std::vector<const GraphRecord*> Corpus::Graphs() const {
  std::vector<const GraphRecord*> graphs;
  graphs.reserve(size_);
  for (const Part& part : parts_) {
    part.live->ForEach(
        [&](size_t slot) { graphs.push_back(&part.segment->graph(slot)); });
  }
  return graphs;
}

template <typename Index>
absl::StatusOr<std::vector<const Index*>> Corpus::Indexes(
    absl::StatusOr<const Index*> (Segment::*get)(const Segment::Owner&,
                                                 const Context&) const,
    const Context& context) const {
  const Segment::Owner owner{labels_, directed_, *stats_};
  std::vector<const Index*> indexes(parts_.size());
  GK_RETURN_IF_ERROR(
      context.ForEach(parts_.size(), [&](size_t i) -> absl::Status {
        GK_ASSIGN_OR_RETURN(indexes[i],
                            ((*parts_[i].segment).*get)(owner, context));
        return absl::OkStatus();
      }));
  return indexes;
}

absl::StatusOr<std::vector<const FragmentIndex*>> Corpus::FragmentIndexes(
    const Context& context) const {
  return Indexes(&Segment::Fragments, context);
}

absl::StatusOr<std::vector<const MatchIndex*>> Corpus::MatchIndexes(
    const Context& context) const {
  return Indexes(&Segment::Matching, context);
}

absl::StatusOr<std::vector<Bitset>> Corpus::Select(
    const Filter& filter, const Context& context) const {
  std::vector<Bitset> chosen;
  chosen.reserve(parts_.size());
  for (const Part& part : parts_) chosen.push_back(*part.live);

  std::vector<std::vector<Feature>> conditions;  // One of each is needed.
  if (!filter.classes.empty()) conditions.emplace_back();
  for (const std::string& name : filter.classes) {
    conditions.back().push_back(ClassFeature(ToNfc(name)));
  }
  for (const auto& [key, values] : filter.metadata) {
    conditions.emplace_back();
    for (const std::string& value : values) {
      conditions.back().push_back(MetadataFeature(ToNfc(key), ToNfc(value)));
    }
  }
  if (conditions.empty() && !filter.needs_class) return chosen;

  GK_ASSIGN_OR_RETURN(const auto indexes, Indexes(&Segment::Filters, context));
  for (size_t i = 0; i < parts_.size(); ++i) {
    for (const std::vector<Feature>& any_of : conditions) {
      GK_RETURN_IF_ERROR(context.Check());
      Bitset having(indexes[i]->slots());
      for (const Feature feature : any_of) {
        indexes[i]->AddHaving(feature, having);
      }
      chosen[i].Intersect(having);
    }
    const auto* classless = indexes[i]->Find(ClassFeature(""));
    if (filter.needs_class && classless != nullptr) {
      indexes[i]->ForEachSlot(*classless,
                              [&](size_t slot) { chosen[i].Remove(slot); });
    }
  }
  return chosen;
}

absl::StatusOr<const CorpusWeights*> Corpus::Weights(
    Weighting weighting, const Context& context) const {
  return weights_[static_cast<size_t>(weighting)].Get(
      context, stats_->weights,
      [&] { return CorpusWeights::Compute(*this, weighting, context); });
}

void Corpus::AddCacheBytes(CacheBytes& sum) const {
  for (const Part& part : parts_) part.segment->AddCacheBytes(sum);
  for (const auto& weights : weights_) sum.weights += weights.Bytes();
}

void SortById(std::vector<const GraphRecord*>& records) {
  std::vector<std::pair<std::string_view, const GraphRecord*>> keyed;
  keyed.reserve(records.size());
  for (const GraphRecord* record : records) {
    keyed.emplace_back(record->id(), record);
  }
  std::ranges::sort(keyed);
  for (size_t i = 0; i < keyed.size(); ++i) records[i] = keyed[i].second;
}

}  // namespace graphkin
