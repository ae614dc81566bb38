#include "core/search/searcher.h"

#include <string>
#include <utility>

#include "core/graph/direction.h"
#include "core/search/alignment_scorer.h"
#include "core/search/fragment_scorer.h"
#include "core/search/lambda_scorer.h"
#include "core/search/shard_weights.h"

namespace graphkin {

absl::StatusOr<Searcher> Searcher::Create(const Corpus& corpus,
                                          const MeasureOptions& options,
                                          const Filter& filter,
                                          const Context& context) {
  GK_ASSIGN_OR_RETURN(const MeasureOptions resolved, Resolve(options));
  Searcher searcher(corpus, resolved);
  GK_ASSIGN_OR_RETURN(searcher.chosen_, corpus.Select(filter, context));
  const ShardWeights* shard = resolved.shard_weights.get();
  if (options.measure == Measure::kFragments) {
    GK_ASSIGN_OR_RETURN(
        searcher.fragments_,
        shard == nullptr
            ? FragmentSearch::Create(corpus, options.weighting, filter, context)
            : FragmentSearch::Create(corpus, shard->fragments(), filter,
                                     context));
  } else if (options.measure == Measure::kProperties) {
    GK_ASSIGN_OR_RETURN(
        searcher.properties_,
        PropertySearch::Create(
            corpus, filter,
            shard == nullptr ? resolved.weighting : Weighting::kNone,
            {resolved.relation, resolved.budget}, *resolved.property_cache,
            context));
    if (shard != nullptr) searcher.properties_->WeighBy(*shard);
  }
  return searcher;
}

absl::StatusOr<SearchResult> Searcher::TopK(const GraphRecord& query,
                                            const RankingOptions& ranking,
                                            const Context& context) const {
  if (ranking.k == 0) return InvalidArgument("k must be at least 1");
  GK_ASSIGN_OR_RETURN(const Query own, Prepare(query));
  if (fragments_) {
    GK_ASSIGN_OR_RETURN(const auto features,
                        FragmentFeatures(own.labels).Of(own.graph, context));
    GK_ASSIGN_OR_RETURN(const auto hits,
                        fragments_->TopK(features, ranking, context));
    return SearchResult::Exactly(hits);
  }
  GK_ASSIGN_OR_RETURN(const auto scorer, MakeScorer(own, context));
  return TopKByBounds(*scorer, Members(), ranking, context);
}

std::vector<Member> Searcher::Members() const {
  std::vector<Member> members;
  for (size_t part = 0; part < chosen_.size(); ++part) {
    const Segment& segment = *corpus_->parts()[part].segment;
    chosen_[part].ForEach([&](size_t slot) {
      members.push_back({&segment.graph(slot), part, slot});
    });
  }
  return members;
}

absl::Status Searcher::ScoreEach(const GraphRecord& query,
                                 std::span<const Member> graphs,
                                 std::span<Score> scores,
                                 const Context& context) const {
  GK_ASSIGN_OR_RETURN(const Query own, Prepare(query));
  GK_ASSIGN_OR_RETURN(const auto scorer, MakeScorer(own, context));
  // A score under fragments is only looked up.
  const size_t grain = fragments_ ? Segment::kMaxSize : 1;
  return context.ForEachRun(
      graphs.size(), grain, [&](size_t begin, size_t end) -> absl::Status {
        for (size_t i = begin; i < end; ++i) {
          GK_ASSIGN_OR_RETURN(scores[i],
                              scorer->ScoreOf(graphs[i], 0, context));
        }
        return absl::OkStatus();
      });
}

absl::StatusOr<Searcher::Query> Searcher::Prepare(
    const GraphRecord& record) const {
  if (corpus_->size() > 0) {
    CommonDirection direction;
    GK_RETURN_IF_ERROR(direction.Agree(
        corpus_->directed(), [] { return std::string("the dataset"); }));
    GK_RETURN_IF_ERROR(direction.Agree(
        record.directed(), [&] { return DescribeGraph(record.id(), ""); }));
  }
  LabelTable labels = corpus_->labels().Fork();
  record.ForEachLabel(
      [&](std::string_view text, uint32_t) { labels.Intern(text); });
  Graph graph = record.ToGraph(labels, corpus_->directed());
  return Query{std::move(labels), std::move(graph)};
}

absl::StatusOr<std::unique_ptr<Scorer>> Searcher::MakeScorer(
    const Query& query, const Context& context) const {
  if (fragments_) {
    GK_ASSIGN_OR_RETURN(
        const auto features,
        FragmentFeatures(query.labels).Of(query.graph, context));
    return std::make_unique<FragmentScorer>(*corpus_, fragments_->weights(),
                                            features);
  }
  if (properties_) {
    return properties_->ScorerFor(query.graph, query.labels, context);
  }
  if (options_.measure == Measure::kAntiUnification) {
    return std::make_unique<LambdaScorer>(
        query.graph, query.labels,
        LambdaOptions{options_.relation, options_.budget});
  }
  return std::make_unique<AlignmentScorer>(query.graph, query.labels,
                                           options_.budget);
}

}  // namespace graphkin
