#include "core/search/searcher.h"

#include <algorithm>
#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "core/base/thread_pool.h"
#include "core/search/matrix.h"
#include "gtest/gtest.h"
#include "tests/support/random_corpus.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

// Knows each graph's bound and score by its slot.
struct TableScorer : Scorer {
  double UpperBound(const Member& graph) const override {
    return bounds[graph.slot];
  }
  absl::StatusOr<Score> ScoreOf(const Member& graph, double /*floor*/,
                                const Context& /*context*/) const override {
    ++calls;
    return scores[graph.slot];
  }

  std::vector<double> bounds;
  std::vector<Score> scores;
  mutable std::atomic<size_t> calls = 0;
};

std::vector<Neighbor> Best(std::vector<Neighbor> all,
                           const RankingOptions& options) {
  std::erase_if(all, [&](const Neighbor& one) {
    return one.graph == options.excluded || one.score.value < options.min_score;
  });
  std::ranges::sort(all, {}, [](const Neighbor& one) {
    return std::pair(-one.score.value, one.graph->id());
  });
  all.resize(std::min(all.size(), options.k));
  return all;
}

std::vector<MeasureOptions> EveryKindOfMeasure() {
  return {
      {},
      {.weighting = Weighting::kGain},
      {.measure = Measure::kAlignment},
      {.measure = Measure::kAlignment, .budget = 50},
      {.measure = Measure::kAntiUnification},
      {.measure = Measure::kAntiUnification, .budget = 20},
      {.measure = Measure::kAntiUnification, .relation = {Chains::kShared}},
      {.measure = Measure::kAntiUnification, .relation = {.identity = false}},
      {.measure = Measure::kProperties},
      {.measure = Measure::kProperties, .weighting = Weighting::kRarity},
      {.measure = Measure::kProperties, .relation = {Chains::kShared}},
      {.measure = Measure::kProperties, .budget = 200}};
}

class SearcherTest : public testing::Test {
 protected:
  Random random{1};
  ThreadPool pool{3, 1};
  Context context{&pool};
};

TEST_F(SearcherTest, TheListIsExactUnlessAnInexactScoreCouldChangeIt) {
  const std::vector<GraphRecord> records = RandomRecords(random, 12);
  std::vector<Member> members;
  members.reserve(records.size());
  for (const GraphRecord& graph : records) {
    members.push_back({&graph, 0, members.size()});
  }
  for (int round = 0; round < 1000; ++round) {
    TableScorer scorer;
    std::vector<Neighbor> found;
    std::vector<Neighbor> at_best;
    for (const GraphRecord& graph : records) {
      const double value = random.Below(5) / 8.0;
      const double gap = random.OneIn(6) ? random.Between(1, 3) / 8.0 : 0;
      const Score score{value, value + gap, gap == 0};
      const double bound = value + random.Below(4) / 8.0;
      scorer.scores.push_back(score);
      scorer.bounds.push_back(bound);
      found.push_back({&graph, score});
      at_best.push_back(
          {&graph, {std::min(bound, value + gap), value + gap, gap == 0}});
    }
    const RankingOptions options{random.Between(1, 5), random.Below(5) / 8.0,
                                 &records[random.Below(records.size())]};
    const auto result = TopKByBounds(scorer, members, options, context);
    ASSERT_EQ(result->hits, Best(found, options));
    ASSERT_EQ(result->exact,
              std::ranges::all_of(Best(at_best, options), &Score::exact,
                                  &Neighbor::score));
  }
}

TEST_F(SearcherTest, SkipsGraphsThatCouldOnlyTieAndLose) {
  const std::vector<GraphRecord> records = RandomRecords(random, 50);
  std::vector<Member> members;
  members.reserve(records.size());
  for (const GraphRecord& graph : records) members.push_back({&graph, 0, 0});
  TableScorer scorer;
  scorer.bounds = {0.5};
  scorer.scores = {Score::Exactly(0.5)};
  ASSERT_OK(TopKByBounds(scorer, members, {3}, {}));
  EXPECT_EQ(scorer.calls, 3);
}

