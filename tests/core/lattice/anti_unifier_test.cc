#include "core/lattice/anti_unifier.h"

#include <cstdint>
#include <fstream>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "core/graph/components.h"
#include "core/graph/label_meets.h"
#include "core/graph/size.h"
#include "core/lattice/census.h"
#include "core/lattice/pairwise/assignment_search.h"
#include "core/lattice/pairwise/flat_search.h"
#include "core/lattice/pairwise/growth.h"
#include "core/lattice/pairwise/tree_solver.h"
#include "core/subsumption/verifier.h"
#include "gtest/gtest.h"
#include "tests/reference/shared_size.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using pairwise::CommonPart;
using pairwise::PairModel;

// Also checks all that holds of any answer, exact or not.
PairAntiUnifier Checked(const Graph& a, const Graph& b, const LabelTable& table,
                        uint64_t steps = kDefaultAntiUnifierSteps) {
  Budget budget(steps);
  PairAntiUnifier found = AntiUnifyPair(a, b, table, budget).value();
  EXPECT_EQ(Size(found.graph, table), found.size);
  EXPECT_LE(found.size, found.upper_bound);
  EXPECT_EQ(found.exact, found.size == found.upper_bound);
  for (const int side : {0, 1}) {
    Witness witness = {found.images[side].vertices, {}};
    for (const EdgeId e : found.images[side].edges)
      witness.chains.push_back({e});
    const LabelOrder order(table, LabelOrder::Star::kOrdinary);
    EXPECT_TRUE(Verify({found.graph, side == 0 ? a : b, order}, witness));
  }
  Budget same(steps);
  const SharedSize swapped = AntiUnifierSize(b, a, table, same).value();
  EXPECT_EQ(swapped.size, found.size);
  EXPECT_EQ(swapped.upper_bound, found.upper_bound);
  return found;
}

Graph Grid(uint32_t rows, uint32_t columns) {
  std::vector<Edge> edges;
  for (VertexId v = 0; v < rows * columns; ++v) {
    if (v % columns > 0) edges.push_back({v - 1, v, kTop});
    if (v >= columns) edges.push_back({v - columns, v, kTop});
  }
  return {false, std::vector<LabelId>(rows * columns), edges};
}

TEST(LabelMeetsTest, FindsCommonAncestors) {
  LabelTable table(ParseOntology("x<q x<p y<p y<q x<r y<r r<s z<s"));
  LabelMeets meets(table);
  const auto id = [&](const char* text) { return table.Intern(text); };
  EXPECT_EQ(meets.Depth(id("x"), id("y")), 2U);
  EXPECT_EQ(meets.Deepest(id("x"), id("y")), id("r"));
  EXPECT_EQ(meets.MostSpecific(id("x"), id("y")),
            InternAll(table, {"p", "q", "r"}));
  EXPECT_EQ(meets.Deepest(id("x"), id("s")), id("s"));
  EXPECT_EQ(meets.MostSpecific(id("z"), id("unknown")), std::vector{kTop});
}

TEST(LabelMeetsTest, FlatLabelsMeetOnlyIfEqual) {
  LabelTable table;
  LabelMeets meets(table);
  const LabelId x = table.Intern("x");
  EXPECT_EQ(meets.Depth(x, x), 0U);
  EXPECT_FALSE(meets.Depth(x, kTop).has_value());
  EXPECT_TRUE(meets.MostSpecific(x, kTop).empty());
}

// By whether labels are ordered, and whether edges are directed.
class RandomPairsTest : public testing::TestWithParam<std::tuple<bool, bool>> {
 protected:
  static bool Ordered() { return std::get<0>(GetParam()); }

  Graph Draw(uint32_t most_vertices, uint32_t most_extra, bool wild) {
    GraphRecipe recipe = {
        InternAll(table, {"dog", "bat", "*", "flier", "mammal", "stone"}),
        InternAll(table, {"eats", "meets", "bat", "dog"}),
        std::get<1>(GetParam()), wild};
    recipe.vertex_labels.resize(random.Between(1, Ordered() ? 6 : 3));
    recipe.edge_labels.resize(random.Between(1, Ordered() ? 4 : 2));
    const uint32_t vertices = random.Between(1, most_vertices);
    return RandomGraph(random, recipe, vertices, random.Below(most_extra + 1));
  }

  Graph DrawConnected(uint32_t most_vertices, uint32_t most_extra) {
    const bool wild = random.OneIn(2);
    return SplitComponents(Draw(most_vertices, most_extra, wild))[0];
  }

