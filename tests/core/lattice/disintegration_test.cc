#include "core/lattice/disintegration.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

#include "core/graph/canonical.h"
#include "core/graph/components.h"
#include "core/lattice/graph_core.h"
#include "core/refinement/step.h"
#include "core/subsumption/matcher.h"
#include "core/subsumption/target_matcher.h"
#include "gmock/gmock.h"
#include "tests/reference/remainder.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using testing::ElementsAre;

LabelTable Table(bool ordered) {
  return LabelTable(ordered ? Animals() : nullptr);
}

GraphRecipe Recipe(Random& random, LabelTable& table) {
  return {table.ordered() ? InternAll(table, {"dog", "bat", "*", "mammal", "x"})
                          : InternAll(table, {"a", "a", "b", "*"}),
          InternAll(table, {"eats", "eats", "meets", "*"}), !random.OneIn(3),
          random.OneIn(2)};
}

Disintegration Whole(const Graph& graph, const LabelTable& table,
                     Relation relation = {},
                     uint64_t steps = kDefaultDisintegrationBudget) {
  Budget budget(steps);
  return Disintegrate(graph, table, relation, budget).value();
}

// Each step's rule and remainder.
std::vector<std::string> Lines(const Disintegration& whole,
                               const LabelTable& table) {
  std::vector<std::string> lines;
  lines.reserve(whole.steps.size());
  for (const DisintegrationStep& step : whole.steps) {
    lines.push_back(fmt::format("{} {}", RuleName(step.rule),
                                Show(step.remainder.property.graph, table)));
  }
  return lines;
}

std::vector<std::string> LinesOf(std::string_view text, bool ordered,
                                 Relation relation = {}) {
  LabelTable table = Table(ordered);
  return Lines(Whole(ParseGraph(text, table), table, relation), table);
}

// Whether `part` subsumes `graph` with the vertices that it names.
bool LiesIn(const Subgraph& part, const Graph& graph, const LabelTable& table,
            Relation relation) {
  const LabelOrder order(table, LabelOrder::Star::kOrdinary);
  for (VertexId v = 0; v < part.graph.vertex_count(); ++v) {
    if (!order.Covers(part.graph.label(v), graph.label(part.vertices[v]))) {
      return false;
    }
  }
  const auto has_image = [&](const Edge& edge) {
    return std::ranges::any_of(
        graph.Between(part.vertices[edge.source], Way::kOut,
                      part.vertices[edge.target]),
        [&](const Arc& arc) { return order.Covers(edge.label, arc.label); });
  };
  return !relation.plain() ||
         std::ranges::all_of(part.graph.edges(), has_image);
}

bool Leads(Rule rule, const Graph& start, const Graph& result,
           const LabelTable& table) {
  return std::ranges::any_of(
      UpwardSteps(start, table, false), [&](const Step& step) {
        return step.rule == rule &&
               CanonicalKey(Apply(start, step).graph, table) ==
                   CanonicalKey(result, table);
      });
}

class EveryRelation
    : public testing::TestWithParam<std::tuple<bool, Chains, bool>> {
 protected:
  LabelTable table_ = Table(std::get<0>(GetParam()));
  Relation relation_ =
      ForOperators({std::get<1>(GetParam()), std::get<2>(GetParam())});
  Random random_{7};

  Graph Draw(uint32_t most) {
    const GraphRecipe recipe = Recipe(random_, table_);
    const uint32_t vertices = random_.Between(1, most);
    return RandomGraph(random_, recipe, vertices, random_.Below(4));
  }

  // What a step starts from, or an isomorphic graph.
  Graph Start(const Graph& graph) {
    if (relation_.identity) return graph;
    Budget budget(Budget::kUnlimited);
    return CoreOf(graph, table_, relation_.chains, budget).value().graph;
  }
};

TEST_P(EveryRelation, EachStepIsARuleWithARemainderOfAlgorithmOne) {
  for (int round = 0; round < 60; ++round) {
    const Graph graph = SplitComponents(Draw(5))[0];
    SCOPED_TRACE(Show(graph, table_));
    const Disintegration whole = Whole(graph, table_, relation_);
    EXPECT_TRUE(whole.exact);
    Graph start = Start(graph);
    for (const auto& [rule, component, result, remainder] : whole.steps) {
      ASSERT_TRUE(Leads(rule, start, result.graph, table_));
      ASSERT_TRUE(reference::IsRemainder(remainder.property.graph, result.graph,
                                         start, table_, relation_))
          << Show(start, table_) << " to " << Show(result.graph, table_)
          << " gave " << Show(remainder.property.graph, table_);
      EXPECT_TRUE(LiesIn(result, graph, table_, relation_));
      EXPECT_TRUE(LiesIn(remainder.property, graph, table_, relation_));
      start = Start(result.graph);
    }
    EXPECT_EQ(start.vertex_count(), 0U);
  }
}

