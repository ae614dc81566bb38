#include "core/similarity/fragments.h"

#include <algorithm>
#include <string>
#include <vector>

#include "core/similarity/explanation.h"
#include "gmock/gmock.h"
#include "tests/reference/fragments.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Not;

Weight One(Feature /*feature*/) { return 1; }

Overlap Compare(const Graph& first, const Graph& second,
                const LabelTable& table) {
  const auto features = [&](const Graph& graph) {
    auto list = FragmentFeatures(table).Of(graph, {}).value();
    std::ranges::sort(list);
    return list;
  };
  return OverlapOf(features(first), features(second), One);
}

TEST(Fragments, AgreeWithTheirSpelledOutForm) {
  Random random(1);
  for (int round = 0; round < 1000; ++round) {
    LabelTable table(round % 2 == 0 ? Animals() : nullptr);
    const GraphRecipe recipe{InternAll(table, {"dog", "bat", "rock", "*"}),
                             InternAll(table, {"eats", "meets", "*"}),
                             random.OneIn(2), random.OneIn(2)};
    const Graph a = RandomGraph(random, recipe, random.Between(1, 8), 3);
    const Graph b = random.OneIn(2) ? RandomPiece(random, a, 6)
                                    : RandomGraph(random, recipe, 5, 1);
    const auto of_a = reference::Fragments(a, table);
    const Overlap overlap = Compare(a, b, table);
    ASSERT_EQ(overlap.first, of_a.size()) << Show(a, table);
    ASSERT_EQ(overlap.Score(),
              reference::FragmentScore(of_a, reference::Fragments(b, table)))
        << Show(a, table) << " and " << Show(b, table);
    ASSERT_EQ(Compare(a, Renumbered(random, a), table).Score(), 1);
    const Overlap explained =
        ExplainFragments(a, b, table, One, 3, {})->overlap;
    ASSERT_EQ(explained.Score(), overlap.Score());
    ASSERT_EQ(explained.first, overlap.first);
  }
}

TEST(Fragments, ScoreOneWhereThereIsNothingToCompare) {
  LabelTable table;
  EXPECT_EQ(Compare({}, {}, table).Score(), 1);
  EXPECT_EQ(Compare({}, ParseGraph("a", table), table).Score(), 0);
}

TEST(Fragments, HaveNoPathsThroughAVertexOfMoreThan64Edges) {
  LabelTable table;
  const auto paths_in_star = [&](VertexId leaves, bool with_loop) {
    std::vector<Edge> edges;
    for (VertexId v = with_loop ? 0 : 1; v <= leaves; ++v) {
      edges.push_back({0, v, kTop});
    }
    const Graph star(true, std::vector(leaves + 1, kTop), edges);
    return Compare(star, star, table).first - 4 * (leaves + 1) - leaves;
  };
  EXPECT_EQ(paths_in_star(64, false), 64 * 63 / 2);
  EXPECT_EQ(paths_in_star(63, true), 63 * 62 / 2);
  EXPECT_EQ(paths_in_star(64, true), 0);
  EXPECT_EQ(paths_in_star(65, false), 0);
}

TEST(Weigher, FollowsTheFormulas) {
  const auto real = [](Weight weight) { return weight * 0x1p-32; };
  EXPECT_EQ(real(Weigher(Weighting::kRarity, 7, {}).Weigh(1, {})), 2);
  EXPECT_EQ(Weigher(Weighting::kRarity, 7, {}).Weigh(7, {}), 1);
  const std::vector<Weigher::ClassCount> one_class = {{0, 4}};
  EXPECT_EQ(real(Weigher(Weighting::kGain, 9, {4, 4}).Weigh(4, one_class)), 1);
  EXPECT_EQ(Weigher(Weighting::kGain, 9, {4, 4}).Weigh(0, {}), 1);
}

std::vector<std::string> Texts(const std::vector<ExplainedFragment>& list) {
  std::vector<std::string> texts(list.size());
  std::ranges::transform(list, texts.begin(), &ExplainedFragment::text);
  return texts;
}

TEST(Explanation, NamesFragmentsAndWhereTheyAre) {
  LabelTable table(Animals());
  const Graph first = ParseGraph("bird dog; 1>0:eats", table);
  const Graph second = ParseGraph("bat bird; 0>1:eats", table);
  const auto found =
      ExplainFragments(first, second, table, One, 20, {}).value();
  const auto shared = Texts(found.shared);
  EXPECT_THAT(shared, Contains("(mammal)-[eats]->(bird)"));
  EXPECT_THAT(shared, Not(Contains("(animal)-[eats]->(bird)")));
  EXPECT_THAT(shared, Not(Contains("(*)")));
  EXPECT_EQ(found.only[0][0].text, "(dog)-[eats]->(bird)");
  EXPECT_THAT(Texts(found.only[1]),
              Contains("(bat) {-[eats]->(bird)} to depth 3"));
  const auto& edge =
      found.shared[std::ranges::find(shared, "(mammal)-[eats]->(bird)") -
                   shared.begin()];
  EXPECT_THAT(edge.sides[0].places, ElementsAre(ElementsAre(1, 0)));
  EXPECT_THAT(edge.sides[1].places, ElementsAre(ElementsAre(0, 1)));
}

TEST(Explanation, RanksByWeightAndIgnoresNumbering) {
  Random random(2);
  LabelTable table(Animals());
  const GraphRecipe recipe{InternAll(table, {"dog", "bat", "bird"}),
                           InternAll(table, {"eats", "meets"})};
  const auto weight = [](Feature feature) { return 1 + feature % 5; };
  for (int round = 0; round < 100; ++round) {
    const Graph a = RandomGraph(random, recipe, 8, 2);
    const Graph b = RandomGraph(random, recipe, 8, 2);
    const auto found = ExplainFragments(a, b, table, weight, 4, {}).value();
    const auto swapped =
        ExplainFragments(Renumbered(random, b), a, table, weight, 4, {})
            .value();
    ASSERT_EQ(found.shared.size(), 4);
    EXPECT_TRUE(std::ranges::is_sorted(found.shared, std::greater(),
                                       &ExplainedFragment::weight));
    EXPECT_EQ(Texts(found.shared), Texts(swapped.shared));
    EXPECT_EQ(Texts(found.only[1]), Texts(swapped.only[0]));
  }
}

}  // namespace
}  // namespace graphkin
