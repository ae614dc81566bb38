#include "core/learning/held_out.h"

#include <algorithm>

#include "core/learning/classifier.h"
#include "core/learning/left_out_fragments.h"

namespace graphkin {
namespace {

void CountVotes(const SearchResult& neighbors, std::span<const size_t> ks,
                HeldOut& held_out) {
  const std::span<const Neighbor> hits = neighbors.hits;
  for (const size_t k : ks) {
    held_out.votes.push_back(Vote(hits.first(std::min(k, hits.size()))));
  }
  held_out.exact = neighbors.exact;
}

// A graph that is in `training` is not its own neighbor.
absl::Status ClassifyBy(const Corpus& training, const MeasureOptions& options,
                        std::span<const size_t> ks, std::span<HeldOut> graphs,
                        const Context& context) {
  GK_ASSIGN_OR_RETURN(const Classifier classifier,
                      Classifier::Create(training, options, {}, context));
  return context.ForEach(graphs.size(), [&](size_t i) -> absl::Status {
    const GraphRecord& graph = *graphs[i].graph;
    GK_ASSIGN_OR_RETURN(
        const Classification found,
        classifier.Classify(graph, {.k = ks.back(), .excluded = &graph},
                            context));
    CountVotes(found.neighbors, ks, graphs[i]);
    return absl::OkStatus();
  });
}

absl::Status LeaveOutByFragments(const Corpus& corpus, Weighting weighting,
                                 std::span<const size_t> ks,
                                 std::span<HeldOut> graphs,
                                 const Context& context) {
  std::vector<const GraphRecord*> records;
  for (const HeldOut& held_out : graphs) records.push_back(held_out.graph);
  return SearchLeavingOut(corpus, weighting, records, ks.back(), context,
                          [&](size_t i, const SearchResult& neighbors) {
                            CountVotes(neighbors, ks, graphs[i]);
                          });
}

}  // namespace

absl::StatusOr<std::vector<HeldOut>> ClassifyHeldOut(
    const Corpus& corpus, std::span<const Fold> folds,
    const MeasureOptions& options, std::span<const size_t> ks,
    const Context& context) {
  std::vector<HeldOut> graphs;
  std::vector<size_t> starts = {0};  // By fold, into graphs.
  for (const Fold& fold : folds) {
    for (const GraphRecord* graph : fold) {
      if (!graph->class_name().empty()) graphs.push_back({graph});
    }
    starts.push_back(graphs.size());
  }

  const bool one_by_one = std::ranges::all_of(
      folds, [](const Fold& fold) { return fold.size() == 1; });
  if (one_by_one && options.weighting == Weighting::kNone) {
    GK_RETURN_IF_ERROR(ClassifyBy(corpus, options, ks, graphs, context));
  } else if (one_by_one && options.measure == Measure::kFragments) {
    GK_RETURN_IF_ERROR(
        LeaveOutByFragments(corpus, options.weighting, ks, graphs, context));
  } else {
    GK_RETURN_IF_ERROR(context.ForEach(folds.size(), [&](size_t i) {
      return ClassifyBy(
          *Without(corpus, folds[i]), options, ks,
          std::span(graphs).subspan(starts[i], starts[i + 1] - starts[i]),
          context);
    }));
  }
  return graphs;
}

}  // namespace graphkin
