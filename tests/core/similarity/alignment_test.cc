#include "core/similarity/alignment.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "core/base/assignment.h"
#include "gtest/gtest.h"
#include "tests/reference/alignment.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

// Checks the solved `assignment` against every way to pair rows and columns.
void ExpectBest(Assignment& assignment, uint32_t rows, uint32_t columns,
                int64_t claimed) {
  std::vector<uint32_t> order(std::max(rows, columns));
  std::iota(order.begin(), order.end(), 0);
  int64_t best = 0;
  do {
    int64_t sum = 0;
    int64_t slack = 0;
    for (uint32_t i = 0; i < rows; ++i) {
      if (order[i] >= columns) continue;
      sum += assignment.at(i, order[i]);
      slack = std::max(slack, assignment.Slack(i, order[i]));
    }
    ASSERT_LE(sum + slack, claimed);
    best = std::max(best, sum);
  } while (std::ranges::next_permutation(order).found);
  EXPECT_EQ(best, claimed);
}

TEST(AssignmentTest, EqualsBruteForce) {
  Random random(1);
  Assignment assignment;
  for (int round = 0; round < 400; ++round) {
    const uint32_t rows = random.Below(6);
    const uint32_t columns = random.Below(6);
    const uint32_t range = random.OneIn(2) ? 3 : 100;
    assignment.Reset(rows, columns);
    for (uint32_t i = 0; i < rows * columns; ++i) {
      assignment.at(i / columns, i % columns) = random.Below(range);
    }
    ExpectBest(assignment, rows, columns, assignment.Solve());
  }
}

Alignment AlignWithin(const Graph& a, const Graph& b, const LabelTable& table,
                      uint64_t steps = kDefaultAlignmentBudget) {
  Budget budget(steps);
  return Align(a, b, table, budget).value();
}

void ExpectEachOnce(const Pairing& pairing, uint32_t first, uint32_t second) {
  std::vector<int> in_first(first);
  std::vector<int> in_second(second);
  for (const Pairing::Pair& pair : pairing.pairs) {
    ++in_first.at(pair.first);
    ++in_second.at(pair.second);
  }
  for (const uint32_t i : pairing.only_first) ++in_first.at(i);
  for (const uint32_t i : pairing.only_second) ++in_second.at(i);
  EXPECT_EQ(in_first, std::vector(first, 1));
  EXPECT_EQ(in_second, std::vector(second, 1));
}

// Whether the pairs are an alignment, and worth what it says.
void ExpectValid(const Alignment& found, const Graph& a, const Graph& b,
                 const LabelTable& table) {
  ExpectEachOnce(found.vertices, a.vertex_count(), b.vertex_count());
  ExpectEachOnce(found.edges, a.edge_count(), b.edge_count());
  std::vector<VertexId> image(a.vertex_count(), kNoVertex);
  uint64_t worth = 0;
  for (const Pairing::Pair& pair : found.vertices.pairs) {
    image[pair.first] = pair.second;
    worth +=
        reference::PairWorth(a.label(pair.first), b.label(pair.second), table);
  }
  for (const Pairing::Pair& pair : found.edges.pairs) {
    const Edge x = a.edges()[pair.first];
    const Edge y = b.edges()[pair.second];
    const std::pair ends(image[x.source], image[x.target]);
    EXPECT_TRUE(ends == std::pair(y.source, y.target) ||
                (!a.directed() && ends == std::pair(y.target, y.source)));
    worth += reference::PairWorth(x.label, y.label, table);
  }
  EXPECT_EQ(worth, found.shared);
}

GraphRecipe AnyRecipe(Random& random, LabelTable& table) {
  GraphRecipe recipe{
      InternAll(table, {"dog", "bat", "flier", "mammal", "*", "stone"}),
      InternAll(table, {"eats", "meets", "bat", "flier", "mammal"}),
      random.OneIn(2), !random.OneIn(3)};
  recipe.vertex_labels.resize(random.Between(1, 6));
  recipe.edge_labels.resize(random.Between(1, 5));
  return recipe;
}

Graph Grid(uint32_t side, LabelId label) {
  std::vector<Edge> edges;
  for (VertexId v = 0; v < side * side; ++v) {
    if (v % side + 1 < side) edges.push_back({v, v + 1, label});
    if (v + side < side * side) edges.push_back({v, v + side, label});
  }
  return {false, std::vector(size_t{side} * side, label), edges};
}

TEST(AlignmentTest, ExplainsItself) {
  LabelTable table;
  const Graph a = ParseGraph("eat dog bone; 0>1:who 0>2:what", table);
  const Graph b = ParseGraph("cat eat; 1>0:who", table);
  const Alignment found = AlignWithin(a, b, table);
  EXPECT_EQ(found.score(), Score::Exactly(0.5));
  EXPECT_EQ(found.precision(), 2.0 / 5);
  EXPECT_EQ(found.recall(), 2.0 / 3);
  ASSERT_EQ(found.vertices.pairs.size(), 2);
  EXPECT_EQ(found.vertices.pairs[0].common, table.Find("eat"));
  EXPECT_EQ(found.vertices.pairs[1].common, std::nullopt);
  EXPECT_EQ(found.vertices.only_first, std::vector<uint32_t>{2});
  EXPECT_EQ(found.edges.only_first, std::vector<uint32_t>{1});
}

TEST(AlignmentTest, NothingToCompareScoresOne) {
  LabelTable table(Animals());
  const Graph tops = ParseGraph("* *; 0>1:*", table);
  EXPECT_EQ(AlignWithin(Graph(), tops, table).score(), Score::Exactly(1));
  EXPECT_EQ(AlignWithin(Graph(), ParseGraph("dog", table), table).score(),
            Score::Exactly(0));
}

