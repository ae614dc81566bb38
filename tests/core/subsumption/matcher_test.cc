// The matcher, and each of its stages alone, against the brute-force reference.

#include "core/subsumption/matcher.h"

#include <functional>
#include <vector>

#include "core/subsumption/backtracker.h"
#include "core/subsumption/bit_graph.h"
#include "core/subsumption/bit_matcher.h"
#include "core/subsumption/bundles.h"
#include "core/subsumption/narrowing.h"
#include "core/subsumption/packing.h"
#include "core/subsumption/tree_matcher.h"
#include "core/subsumption/verifier.h"
#include "gtest/gtest.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin {
namespace {

constexpr auto kWildcard = LabelOrder::Star::kWildcard;

Verdict VerdictOf(bool holds) { return holds ? Verdict::kYes : Verdict::kNo; }

GraphRecipe RandomRecipe(Random& random, LabelTable& table) {
  GraphRecipe recipe{InternAll(table, {"dog", "dog", "bat", "bird", "rock"}),
                     InternAll(table, {"eats", "eats", "meets", "sees"}),
                     random.OneIn(2), random.OneIn(2)};
  // Few labels make many symmetries.
  recipe.vertex_labels.resize(random.Between(1, 5));
  recipe.edge_labels.resize(random.Between(1, 4));
  return recipe;
}

// Calls `check` with random problems under every relation and their answers.
void ForRandomProblems(uint64_t seed, int rounds,
                       const std::function<void(const Problem&, bool)>& check) {
  Random random(seed);
  int held = 0;
  for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
    LabelTable table(round % 2 == 0 ? Animals() : nullptr);
    const LabelOrder order(table, kWildcard);
    const GraphRecipe recipe = RandomRecipe(random, table);
    const uint32_t size = random.Between(1, 8);
    const Graph target = RandomGraph(random, recipe, size, random.Below(5));
    const uint32_t smaller = random.Below(std::min(size, 6U) + 1);
    const Graph pattern = WithRaisedLabels(
        random,
        random.OneIn(4) ? RandomPiece(random, target, 7)
                        : RandomGraph(random, recipe, smaller, random.Below(3)),
        order, 2);
    for (const Relation relation : reference::kRelations) {
      SCOPED_TRACE(testing::Message()
                   << Show(pattern, table) << " in " << Show(target, table)
                   << " ordered " << table.ordered() << " chains "
                   << static_cast<int>(relation.chains) << " identity "
                   << relation.identity);
      const Problem problem{pattern, target, order, relation};
      const bool holds = reference::Subsumes(problem);
      held += holds ? 1 : 0;
      check(problem, holds);
    }
  }
  EXPECT_GT(held, rounds);
  EXPECT_LT(held, 4 * rounds);
}

TEST(Matcher, AgreesWithBruteForceAndGivesAValidWitness) {
  ForRandomProblems(1, 6000, [](const Problem& problem, bool holds) {
    Budget budget(Budget::kUnlimited);
    const Subsumption found = Subsumes(problem, budget).value();
    ASSERT_EQ(found.verdict, VerdictOf(holds));
    EXPECT_TRUE(!holds || Verify(problem, found.witness));
  });
}

TEST(Matcher, NeverGuessesWhenTheBudgetRunsOut) {
  int unknown = 0;
  ForRandomProblems(2, 500, [&](const Problem& problem, bool holds) {
    for (uint64_t steps = 1; steps < 2000; steps += 1 + steps / 3) {
      Budget budget(steps);
      const Subsumption found = Subsumes(problem, budget).value();
      if (found.verdict == Verdict::kUnknown) {
        ++unknown;
        continue;
      }
      ASSERT_EQ(found.verdict, VerdictOf(holds)) << steps;
      EXPECT_TRUE(!holds || Verify(problem, found.witness));
    }
  });
  EXPECT_GT(unknown, 0);
}

TEST(Narrowing, KeepsEverySolutionHoweverEarlyItStops) {
  Random random(3);
  ForRandomProblems(3, 2000, [&](const Problem& problem, bool holds) {
    Budget unlimited(Budget::kUnlimited);
    Domains domains(problem, unlimited);
    Budget budget(random.OneIn(2) ? random.Below(200) : Budget::kUnlimited);
    Verdict verdict = Narrow(problem, domains, budget);
    Witness witness;
    if (verdict == Verdict::kUnknown) {
      verdict = Backtrack(problem, domains, unlimited, witness);
    }
    EXPECT_EQ(verdict, VerdictOf(holds));
  });
}

