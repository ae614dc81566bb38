#include "core/similarity/lambda.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/graph/size.h"
#include "gtest/gtest.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

constexpr Relation kPlain = {};
constexpr Relation kChains = {Chains::kDisjoint, true};
constexpr Relation kNoIdentity = {Chains::kNone, false};
constexpr Relation kWalks = {Chains::kShared, false};
constexpr std::array kRelations = {kPlain, kChains, kNoIdentity, kWalks};

LambdaExplanation Explain(std::string_view a, std::string_view b,
                          LabelTable& table, Relation relation) {
  const Graph first = ParseGraph(a, table);
  const Graph second = ParseGraph(b, table);
  return ExplainLambda(first, second, table, {relation}, {}).value();
}

TEST(LambdaTest, ExplainsWhatIsSharedAndLeft) {
  LabelTable table(ParseOntology("dog<pet cat<pet"));
  const LambdaExplanation found = Explain("dog bone sun; 0>1:eats 2>1:eats",
                                          "fish cat; 1>0:eats", table, kPlain);
  EXPECT_EQ(found.shared, 4U);
  EXPECT_EQ(found.score, Score::Exactly(4.0 / (9 + 6 - 4)));
  EXPECT_EQ(Size(found.common, table), found.shared);
  EXPECT_EQ(found.sides[0].left_vertices, std::vector<VertexId>{2});
  EXPECT_EQ(found.sides[0].left_edges, std::vector<EdgeId>{1});
  EXPECT_TRUE(found.sides[1].left_vertices.empty());
  EXPECT_TRUE(found.sides[1].left_edges.empty());
}

TEST(LambdaTest, ChainsAreNotLeftOver) {
  LabelTable table;
  const LambdaExplanation found =
      Explain("a c; 0>1", "a b c d; 0>1 1>2 2>3", table, kChains);
  EXPECT_EQ(found.score, Score::Exactly(2.0 / 4));
  EXPECT_EQ(found.sides[1].left_vertices, std::vector<VertexId>{3});
  EXPECT_EQ(found.sides[1].left_edges, std::vector<EdgeId>{2});
}

TEST(LambdaTest, WithoutIdentityComparesCores) {
  LabelTable table;
  EXPECT_EQ(Explain("a b; 0>1", "a b b; 0>1 0>2", table, kNoIdentity).score,
            Score::Exactly(1));
  // Cycles of two and three edges meet in one of six.
  const LambdaExplanation cycles =
      Explain("a a; 0>1 1>0", "a a a; 0>1 1>2 2>0", table, kNoIdentity);
  EXPECT_EQ(cycles.shared, 7U);
  EXPECT_EQ(cycles.score, Score::Exactly(7.0 / (7 + 4 + 3)));
}

TEST(LambdaTest, EmptyGraphsAreAlike) {
  LabelTable table;
  const Graph dot = ParseGraph("a", table);
  for (const Relation relation : kRelations) {
    EXPECT_EQ(ScoreLambda({}, {}, table, {relation}, {})->score,
              Score::Exactly(1));
    EXPECT_EQ(ExplainLambda({}, dot, table, {relation}, {})->score,
              Score::Exactly(0));
  }
}

void CheckPair(const Graph& a, const Graph& b, const LabelTable& table,
               Relation relation) {
  const Score truth = ScoreLambda(a, b, table, {relation}, {})->score;
  ASSERT_TRUE(truth.exact);
  EXPECT_LE(truth.value,
            BoundLambda(Census(a, table), Census(b, table), relation));
  for (const uint64_t steps : {1, 1000, 30'000, 1'000'000}) {
    const LambdaOptions options = {relation, steps};
    const Score score = ScoreLambda(b, a, table, options, {})->score;
    EXPECT_EQ(ExplainLambda(a, b, table, options, {})->score, score);
    EXPECT_LE(score.value, truth.value);
    EXPECT_GE(score.upper_bound, truth.value);
    EXPECT_EQ(score.exact, score.value == score.upper_bound);
  }
}

TEST(LambdaTest, ScoresAreSymmetricAndBracketed) {
  Random random(11);
  for (int i = 0; i < 120; ++i) {
    LabelTable table(i % 2 == 0 ? Animals() : nullptr);
    const GraphRecipe recipe = {InternAll(table, {"dog", "bat", "*"}),
                                InternAll(table, {"eats", "meets"}),
                                random.OneIn(2), random.OneIn(2)};
    const Graph a = RandomGraph(random, recipe, 4, 2);
    const Graph b = RandomGraph(random, recipe, 5, 2);
    const Graph copy = Renumbered(random, a);
    SCOPED_TRACE(Show(a, table) + " | " + Show(b, table));
    for (const Relation relation : kRelations) {
      CheckPair(a, b, table, relation);
      EXPECT_EQ(ScoreLambda(a, copy, table, {relation, 1}, {})->score,
                Score::Exactly(1));
    }
  }
}

TEST(LambdaTest, CancellationIsAnError) {
  Cancellation cancellation;
  cancellation.Cancel();
  EXPECT_TRUE(
      Fails(ScoreLambda({}, {}, LabelTable(), {}, {nullptr, &cancellation}),
            absl::StatusCode::kCancelled));
}

}  // namespace
}  // namespace graphkin
