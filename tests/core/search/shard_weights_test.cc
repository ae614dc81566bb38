#include "core/search/shard_weights.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "core/base/thread_pool.h"
#include "core/search/searcher.h"
#include "gtest/gtest.h"
#include "tests/support/random_corpus.h"

namespace graphkin {
namespace {

class ShardWeightsTest : public testing::Test {
 protected:
  ShardWeightsTest() : records(RandomRecords(random, 40)) {
    // The last has no class, and the second has had graphs removed.
    std::vector<std::vector<GraphRecord>> parts(3);
    for (size_t i = 0; i < 34; ++i) {
      parts[records[i].class_name().empty() ? 2 : i % 2].push_back(records[i]);
    }
    parts[1].push_back(records[34]);
    shards = {PatchworkOf(random, parts[0]),
              Revise(*CorpusOf(parts[1]), {.removals = {"g34"}}),
              CorpusOf(parts[2]), CorpusOf({})};
    whole = CorpusOf({records.begin(), records.begin() + 34});
  }

  FeatureCounts CountEverywhere(const FeatureList& list,
                                const MeasureOptions& options) const {
    FeatureCounts sum;
    for (const auto& shard : shards) {
      const auto own = CountFeatures(*shard, list, options, context).value();
      for (const auto& [name, counts] : own) {
        sum[name].graphs += counts.graphs;
        std::ranges::copy(counts.rows, std::back_inserter(sum[name].rows));
      }
    }
    return sum;
  }

  FeatureCounts CountsFor(const Corpus& shard,
                          const MeasureOptions& options) const {
    return CountEverywhere(FeaturesOf(shard, options, context).value(),
                           options);
  }

  FeatureCounts CountsFor(const GraphRecord& query,
                          const MeasureOptions& options) const {
    LabelTable labels;
    query.ForEachLabel(
        [&](std::string_view text, uint32_t) { labels.Intern(text); });
    const std::vector graphs = {query.ToGraph(labels, true)};
    return CountEverywhere(FeaturesOf(graphs, labels, options, context).value(),
                           options);
  }

  SearchResult Search(const Corpus& corpus, const MeasureOptions& options,
                      const GraphRecord& query) const {
    return Searcher::Create(corpus, options, {}, context)
        ->TopK(query, {.k = records.size()}, context)
        .value();
  }

  void ExpectScoresOfTheWhole(const Corpus& shard,
                              const MeasureOptions& options) const {
    const ShardWeights own =
        ShardWeights::Create(shard, options, CountsFor(shard, options), context)
            .value();
    for (const GraphRecord& query : std::span(records).last(8)) {
      MeasureOptions sharded = options;
      sharded.shard_weights = std::make_shared<ShardWeights>(
          own.ForQueries(CountsFor(query, options)).value());
      std::vector<Neighbor> expected = Search(*whole, options, query).hits;
      for (Neighbor& hit : expected) hit.graph = shard.Find(hit.graph->id());
      std::erase_if(expected, [](const Neighbor& hit) { return !hit.graph; });
      EXPECT_EQ(Search(shard, sharded, query).hits, expected) << query.id();
    }
  }

  Random random{7};
  ThreadPool pool{3, 1};
  Context context{&pool};
  std::vector<GraphRecord> records;
  std::vector<std::shared_ptr<const Corpus>> shards;
  std::shared_ptr<const Corpus> whole;
  const MeasureOptions rarity =
      Resolve({.weighting = Weighting::kRarity}).value();
};

TEST_F(ShardWeightsTest, GiveEachShardTheScoresOfTheWhole) {
  for (const Weighting weighting :
       {Weighting::kGain, Weighting::kGainSquared, Weighting::kRarity}) {
    for (const MeasureOptions& asked : std::vector<MeasureOptions>{
             {Measure::kFragments, weighting},
             {Measure::kProperties, weighting},
             {Measure::kProperties, weighting, {Chains::kShared}, 2000}}) {
      const MeasureOptions options = Resolve(asked).value();
      for (const auto& shard : shards) ExpectScoresOfTheWhole(*shard, options);
    }
  }
}

TEST_F(ShardWeightsTest, RefuseCountsThatCannotBeRight) {
  const auto create = [&](FeatureCounts counts) {
    return ShardWeights::Create(*shards[0], rarity, std::move(counts), context);
  };
  EXPECT_TRUE(absl::IsFailedPrecondition(
      create(CountsFor(*shards[2], rarity)).status()));
  FeatureCounts counts = CountsFor(*shards[0], rarity);
  const ShardWeights weights = create(counts).value();
  EXPECT_FALSE(weights.CheckIsFor({.weighting = Weighting::kGain}).ok());
  EXPECT_FALSE(weights.ForQueries({}).ok());
  counts[""].rows.front().having += whole->size();
  EXPECT_TRUE(absl::IsInvalidArgument(create(counts).status()));
}

TEST_F(ShardWeightsTest, TheLeastRecentlyUsedAreForgotten) {
  ShardWeightsCache& cache = shards[0]->shard_weights();
  FeatureCounts counts = CountsFor(*shards[0], rarity);
  std::vector<uint64_t> digests;
  for (size_t i = 0; i <= ShardWeightsCache::kCapacity; ++i) {
    ++counts[""].graphs;
    const auto weights = std::make_shared<ShardWeights>(
        ShardWeights::Create(*shards[0], rarity, counts, context).value());
    digests.push_back(weights->digest());
    cache.Put(weights);
    EXPECT_NE(cache.Find(digests.front()), nullptr);
  }
  EXPECT_EQ(cache.Find(digests[1]), nullptr);
  EXPECT_NE(cache.Find(digests[2]), nullptr);
}

}  // namespace
}  // namespace graphkin