TEST(AlignmentTest, AFloorOnlyCutsShortWhatCannotReachIt) {
  Random random(5);
  int cut_short = 0;
  for (int round = 0; round < 200; ++round) {
    LabelTable table(round % 2 == 0 ? Animals() : nullptr);
    const GraphRecipe recipe = AnyRecipe(random, table);
    const Graph a = RandomGraph(random, recipe, 9, 5);
    const Graph b = RandomGraph(random, recipe, 9, 5);
    const uint64_t steps = random.OneIn(2) ? 20'000 : kDefaultAlignmentBudget;
    const Score whole = AlignWithin(a, b, table, steps).score();
    for (const double floor : {0.5, 0.9, whole.value, whole.upper_bound}) {
      Budget budget(steps);
      const Score score = Align(a, b, table, budget, floor)->score();
      if (score == whole) continue;
      ++cut_short;
      ASSERT_LT(score.upper_bound, floor);
      ASSERT_GE(score.upper_bound, whole.upper_bound);
    }
  }
  EXPECT_GT(cut_short, 50);
}

TEST(AlignmentTest, EqualsBruteForceAndBoundsItWhenCutOff) {
  Random random(2);
  for (int round = 0; round < 1500; ++round) {
    LabelTable table(random.OneIn(2) ? Animals() : nullptr);
    const GraphRecipe recipe = AnyRecipe(random, table);
    const Graph a =
        RandomGraph(random, recipe, random.Between(1, 6), random.Below(7));
    const Graph b =
        RandomGraph(random, recipe, random.Between(1, 6), random.Below(7));
    SCOPED_TRACE(Show(a, table) + " | " + Show(b, table));
    const uint64_t best = reference::BestAlignment(a, b, table);
    const Alignment found = AlignWithin(a, b, table);
    ASSERT_EQ(found.shared, best);
    ASSERT_EQ(found.shared_bound, best);
    ExpectValid(found, a, b, table);

    const Alignment cut = AlignWithin(a, b, table, random.Below(3000));
    ASSERT_GE(cut.shared_bound, best);
    ExpectValid(cut, a, b, table);
  }
}

// These are large enough for the search to branch.
TEST(AlignmentTest, IsSymmetricAndBlindToNumbering) {
  Random random(3);
  for (int round = 0; round < 100; ++round) {
    LabelTable table(random.OneIn(2) ? Animals() : nullptr);
    const GraphRecipe recipe = AnyRecipe(random, table);
    const Graph a = RandomGraph(random, recipe, random.Between(8, 11), 10);
    const Graph b = RandomGraph(random, recipe, random.Between(8, 11), 10);
    const Alignment found = AlignWithin(a, b, table);
    ASSERT_TRUE(found.score().exact);
    ExpectValid(found, a, b, table);
    const Graph x = Renumbered(random, a);
    const Graph y = Renumbered(random, b);
    ASSERT_EQ(AlignWithin(y, x, table).score(), found.score());
    const Alignment cut = AlignWithin(x, y, table, random.Below(100'000));
    ASSERT_LE(cut.shared, found.shared);
    ASSERT_GE(cut.shared_bound, found.shared);
  }
}

TEST(AlignmentTest, ACopyScoresOneWhateverTheBudget) {
  Random random(4);
  for (int round = 0; round < 60; ++round) {
    LabelTable table(random.OneIn(2) ? Animals() : nullptr);
    const GraphRecipe recipe = AnyRecipe(random, table);
    const Graph graph = round < 4 ? Grid(20, table.Intern("dog"))
                                  : RandomGraph(random, recipe, 40, 200);
    EXPECT_EQ(AlignWithin(graph, Renumbered(random, graph), table, 1).score(),
              Score::Exactly(1));
  }
}

TEST(AlignmentTest, AlignsGraphsTooLargeToSearch) {
  Random random(5);
  LabelTable table;
  const GraphRecipe recipe{InternAll(table, {"a", "b", "c"}),
                           InternAll(table, {"x", "y"})};
  const Graph a = RandomGraph(random, recipe, 5000, 500);
  std::vector<Edge> edges(a.edges().begin(), a.edges().end());
  for (int i = 0; i < 10; ++i) {
    edges[random.Below(edges.size())].target = random.Below(5000);
  }
  const Graph b = Renumbered(
      random, Graph(true, {a.labels().begin(), a.labels().end()}, edges));
  const Alignment found = AlignWithin(a, b, table);
  ExpectValid(found, a, b, table);
  EXPECT_GT(found.score().value, 0.98);
}

TEST(AlignmentTest, CancellationIsAnError) {
  LabelTable table;
  const Graph grid = Grid(200, table.Intern("a"));
  Cancellation cancellation;
  cancellation.Cancel();
  Budget budget(kDefaultAlignmentBudget, &cancellation);
  EXPECT_TRUE(
      Fails(Align(grid, grid, table, budget), absl::StatusCode::kCancelled));
}

TEST(AlignmentTest, SentenceGraphsAreExact) {
  SKIP_WITHOUT_TEST_DATA();
  LabelTable table;
  const std::vector<GraphRecord> records = LoadGraphs("qald9");
  for (size_t i = 1; i < records.size(); ++i) {
    const Graph a = FromRecord(records[i - 1], table);
    const Graph b = FromRecord(records[i], table);
    EXPECT_TRUE(AlignWithin(a, b, table).score().exact);
  }
}

}  // namespace
}  // namespace graphkin
