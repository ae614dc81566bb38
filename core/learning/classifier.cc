#include "core/learning/classifier.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"

namespace graphkin {

std::string_view Vote(std::span<const Neighbor> neighbors) {
  absl::flat_hash_map<std::string_view, size_t> votes;
  for (const Neighbor& voter : neighbors) ++votes[voter.graph->class_name()];
  const auto winner = std::ranges::max_element(
      neighbors, {},
      [&](const Neighbor& voter) { return votes[voter.graph->class_name()]; });
  return winner == neighbors.end() ? "" : winner->graph->class_name();
}

absl::StatusOr<Classifier> Classifier::Create(const Corpus& corpus,
                                              const MeasureOptions& options,
                                              Filter filter,
                                              const Context& context) {
  filter.needs_class = true;
  GK_ASSIGN_OR_RETURN(const auto voters, corpus.Select(filter, context));
  if (std::ranges::all_of(voters, &Bitset::Empty)) {
    const bool filtered = !filter.classes.empty() || !filter.metadata.empty();
    return FailedPrecondition(
        "classification needs graphs that have a class, and none {} has one",
        filtered ? "that passes the filter" : "in the dataset");
  }
  GK_ASSIGN_OR_RETURN(Searcher searcher,
                      Searcher::Create(corpus, options, filter, context));
  return Classifier(std::move(searcher));
}

absl::StatusOr<Classification> Classifier::Classify(
    const GraphRecord& query, const RankingOptions& ranking,
    const Context& context) const {
  GK_ASSIGN_OR_RETURN(SearchResult neighbors,
                      searcher_.TopK(query, ranking, context));
  const std::string_view class_name = Vote(neighbors.hits);
  return Classification{class_name, std::move(neighbors)};
}

}  // namespace graphkin