TEST_P(EveryRelation, IgnoresNumberingOfVerticesAndLabels) {
  LabelTable other = Table(table_.ordered());
  InternAll(other, {"x", "meets", "eats", "b", "a"});
  for (int round = 0; round < 30; ++round) {
    const Graph graph = Draw(8);
    const RecordHeader header{.id = "copy", .directed = graph.directed()};
    const Graph copy =
        FromRecord(ToRecord(Renumbered(random_, graph), table_, header), other);
    // A small budget too must run out at the same point.
    const uint64_t steps = round % 2 == 0 ? 3000 : kDefaultDisintegrationBudget;
    EXPECT_EQ(Lines(Whole(graph, table_, relation_, steps), table_),
              Lines(Whole(copy, other, relation_, steps), other));
  }
}

TEST_P(EveryRelation, FindsTheRemainderOfAnyGeneralization) {
  const LabelOrder order(table_, LabelOrder::Star::kOrdinary);
  for (int round = 0; round < 80; ++round) {
    const Graph specific = Draw(5);
    const Graph general = WithRaisedLabels(
        random_, RandomPiece(random_, specific, random_.Below(6)), order, 4);
    Budget budget(kDefaultDisintegrationBudget);
    const auto found =
        RemainderOf(general, specific, table_, relation_, budget);
    ASSERT_OK(found);
    EXPECT_TRUE(found->exact);
    EXPECT_TRUE(reference::IsRemainder(found->property.graph, general,
                                       Start(specific), table_, relation_))
        << Show(specific, table_) << " less " << Show(general, table_)
        << " gave " << Show(found->property.graph, table_);
    EXPECT_TRUE(LiesIn(found->property, specific, table_, relation_));
  }
}

TEST_P(EveryRelation, ASmallBudgetChangesNothingThatItCallsExact) {
  int inexact = 0;
  for (int round = 0; round < 30; ++round) {
    const Graph graph = SplitComponents(Draw(9))[0];
    const Disintegration whole = Whole(graph, table_, relation_);
    const Disintegration part =
        Whole(graph, table_, relation_, random_.Between(0, 4000));
    inexact += part.exact ? 0 : 1;
    ASSERT_LE(part.steps.size(), whole.steps.size());
    EXPECT_GE(part.steps.size() + part.missing_steps, whole.steps.size());
    const auto all = Lines(whole, table_);
    const auto some = Lines(part, table_);
    for (size_t i = 0; i < some.size(); ++i) {
      EXPECT_TRUE(!part.steps[i].remainder.exact || some[i] == all[i]);
    }
    EXPECT_TRUE(!part.exact || some == all);
  }
  EXPECT_GT(inexact, 0);
}

