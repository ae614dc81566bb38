#include "core/drawing/coloring.h"

#include <map>

#include "gmock/gmock.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin::drawing {
namespace {

class ColoringTest : public testing::Test {
 protected:
  // A letter for each vertex, and then for each edge: Shared, General, Partly.
  static std::string Tones(const Paints& paints) {
    std::string text;
    for (const auto* list : {&paints.vertices, &paints.edges}) {
      for (const Paint& paint : *list)
        text += "?.PGS"[static_cast<int>(paint.tone)];
      text += list == &paints.vertices ? " " : "";
    }
    return text;
  }

  Graph Parse(std::string_view text) { return ParseGraph(text, table); }

  LabelTable table{ParseOntology("truck<car rover<car car<thing pulls<moves")};
};

TEST_F(ColoringTest, ShowsACommonPartAndItsMoreGeneralLabels) {
  const Graph a = Parse("truck x y; 0>1:moves 0>1:pulls 1>2");
  const Graph b = Parse("x rover; 1>0:pulls");
  const Coloring coloring = ColorSharedPart(
      {&a, &b}, table, {Parse("car x; 0>1:pulls"), {{{0, 1}, {1, 0}}}}, false);
  EXPECT_EQ(Tones(coloring.sides[0]), "GS. .S.");
  EXPECT_EQ(Tones(coloring.sides[1]), "SG S");
  ASSERT_EQ(coloring.lifts.size(), 1);
  EXPECT_EQ(table.Text(coloring.lifts[0].common), "car");
  EXPECT_EQ(coloring.lifts[0].number, 1);
}

TEST_F(ColoringTest, FollowsChains) {
  const Graph a = Parse("x y; 0>1:pulls");
  const Graph b = Parse("x m y n; 0>1:pulls 1>2:pulls 0>3:pulls");
  const Coloring common =
      ColorSharedPart({&a, &b}, table, {a, {{{0, 1}, {0, 2}}}}, true);
  EXPECT_EQ(Tones(common.sides[1]), "SPS. PP.");
  const Coloring match = ColorMatch({&a, &b}, {{0, 2}, {{0, 1}}});
  EXPECT_EQ(Tones(match.sides[1]), "SPS. PP.");
}

TEST_F(ColoringTest, GivesEachVertexTheBestLabelOfItsProperties) {
  const Graph a = Parse("truck x y; 0>1:pulls 1>2");
  const Graph b = Parse("rover x; 0>1:pulls");
  const std::vector<SharedPart> shared = {
      {Parse("thing *; 0>1:pulls"), {{{0, 1}, {0, 1}}}},
      {Parse("car"), {{{0}, {0}}}}};
  const Coloring coloring = ColorProperties({&a, &b}, table, shared, false);
  EXPECT_EQ(Tones(coloring.sides[0]), "GP. S.");
  EXPECT_EQ(table.Text(coloring.sides[0].vertices[0].common), "car");
}

TEST_F(ColoringTest, ColorsFragmentsUnderTheirDeepestCommonLabel) {
  const Graph a = Parse("h truck x x; 0>1 0>2 0>3");
  const Graph b = Parse("h x rover; 0>1 0>2");
  const Coloring coloring = ColorFragments({&a, &b}, table, {}).value();
  EXPECT_EQ(Tones(coloring.sides[0]), "PGS. GS.");
  EXPECT_EQ(Tones(coloring.sides[1]), "PSG SG");
  EXPECT_EQ(table.Text(coloring.sides[1].vertices[2].common), "car");
}

TEST_F(ColoringTest, ColorsAsManyCopiesOfALabelAsBothGraphsHave) {
  Random random(5);
  LabelTable flat;
  const auto labels = InternAll(flat, {"a", "b", "c"});
  for (int round = 0; round < 100; ++round) {
    const GraphRecipe recipe{labels, labels, random.OneIn(2), true};
    const Graph a = RandomGraph(random, recipe, random.Between(1, 9), 3);
    const Graph b = RandomGraph(random, recipe, random.Between(1, 9), 3);
    const Coloring coloring = ColorFragments({&a, &b}, flat, {}).value();
    std::map<LabelId, int> colored;
    for (VertexId v = 0; v < a.vertex_count(); ++v)
      colored[a.label(v)] += coloring.sides[0].vertices[v].tone > Tone::kApart;
    for (const LabelId label : labels) {
      EXPECT_EQ(colored[label],
                std::min(std::ranges::count(a.labels(), label),
                         std::ranges::count(b.labels(), label)));
    }
    const Graph twin = Renumbered(random, a);
    EXPECT_THAT(Tones(ColorFragments({&a, &twin}, flat, {})->sides[1]),
                testing::MatchesRegex("S+ S*"));
  }
}

}  // namespace
}  // namespace graphkin::drawing
