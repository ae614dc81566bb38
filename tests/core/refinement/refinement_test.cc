#include "tests/reference/refinement.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>
#include <vector>

#include "core/graph/canonical.h"
#include "core/graph/components.h"
#include "core/refinement/operators.h"
#include "core/refinement/path.h"
#include "core/search/within.h"
#include "core/store/catalog.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using reference::LeastFormOf;
using testing::ElementsAre;

std::vector<Refinement> RefineAll(const Graph& graph, const LabelTable& table,
                                  const RefineOptions& options) {
  Budget budget(kDefaultRefineBudget);
  RefinementPage page = Refine(graph, table, options, budget).value();
  EXPECT_TRUE(page.exact);
  return std::move(page.refinements);
}

// What must not depend on the numbering.
std::vector<std::pair<Rule, std::string>> Outline(
    std::span<const Refinement> list, const LabelTable& table) {
  std::vector<std::pair<Rule, std::string>> outline;
  for (const Refinement& one : list) {
    outline.emplace_back(one.rule, CanonicalKey(one.graph, table));
  }
  return outline;
}

std::shared_ptr<const Corpus> MakeCorpus(std::span<const Graph> graphs,
                                         const LabelTable& table) {
  Catalog catalog;
  if (table.ordered()) {
    EXPECT_OK(catalog.PutOntology({"order"}, table.ontology(), {}));
  }
  Batch batch;
  for (size_t i = 0; i < graphs.size(); ++i) {
    EXPECT_OK(batch.Add(ToRecord(
        graphs[i], table, {std::to_string(i), i % 2 == 0 ? "even" : ""})));
  }
  return catalog
      .PutDataset({"set"}, table.ordered() ? "order" : "", std::move(batch), {})
      .value()
      .dataset.corpus;
}

// One of the paper's four orders, on directed or undirected graphs.
class Orders : public testing::TestWithParam<std::tuple<bool, bool, bool>> {
 protected:
  Orders() {
    recipe.vertex_labels =
        ordered ? InternAll(table, {"*", "*", "mammal", "bat", "stranger"})
                : InternAll(table, {"y", "y", "x"});
    recipe.edge_labels = ordered ? InternAll(table, {"*", "*", "meets", "eats"})
                                 : InternAll(table, {"x", "x", "*"});
    recipe.directed = std::get<2>(GetParam());
    alphabet.resize(table.size());
    std::iota(alphabet.begin(), alphabet.end(), 0);
  }

  Graph Draw(uint32_t least, uint32_t most, bool wild) {
    recipe.wild = wild;
    const uint32_t vertices = random.Between(least, most);
    return RandomGraph(random, recipe, vertices,
                       vertices == 0 ? 0 : random.Below(3));
  }

  RefineOptions Options(Heading heading) const {
    return {.heading = heading, .transitive = transitive, .alphabet = alphabet};
  }

  Relation RelationWith(bool identity) const {
    return ForOperators(
        {transitive ? Chains::kShared : Chains::kNone, identity});
  }

  bool Holds(const Graph& a, const Graph& b, bool identity = true) const {
    const LabelOrder order(table, LabelOrder::Star::kOrdinary);
    return reference::Subsumes({a, b, order, RelationWith(identity)});
  }

  absl::StatusOr<RefinementPath> Path(const Graph& a, const Graph& b,
                                      bool identity) const {
    Budget budget(kDefaultPathBudget);
    return FindRefinementPath(a, b, table, RelationWith(identity), budget);
  }

  Graph Generalized(Graph graph, uint32_t steps) {
    for (; steps > 0 && graph.vertex_count() > 0; --steps) {
      graph = Apply(graph, random.Pick(UpwardSteps(graph, table, transitive)))
                  .graph;
    }
    return Renumbered(random, graph);
  }

  void ExpectLikeReference(const Graph& graph, Heading heading) const {
    auto expected =
        heading == Heading::kDown
            ? reference::RefineDown(graph, table, alphabet, transitive)
            : reference::RefineUp(graph, table, alphabet, transitive);
    if (reference::IsSimple(LeastFormOf(graph))) {
      std::erase_if(expected, [](const auto& entry) {
        return !reference::IsSimple(entry.first);
      });
    }
    for (const Refinement& one : RefineAll(graph, table, Options(heading))) {
      const auto entry = expected.extract(LeastFormOf(one.graph));
      ASSERT_TRUE(entry) << "repeated or wrong: " << Show(one.graph, table);
      EXPECT_TRUE(entry.mapped().contains(RuleName(one.rule)));
    }
    EXPECT_EQ(expected.size(), 0);
  }