TEST_P(EveryRelation, TargetMatcherAgreesWithTheGeneralMatcher) {
  const LabelOrder order(table_, LabelOrder::Star::kOrdinary);
  for (int round = 0; round < 40; ++round) {
    const GraphRecipe recipe = Recipe(random_, table_);
    // Some are wider than a word, but not where chains make that slow.
    const uint32_t size = round % 4 == 0 && relation_.plain() ? 150 : 8;
    const Graph target = RandomGraph(random_, recipe, size, size / 2);
    const Graph source = RandomGraph(random_, recipe, 6, 4);
    TargetMatcher matcher(target, order, relation_);
    for (uint32_t i = 0; i < 12; ++i) {
      const Graph pattern = WithRaisedLabels(
          random_,
          i == 0 ? source
                 : RandomPiece(random_, i % 3 == 0 ? target : source, i / 2),
          order, 2);
      Budget budget(Budget::kUnlimited);
      EXPECT_EQ(matcher.Decide(pattern.labels(), pattern.edges(), budget),
                Subsumes({pattern, target, order, relation_}, budget)->verdict)
          << Show(pattern, table_) << " in " << Show(target, table_);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Disintegration, EveryRelation,
                         testing::Combine(testing::Bool(),
                                          testing::Values(Chains::kNone,
                                                          Chains::kShared),
                                          testing::Bool()));

// Scores depend on the following, so a change to them breaks compatibility.

TEST(PathRuleTest, TakesTheCommonestEdgeFirst) {
  EXPECT_THAT(LinesOf("c h h o n; 0>1 0>2 0>3 3>4", false),
              ElementsAre("UR1 h c h; 1>0 1>2", "UR1 n;", "UR1 h;", "UR1 o;",
                          "UR1 c;"));
}

TEST(PathRuleTest, TakesTheFarthestEdgeFirstAndThenGoesByText) {
  EXPECT_THAT(
      LinesOf("a b c a d; 0>1:x 1>2:x 2>3:x 1>4:x", false),
      ElementsAre("UR1 a c; 1>0:x", "UR1 d;", "UR1 a;", "UR1 c;", "UR1 b;"));
}

TEST(PathRuleTest, OpensACycle) {
  EXPECT_THAT(
      LinesOf("a a b; 0-1 1-2 2-0", false),
      ElementsAre("UR0 b a a; 0-1 0-2", "UR1 b;", "UR1 a a; 1-0", "UR1 a;"));
}

TEST(PathRuleTest, RaisesTheLeafByItsDeepestParentsAndThenItsEdge) {
  EXPECT_THAT(
      LinesOf("bat dog; 0>1:eats", true),
      ElementsAre("UR0PO dog;", "UR0PO mammal *; 1>0:*",
                  "UR0PO animal *; 1>0:*", "UR1PO * *; 0>1:eats",
                  "UR1PO * *; 0>1:meets", "UR3PO * *; 1>0:*", "UR0PO flier;",
                  "UR0PO mammal;", "UR0PO animal;", "UR3PO *;"));
}

TEST(PathRuleTest, ShortensTheChainsOfRemainders) {
  constexpr std::string_view kGraph = "a m b m b; 0>1 1>2 3>0 3>4";
  EXPECT_THAT(LinesOf(kGraph, false), testing::Contains("UR1 b m a; 1>0 2>1"));
  EXPECT_THAT(LinesOf(kGraph, false, {Chains::kDisjoint, true}),
              testing::Contains("UR1 b a; 1>0"));
}

TEST(PathRuleTest, StartsFromTheCoreWithoutObjectIdentity) {
  EXPECT_THAT(LinesOf("a b b; 0>1 0>2", false, {Chains::kNone, false}),
              ElementsAre("UR1 b;", "UR1 a;"));
}

TEST(DisintegrationTest, TakesEachComponentAlone) {
  LabelTable table;
  const Disintegration whole =
      Whole(ParseGraph("a b a b; 0>1 2>3", table), table);
  const auto lines = Lines(whole, table);
  ASSERT_EQ(lines.size(), 4U);
  EXPECT_EQ(lines[0], lines[2]);
  EXPECT_EQ(lines[1], lines[3]);
  EXPECT_EQ(whole.steps[1].component, 0U);
  EXPECT_EQ(whole.steps[2].component, 1U);
}

TEST(DisintegrationTest, TheEmptyGraphHasNoSteps) {
  const Disintegration whole = Whole(Graph(), LabelTable(), {}, 0);
  EXPECT_TRUE(whole.steps.empty());
  EXPECT_TRUE(whole.exact);
}

TEST(DisintegrationTest, FailsWhenCancelled) {
  LabelTable table;
  Random random(1);
  const Graph graph = RandomGraph(random, {{kTop}, {kTop}}, 200, 200);
  Cancellation cancellation;
  cancellation.Cancel();
  Budget budget(Budget::kUnlimited, &cancellation);
  EXPECT_TRUE(Fails(Disintegrate(graph, table, {}, budget),
                    absl::StatusCode::kCancelled));
}

TEST(RemainderTest, NeedsTheFirstGraphToSubsumeTheSecond) {
  LabelTable table;
  const Graph general = ParseGraph("a", table);
  const Graph specific = ParseGraph("b", table);
  Budget budget(kDefaultDisintegrationBudget);
  EXPECT_TRUE(Fails(RemainderOf(general, specific, table, {}, budget),
                    absl::StatusCode::kFailedPrecondition, "does not subsume"));
}

}  // namespace
}  // namespace graphkin