  // Runs one solver from nothing, and checks its pairs.
  template <typename Solver>
  CommonPart Solve(const Graph& a, const Graph& b, Solver solver,
                   uint64_t steps = Budget::kUnlimited) {
    PairModel model(a, b, table);
    CommonPart best = {.upper_bound = Size(a, table)};
    Budget budget(steps);
    solver(model, budget, best);
    EXPECT_EQ(best.pairs.empty() ? 0 : model.SizeOf(best.pairs), best.size);
    return best;
  }

  std::string Both(const Graph& a, const Graph& b) const {
    return Show(a, table) + " | " + Show(b, table);
  }

  LabelTable table{Ordered() ? Animals() : nullptr};
  Random random{7};
};

INSTANTIATE_TEST_SUITE_P(, RandomPairsTest,
                         testing::Combine(testing::Bool(), testing::Bool()));

TEST_P(RandomPairsTest, AgreesWithBruteForce) {
  for (int i = 0; i < 400; ++i) {
    const Graph a = Draw(5, 5, i % 2 == 0);
    const Graph b = Draw(6, 5, i % 2 == 0);
    SCOPED_TRACE(Both(a, b));
    const uint64_t expected = reference::SharedSize(a, b, table);
    const PairAntiUnifier found = Checked(a, b, table);
    ASSERT_TRUE(found.exact);
    ASSERT_EQ(found.size, expected);
    ASSERT_GE(Census(a, table).BoundPlain(Census(b, table)), expected);
    if (Components(a).count() == 1 && Components(b).count() == 1) {
      ASSERT_EQ(Solve(a, b, pairwise::SearchByAssignment).size, expected);
    }
  }
}

TEST_P(RandomPairsTest, FastPathsAgreeWithTheGeneralSearch) {
  for (int i = 0; i < 400; ++i) {
    const Graph a = DrawConnected(11, i % 3 * 3);
    const Graph b = DrawConnected(11, i % 3 * 3);
    SCOPED_TRACE(Both(a, b));
    const CommonPart general = Solve(a, b, pairwise::SearchByAssignment);
    ASSERT_TRUE(general.exact());
    if (FitsTreeSolver(PairModel(a, b, table))) {
      ASSERT_EQ(Solve(a, b, pairwise::SolveTrees).size, general.size);
    }
    const auto flat = [&](PairModel&, Budget& budget, CommonPart& best) {
      SearchFlat(a, b, budget, best);
    };
    if (!Ordered()) {
      ASSERT_EQ(Solve(a, b, flat).size, general.size);
    }
    ASSERT_LE(Solve(a, b, pairwise::ImproveByGrowth, 9000).size, general.size);
  }
}

TEST_P(RandomPairsTest, CommonGraphIgnoresNumberingAndOrder) {
  for (int i = 0; i < 100; ++i) {
    const Graph a = Draw(9, 4, true);
    const Graph b = Draw(9, 4, true);
    const Graph other_a = Renumbered(random, a);
    const Graph other_b = Renumbered(random, b);
    ASSERT_EQ(Show(Checked(a, b, table).graph, table),
              Show(Checked(other_b, other_a, table).graph, table))
        << Both(a, b);
  }
}

TEST_P(RandomPairsTest, AnyBudgetBracketsTheAnswer) {
  for (int i = 0; i < 60; ++i) {
    const Graph a = Draw(11, 5, i % 2 == 0);
    const Graph b = Draw(11, 5, i % 2 == 0);
    SCOPED_TRACE(Both(a, b));
    const uint64_t size = Checked(a, b, table).size;
    for (uint64_t steps = 0; steps < 100'000; steps = 4 * steps + 1) {
      const PairAntiUnifier found = Checked(a, b, table, steps);
      ASSERT_LE(found.size, size);
      ASSERT_GE(found.upper_bound, size);
    }
  }
}

TEST_P(RandomPairsTest, RenumberedCopyIsExactOnAnyBudget) {
  const Graph graph = Draw(300, 300, true);
  const PairAntiUnifier found =
      Checked(graph, Renumbered(random, graph), table, 1);
  EXPECT_TRUE(found.exact);
  EXPECT_EQ(found.size, Size(graph, table));
}

TEST(AntiUnifierTest, EmptyGraphSharesNothing) {
  LabelTable table;
  const PairAntiUnifier found =
      Checked(Graph(), ParseGraph("a b; 0>1", table), table);
  EXPECT_TRUE(found.exact);
  EXPECT_EQ(found.graph.vertex_count(), 0U);
}