  void ExpectFollowsRules(const Graph& start,
                          const RefinementPath& path) const {
    const Graph* before = &start;
    for (const Refinement& step : path.steps) {
      if (ActionOf(step.rule) == Action::kAddFirstVertex) {
        EXPECT_EQ(step.graph.vertex_count(), before->vertex_count() + 1);
        EXPECT_EQ(step.graph.edge_count(), before->edge_count());
      } else if (before->vertex_count() < 4) {
        auto results =
            reference::RefineDown(*before, table, alphabet, transitive);
        EXPECT_TRUE(
            results[LeastFormOf(step.graph)].contains(RuleName(step.rule)));
      }
      before = &step.graph;
    }
  }

  MatchCounts CountByHand(const Graph& pattern, std::span<const Graph> graphs,
                          bool identity) const {
    MatchCounts counts;
    for (size_t i = 0; i < graphs.size(); ++i) {
      if (!Holds(pattern, graphs[i], identity)) continue;
      ++counts.count;
      ++counts.by_class[i % 2 == 0 ? "even" : ""];
    }
    return counts;
  }

  const bool ordered = std::get<0>(GetParam());
  const bool transitive = std::get<1>(GetParam());
  LabelTable table{ordered ? Animals() : nullptr};
  Random random{7};
  GraphRecipe recipe;
  std::vector<LabelId> alphabet;
};

INSTANTIATE_TEST_SUITE_P(All, Orders,
                         testing::Combine(testing::Bool(), testing::Bool(),
                                          testing::Bool()));

TEST_P(Orders, OperatorsGiveEachResultOfTheRulesOnce) {
  for (int i = 0; i < 60; ++i) {
    const Graph graph = Draw(0, 4, i % 2 == 0);
    SCOPED_TRACE(Show(graph, table));
    ExpectLikeReference(graph, Heading::kDown);
    ExpectLikeReference(graph, Heading::kUp);
  }
}

TEST_P(Orders, OperatorsAreProper) {
  for (int i = 0; i < 20; ++i) {
    const Graph graph = Draw(0, 4, i % 2 == 0);
    for (const auto& down : RefineAll(graph, table, Options(Heading::kDown))) {
      ASSERT_TRUE(Holds(graph, down.graph) && !Holds(down.graph, graph));
    }
    for (const auto& up : RefineAll(graph, table, Options(Heading::kUp))) {
      ASSERT_TRUE(Holds(up.graph, graph) && !Holds(graph, up.graph));
    }
  }
}

// Between a graph and one that it properly subsumes, there is always a step
// from either toward the other. As operators are proper, such steps must
// arrive.
TEST_P(Orders, OperatorsAreComplete) {
  int pairs = 0;
  for (int i = 0; i < 1000; ++i) {
    const Graph general = Draw(0, 2, false);
    const Graph specific = Draw(1, 5, false);
    if (!Holds(general, specific) || Holds(specific, general)) continue;
    ++pairs;
    SCOPED_TRACE(Show(general, table) + " to " + Show(specific, table));
    ASSERT_TRUE(std::ranges::any_of(
        UpwardSteps(specific, table, transitive), [&](const Step& step) {
          return Holds(general, Apply(specific, step).graph);
        }));
    if (pairs % 4 != 0) continue;
    // An undirected loop becomes a ring only by way of parallel edges.
    const bool has_loop = std::ranges::any_of(
        general.edges(), [](const Edge& e) { return e.source == e.target; });
    if (transitive && !recipe.directed && has_loop) continue;
    ASSERT_TRUE(std::ranges::any_of(
        RefineAll(general, table, Options(Heading::kDown)),
        [&](const Refinement& one) { return Holds(one.graph, specific); }));
  }
  EXPECT_GT(pairs, 100);
}

TEST_P(Orders, PagesAddUpAndIgnoreNumbering) {
  for (int i = 0; i < 12; ++i) {
    const Graph graph = Draw(1, 5, i % 3 == 0);
    RefineOptions options = Options(i % 2 == 0 ? Heading::kDown : Heading::kUp);
    const auto whole = RefineAll(graph, table, options);
    std::vector<Refinement> joined;
    for (bool more = true; more;) {
      options.window = {joined.size(), random.Between(1, 30)};
      Budget budget(kDefaultRefineBudget);
      const RefinementPage page =
          Refine(Renumbered(random, graph), table, options, budget).value();
      ASSERT_FALSE(page.refinements.empty() && !joined.empty());
      joined.insert(joined.end(), page.refinements.begin(),
                    page.refinements.end());
      more = page.more;
    }
    ASSERT_EQ(Outline(joined, table), Outline(whole, table));
  }
}