TEST_F(SearcherTest, TopKEqualsAFullScan) {
  Filter filter;
  filter.classes = {"", "x", "y"};
  for (const MeasureOptions& measure : EveryKindOfMeasure()) {
    const auto corpus = PatchworkOf(random, RandomRecords(random, 30),
                                    random.OneIn(2) ? Animals() : nullptr);
    const auto searcher = Searcher::Create(*corpus, measure, filter, context);
    ASSERT_OK(searcher);
    const std::vector<Member> members = searcher->Members();
    for (const GraphRecord& query : RandomRecords(random, 5)) {
      std::vector<Score> scores(members.size());
      ASSERT_OK(searcher->ScoreEach(query, members, scores, {}));
      std::vector<Neighbor> all;
      for (size_t i = 0; i < members.size(); ++i) {
        EXPECT_NE(members[i].record->class_name(), "z");
        all.push_back({members[i].record, scores[i]});
      }
      const RankingOptions options{random.Between(1, 8), random.Below(3) / 8.0,
                                   random.Pick(members).record};
      const auto result = searcher->TopK(query, options, context);
      EXPECT_EQ(result->hits, Best(all, options));
      EXPECT_EQ(result->exact, searcher->TopK(query, options, {})->exact);
    }
  }
}

TEST_F(SearcherTest, TheMatrixIsSymmetricAndBlindToOrderAndBlocks) {
  const std::vector<GraphRecord> records = RandomRecords(random, 10);
  const auto plain = CorpusOf(records, Animals());
  const auto patchwork = PatchworkOf(random, records, Animals());
  for (const MeasureOptions& measure : EveryKindOfMeasure()) {
    const auto whole =
        ScoreMatrix::Create(*plain, measure, {}, {})->Rows(0, 0, {}).value();
    const auto matrix = ScoreMatrix::Create(*patchwork, measure, {}, context);
    std::vector<std::vector<Score>> rows;
    while (rows.size() < matrix->size()) {
      const auto block = matrix->Rows(rows.size(), 3, context).value();
      ASSERT_LE(block.size(), 3);
      rows.insert(rows.end(), block.begin(), block.end());
    }
    ASSERT_EQ(rows, whole);
    EXPECT_TRUE(matrix->Rows(rows.size(), 0, context)->empty());
    for (size_t i = 0; i < rows.size(); ++i) {
      EXPECT_EQ(matrix->graph(i).id(), records[i].id());
      EXPECT_EQ(rows[i][i].value, 1);
      for (size_t j = 0; j < i; ++j) {
        EXPECT_LE(rows[i][j].value, rows[j][i].upper_bound);
        EXPECT_LE(rows[j][i].value, rows[i][j].upper_bound);
      }
    }
  }
}

TEST_F(SearcherTest, RefusesWhatMakesNoSense) {
  const auto corpus = CorpusOf(RandomRecords(random, 3));
  const auto create = [&](const MeasureOptions& measure) {
    return Searcher::Create(*corpus, measure, {}, context);
  };
  EXPECT_TRUE(IsInvalid(create({Measure::kAlignment, Weighting::kGain}),
                        "alignment measure has no weights"));
  EXPECT_TRUE(IsInvalid(create({.relation = {Chains::kShared}}), "transitive"));
  EXPECT_TRUE(IsInvalid(create({.measure = Measure::kProperties,
                                .relation = {Chains::kDisjoint, false}}),
                        "object identity"));
  LabelTable table;
  const GraphRecord undirected = ToRecord(ParseGraph("a b; 0-1", table), table,
                                          {.id = "q", .directed = false});
  EXPECT_TRUE(IsInvalid(create({})->TopK(undirected, {}, {}), "--undirected"));
  EXPECT_TRUE(IsInvalid(create({})->TopK(GraphRecord(), {0}, {}), "k must"));
}

TEST_F(SearcherTest, AnEmptyCorpusHasNoHits) {
  const auto corpus = CorpusOf({});
  for (const MeasureOptions& measure : EveryKindOfMeasure()) {
    if (NeedsClasses(measure.weighting)) continue;
    const auto searcher = Searcher::Create(*corpus, measure, {}, context);
    EXPECT_TRUE(searcher->TopK(GraphRecord(), {}, context)->hits.empty());
  }
}

}  // namespace
}  // namespace graphkin