TEST(AntiUnifierTest, WideBitSetsAgreeWithTheGeneralSearch) {
  LabelTable table;
  GraphRecipe recipe = {InternAll(table, {"a", "b", "c", "d"}),
                        InternAll(table, {"x", "y", "z"})};
  Random random(3);
  for (const uint32_t vertices : {80, 160, 300}) {
    const Graph a = RandomGraph(random, recipe, 30, 10);
    const Graph b = RandomGraph(random, recipe, vertices, 30);
    PairModel model(a, b, table);
    CommonPart general = {.upper_bound = Size(a, table)};
    Budget budget(Budget::kUnlimited);
    SearchByAssignment(model, budget, general);
    EXPECT_EQ(Checked(a, b, table).size, general.size);
  }
}

TEST(AntiUnifierTest, FindsALargeGraphInsideAnother) {
  const LabelTable table;
  const Graph path = Grid(1, 3000);
  EXPECT_EQ(Checked(path, Grid(1, 4000), table).size, Size(path, table));
}

TEST(AntiUnifierTest, LargeGraphsGetAnInexactAnswer) {
  const LabelTable table;
  const PairAntiUnifier found =
      Checked(Grid(40, 40), Grid(4, 400), table, 3'000'000);
  EXPECT_FALSE(found.exact);
  EXPECT_GT(found.size, 300U);
}

TEST(AntiUnifierTest, PairsVeryManyComponents) {
  LabelTable table;
  const auto dust = [&](uint32_t xs, uint32_t ys) {
    std::vector labels(xs, table.Intern("x"));
    labels.resize(xs + ys, table.Intern("y"));
    return Graph(true, labels, {});
  };
  const PairAntiUnifier found = Checked(dust(500, 200), dust(300, 600), table);
  EXPECT_TRUE(found.exact);
  EXPECT_EQ(found.size, 500U);
}

TEST(AntiUnifierTest, HugeBundlesKeepTheBoundSound) {
  LabelTable table(ParseOntology("x<p y<q z<p w<q"));
  const auto bundle = [&](const char* first, const char* second) {
    std::vector<Edge> edges(300, {0, 1, table.Intern(first)});
    edges.resize(600, {0, 1, table.Intern(second)});
    return Graph(true, {kTop, kTop}, edges);
  };
  const PairAntiUnifier found =
      Checked(bundle("x", "y"), bundle("z", "w"), table, 1'000'000);
  EXPECT_GE(found.size, 601U);
  EXPECT_EQ(found.upper_bound, 1201U);
}

TEST(AntiUnifierTest, CancellationIsAnError) {
  const LabelTable table;
  Cancellation cancellation;
  cancellation.Cancel();
  Budget budget(Budget::kUnlimited, &cancellation);
  EXPECT_TRUE(Fails(AntiUnifyPair(Grid(9, 9), Grid(3, 27), table, budget),
                    absl::StatusCode::kCancelled));
}

TEST(AntiUnifierTest, MoleculesHaveTheirKnownSizes) {
  SKIP_WITHOUT_TEST_DATA();
  for (const std::string name : {"MUTAG", "NCI1"}) {
    LabelTable table;
    std::map<std::string, Graph> graphs;
    for (const GraphRecord& record : LoadGraphs(name)) {
      graphs.emplace(record.id(), FromRecord(record, table));
    }
    std::ifstream pairs(TestDataPath("sets/" + name + ".pairs.tsv"));
    ASSERT_TRUE(pairs.is_open());
    std::string a;
    std::string b;
    for (uint64_t size = 0; pairs >> a >> b >> size;) {
      const PairAntiUnifier found = Checked(graphs.at(a), graphs.at(b), table);
      EXPECT_TRUE(found.exact && found.size == size) << a << " and " << b;
    }
  }
}

TEST(AntiUnifierTest, TrainsAndSpongesAreExact) {
  SKIP_WITHOUT_TEST_DATA();
  for (const char* name : {"trains900", "sponge"}) {
    LabelTable table(LoadOntology(name));
    const std::vector<GraphRecord> records = LoadGraphs(name);
    Random random(1);
    for (int i = 0; i < 50; ++i) {
      const Graph a = FromRecord(random.Pick(records), table);
      const Graph b = FromRecord(random.Pick(records), table);
      EXPECT_TRUE(Checked(a, b, table).exact) << name << " " << i;
    }
  }
}

}  // namespace
}  // namespace graphkin