TEST_P(Orders, TreesOnlyIsAFilter) {
  for (int i = 0; i < 40; ++i) {
    const Graph graph = Draw(1, 4, true);
    RefineOptions options = Options(i % 2 == 0 ? Heading::kDown : Heading::kUp);
    auto expected = RefineAll(graph, table, options);
    std::erase_if(expected, [](const Refinement& one) {
      return one.graph.vertex_count() > 0 && !IsTree(one.graph);
    });
    options.trees_only = true;
    ASSERT_EQ(Outline(RefineAll(graph, table, options), table),
              Outline(expected, table));
  }
}

TEST_P(Orders, PathsFollowTheRulesToTheirGoal) {
  for (int i = 0; i < 200; ++i) {
    const bool identity = i % 4 < 2;
    const Graph goal = Draw(1, 5, i % 3 == 0);
    const Graph start =
        i % 2 == 0 ? Generalized(goal, random.Below(9)) : Draw(0, 3, true);
    SCOPED_TRACE(Show(start, table) + " to " + Show(goal, table));
    const auto path = Path(start, goal, identity);
    ASSERT_EQ(path.ok(), Holds(start, goal, identity)) << path.status();
    if (!path.ok()) continue;
    ExpectFollowsRules(start, *path);
    const Graph& end = path->steps.empty() ? start : path->steps.back().graph;
    ASSERT_EQ(path->isomorphic, Holds(start, goal));
    ASSERT_EQ(path->isomorphic,
              CanonicalKey(end, table) == CanonicalKey(goal, table));
    ASSERT_TRUE(Holds(end, goal, identity) && Holds(goal, end, identity));
    ASSERT_EQ(path->images.size(), end.vertex_count());
    for (VertexId v = 0; path->isomorphic && v < end.vertex_count(); ++v) {
      ASSERT_EQ(end.label(v), goal.label(path->images[v]));
    }
    const auto again =
        Path(Renumbered(random, start), Renumbered(random, goal), identity);
    ASSERT_EQ(Outline(again.value().steps, table), Outline(path->steps, table));
  }
}

TEST_P(Orders, WithinEqualsRefiningAndMatching) {
  std::vector<Graph> graphs(10);
  std::ranges::generate(graphs, [&] { return Draw(2, 5, random.OneIn(2)); });
  const auto corpus = MakeCorpus(graphs, table);
  for (int i = 0; i < 24; ++i) {
    const bool identity = i % 3 != 0;
    const Graph pattern =
        Generalized(random.Pick(graphs), random.Between(1, 9));
    SCOPED_TRACE(Show(pattern, table));
    std::vector<std::tuple<Rule, std::string, MatchCounts>> expected;
    for (const auto& one : RefineAll(pattern, table, Options(Heading::kDown))) {
      const MatchCounts counts = CountByHand(one.graph, graphs, identity);
      if (counts.count == 0) continue;
      const auto place = std::ranges::find_if(expected, [&](const auto& row) {
        return std::get<2>(row).count < counts.count;
      });
      expected.emplace(place, one.rule, CanonicalKey(one.graph, table), counts);
    }

    LabelTable labels = corpus->labels().Fork();
    const Graph query = FromRecord(ToRecord(pattern, table, {"q"}), labels);
    const WithinResult result =
        RefineWithin(*corpus, query, labels, {RelationWith(identity)}, {})
            .value();
    decltype(expected) found;
    for (const auto& [one, counts] : result.refinements) {
      found.emplace_back(one.rule, CanonicalKey(one.graph, labels), counts);
    }
    ASSERT_TRUE(result.exact);
    ASSERT_EQ(found, expected);
    ASSERT_EQ(result.matches, CountByHand(pattern, graphs, identity));
  }
}

TEST(Rules, AreListedInTheOrderOfTheirEnum) {
  for (const RuleInfo& row : kRules) EXPECT_EQ(&InfoOf(row.rule), &row);
}