TEST(Packing, RefutesOnlyWhatIsFalse) {
  int refuted = 0;
  ForRandomProblems(4, 3000, [&](const Problem& problem, bool holds) {
    Budget budget(Budget::kUnlimited);
    if (problem.relation.identity &&
        CheckPacking(problem, budget) == Verdict::kNo) {
      EXPECT_FALSE(holds);
      ++refuted;
    }
  });
  EXPECT_GT(refuted, 100);
}

TEST(TreeMatcher, AgreesWithBacktracking) {
  Random random(5);
  int held = 0;
  for (int round = 0; round < 3000; ++round) {
    LabelTable table(Animals());
    const LabelOrder order(table, kWildcard);
    GraphRecipe recipe = RandomRecipe(random, table);
    recipe.wild = false;
    const Graph target = RandomGraph(random, recipe, random.Between(1, 30), 0);
    const Graph pattern = WithRaisedLabels(
        random, RandomGraph(random, recipe, random.Between(1, 12), 0), order,
        2);
    const Problem problem{pattern, target, order};
    Budget budget(Budget::kUnlimited);
    const Domains domains(problem, budget);
    Witness witness;
    const Verdict expected = Backtrack(problem, domains, budget, witness);
    witness = {};
    ASSERT_EQ(MatchTree(problem, domains, budget, witness), expected)
        << Show(pattern, table) << " in " << Show(target, table);
    if (expected != Verdict::kYes) continue;
    ++held;
    PairDirectEdges(problem, witness, budget);
    EXPECT_TRUE(Verify(problem, witness));
  }
  EXPECT_GT(held, 500);
}

Verdict MatchBits(const Problem& problem) {
  std::vector<uint64_t> words;
  AppendBitGraph(problem.target, words);
  const std::vector<uint64_t> choices(problem.pattern.vertex_count());
  return BitMatcher(problem.pattern, problem.order, problem.relation, choices)
      .Subsumes(words.data(), Budget::kUnlimited);
}

TEST(BitMatcher, AgreesWithBruteForce) {
  ForRandomProblems(6, 4000, [](const Problem& problem, bool holds) {
    if (BitMatcher::Supports(problem.pattern, problem.relation)) {
      EXPECT_EQ(MatchBits(problem), VerdictOf(holds));
    }
  });
}

TEST(BitMatcher, AgreesWithTheGeneralMatcherAtEveryWidth) {
  Random random(7);
  for (int round = 0; round < 600; ++round) {
    LabelTable table(Animals());
    const LabelOrder order(table, kWildcard);
    GraphRecipe recipe = RandomRecipe(random, table);
    const Graph target =
        RandomGraph(random, recipe, random.Between(60, 256), 30);
    recipe.wild = false;
    const Graph pattern = WithRaisedLabels(
        random, RandomGraph(random, recipe, 7, random.Below(2)), order, 2);
    const Problem problem{pattern, target, order, {.identity = round % 3 > 0}};
    Budget budget(Budget::kUnlimited);
    ASSERT_EQ(MatchBits(problem), Subsumes(problem, budget)->verdict) << round;
  }
}

TEST(Verifier, RejectsEachKindOfFalseWitness) {
  LabelTable table;
  const Graph pattern = ParseGraph("a b c; 0>2:x 1>2:x", table);
  const Graph target =
      ParseGraph("a b c m; 0>3:x 1>3:x 3>2:x 0>2:y 0>1:x 2>0:x", table);
  const auto verify = [&](Chains chains, const Witness& witness) {
    return Verify({pattern, target, {table, kWildcard}, {chains}}, witness);
  };
  const Witness shared = {{0, 1, 2}, {{0, 2}, {1, 2}}};
  EXPECT_TRUE(verify(Chains::kShared, shared));
  EXPECT_FALSE(verify(Chains::kDisjoint, shared));
  EXPECT_FALSE(verify(Chains::kNone, shared));
  EXPECT_FALSE(verify(Chains::kShared, {{1, 0, 2}, {{1, 2}, {0, 2}}}));
  EXPECT_FALSE(verify(Chains::kShared, {{0, 1, 2}, {{3}, {1, 2}}}));
  EXPECT_FALSE(verify(Chains::kShared, {{0, 1, 2}, {{4, 1, 2}, {1, 2}}}));
  EXPECT_FALSE(verify(Chains::kShared, {{0, 1, 2}, {{5}, {1, 2}}}));
  EXPECT_FALSE(verify(Chains::kShared, {{0, 1, 2}, {{0}, {1, 2}}}));
  EXPECT_FALSE(verify(Chains::kShared, {{0, 1, 9}, {{0, 2}, {1, 2}}}));
}

}  // namespace
}  // namespace graphkin