TEST(Refine, SaysWhereVerticesCameFrom) {
  LabelTable table;
  const Graph graph = ParseGraph("c b a; 2>1:x 1>0:x", table);
  const auto up = RefineAll(graph, table, {Heading::kUp, true});
  ASSERT_EQ(up.size(), 3);
  EXPECT_EQ(RuleName(up[2].rule), "UR2");
  EXPECT_EQ(Show(up[2].graph, table), "c a; 1>0:x");
  EXPECT_THAT(up[2].origins, ElementsAre(0, 2));
  EXPECT_THAT(RefineAll(graph, table, {})[0].origins,
              ElementsAre(0, 1, 2, kNoVertex));
}

TEST(Refine, DrawsOnTheGraphsOwnLabelsByDefault) {
  LabelTable table;
  table.Intern("unused");
  const auto down = RefineAll(ParseGraph("a", table), table, {});
  ASSERT_EQ(down.size(), 2);
  EXPECT_EQ(Show(down[0].graph, table), "a a; 1>0:a");
  EXPECT_EQ(Show(down[1].graph, table), "a; 0>0:a");
}

Graph Star(uint32_t leaves) {
  std::vector<Edge> edges;
  for (VertexId v = 1; v <= leaves; ++v) edges.push_back({0, v, kTop});
  return {false, std::vector<LabelId>(leaves + 1, kTop), edges};
}

TEST(Refine, SkipsSymmetricSteps) {
  EXPECT_EQ(RefineAll(Star(1000), LabelTable(), {}).size(), 5);
}

TEST(Refine, StopsAtItsBudgetAndWhenCancelled) {
  const LabelTable table;
  Budget small(100);
  const RefinementPage page = Refine(Star(30), table, {}, small).value();
  EXPECT_FALSE(page.exact);
  EXPECT_EQ(page.refinements.size(), 1);
  Cancellation cancellation;
  cancellation.Cancel();
  Budget cancelled(100, &cancellation);
  EXPECT_TRUE(Fails(Refine(Star(30), table, {}, cancelled),
                    absl::StatusCode::kCancelled));
}

TEST(Path, TellsItsFailuresApart) {
  LabelTable table;
  const Graph fork = ParseGraph("a b c; 0>2 1>2", table);
  const Graph merged = ParseGraph("a b m c; 0>2 1>2 2>3", table);
  const auto path = [&](Chains chains, uint64_t steps) {
    Budget budget(steps);
    return FindRefinementPath(fork, merged, table, {chains}, budget);
  };
  EXPECT_TRUE(Fails(path(Chains::kNone, 10'000),
                    absl::StatusCode::kFailedPrecondition, "does not subsume"));
  EXPECT_TRUE(Fails(path(Chains::kShared, 10'000), absl::StatusCode::kNotFound,
                    "share"));
  EXPECT_TRUE(
      Fails(path(Chains::kNone, 1), absl::StatusCode::kResourceExhausted));
}

TEST(Within, CopesWithTooManyEmbeddings) {
  const LabelTable table;
  const std::vector graphs = {Star(12), Star(40), Star(50)};
  const auto corpus = MakeCorpus(graphs, table);
  const WithinResult result =
      RefineWithin(*corpus, Star(12), corpus->labels(), {}, {}).value();
  EXPECT_TRUE(result.exact);
  EXPECT_EQ(result.matches.count, 3);
  ASSERT_EQ(result.total, 1);
  EXPECT_EQ(result.refinements[0].matches.count, 2);
}

TEST(Within, HonorsFilterWindowAndBudget) {
  LabelTable table;
  const std::vector graphs = {ParseGraph("a b; 0>1", table),
                              ParseGraph("a d; 0>1", table),
                              ParseGraph("a b c; 0>1 0>2", table)};
  const auto corpus = MakeCorpus(graphs, table);
  LabelTable labels = corpus->labels().Fork();
  const Graph pattern = ParseGraph("a", labels);
  WithinOptions options = {.filter = {{"even"}, {}}, .window = {1, 5}};
  const auto page = RefineWithin(*corpus, pattern, labels, options, {}).value();
  EXPECT_EQ(page.total, 2);
  ASSERT_EQ(page.refinements.size(), 1);
  EXPECT_EQ(Show(page.refinements[0].refinement.graph, labels), "a c; 0>1");
  options.budget = 1;
  const auto cut = RefineWithin(*corpus, pattern, labels, options, {}).value();
  EXPECT_FALSE(cut.exact);
  EXPECT_THAT(cut.undecided, ElementsAre(corpus->Find("0"), corpus->Find("2")));
}

}  // namespace
}  // namespace graphkin
