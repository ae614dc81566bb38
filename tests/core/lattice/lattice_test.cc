// Anti-unification under every relation, and unification.

#include <cstdlib>
#include <functional>
#include <vector>

#include "core/lattice/joint_search.h"
#include "core/lattice/piece_search.h"
#include "tests/core/lattice/world.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

void ExpectAgreesWithExhaustion(World& world, const Graphs& graphs,
                                Relation relation) {
  SCOPED_TRACE(world.Describe(graphs));
  const bool transitive = !relation.plain();
  const Keys expected =
      KeysOf(reference::AntiUnifiers(graphs, world.labels, transitive));
  const AntiUnification all = world.AntiUnified(graphs, relation, true);
  const AntiUnification largest = world.AntiUnified(graphs, relation);
  EXPECT_TRUE(all.exact && largest.exact);
  EXPECT_EQ(world.KeysOf(all), expected);
  ASSERT_EQ(largest.graphs.size(), 1);
  EXPECT_EQ(largest.graphs.front().size, largest.upper_bound);
  EXPECT_EQ(largest.graphs.front().size,
            graphs.size() > 2
                ? all.graphs.front().size
                : reference::PairedSize(graphs[0], graphs[1], world.labels,
                                        transitive));
  world.ExpectSound(all, graphs, relation);
  world.ExpectSound(largest, graphs, relation);
}

TEST(AntiUnificationTest, AgreesWithExhaustion) {
  ForSeeds(160, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, random.Between(2, 4),
                                     world.labels.ordered() ? 3 : 6);
    ExpectAgreesWithExhaustion(world, graphs, kPlain);
    ExpectAgreesWithExhaustion(world, graphs, kTransitive);
  });
}

// Seeds and repairs hide what the exhaustive searches would miss on their own.
TEST(AntiUnificationTest, EachSearchFindsTheLargestUnaided) {
  ForSeeds(200, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, 3, world.labels.ordered() ? 4 : 6);
    const std::array inputs = {graphs.data(), &graphs[1], &graphs[2]};
    CommonLabels common(world.labels);
    for (const Relation relation : {kPlain, kTransitive}) {
      const JointProblem problem = {inputs, common, !relation.plain()};
      const auto size_by = [&](auto search) {
        LabelTally tally(problem);
        Findings findings(problem, Findings::Goal::kLargest);
        Budget budget(Budget::kUnlimited);
        EXPECT_TRUE(search(problem, tally, findings, budget));
        return findings.best_size();
      };
      const uint64_t size =
          world.AntiUnified(graphs, relation, true).graphs.front().size;
      EXPECT_EQ(size_by(SearchJoints), size);
      if (!world.labels.ordered() && relation.plain()) {
        EXPECT_EQ(size_by(SearchPieces), size);
      }
    }
  });
}

TEST(AntiUnificationTest, ThreeGraphsAreNotAPairwiseFold) {
  World world;
  // The largest common part of each pair shares little with the third graph.
  const Graphs graphs = {
      world.Parse("x y p p p q q q; 0>1 1>2:a 2>3 3>4 1>5:a 5>6 6>7"),
      world.Parse("x y p p p r r r; 0>1 1>2:b 2>3 3>4 1>5:b 5>6 6>7"),
      world.Parse("x y q q q r r r; 0>1 1>2:c 2>3 3>4 1>5:c 5>6 6>7")};
  EXPECT_EQ(world.KeysOf(world.AntiUnified(graphs, kPlain)),
            Keys{world.Key(world.Parse("x y; 0>1"))});
}

TEST(AntiUnificationTest, ChainsMayBeLong) {
  World world;
  const Graphs graphs = {
      world.Parse("s x x x x x x t; 0>1 1>2 2>3 3>4 4>5 5>6 6>7"),
      world.Parse("s y y y y y t; 0>1 1>2 2>3 3>4 4>5 5>6")};
  EXPECT_EQ(world.KeysOf(world.AntiUnified(graphs, kTransitive, true)),
            Keys{world.Key(world.Parse("s t; 0>1"))});
}

TEST(AntiUnificationTest, WithoutIdentityIsTheCoreOfTheProduct) {
  ForSeeds(200, [](World& world, Random& random) {
    const bool ordered = world.labels.ordered();
    const Graphs graphs =
        world.Draw(random, ordered ? 2 : random.Between(2, 3), ordered ? 3 : 5);
    SCOPED_TRACE(world.Describe(graphs));
    for (const Relation relation : {kPlainLoose, kTransitiveLoose}) {
      Graph product = graphs.front();
      for (const Graph& graph : std::span(graphs).subspan(1)) {
        product = reference::FullProduct(product, graph, world.labels,
                                         !relation.plain());
      }
      const Graph core = world.Core(product).graph;
      EXPECT_TRUE(world.Holds(product, core, kPlainLoose));
      EXPECT_TRUE(world.IsCore(core, kPlainLoose));
      Keys expected;
      for (const Graph& part : SplitComponents(core)) {
        expected.insert(world.Key(part));
      }
      if (expected.empty()) expected.insert(world.Key(core));
      const AntiUnification all = world.AntiUnified(graphs, relation, true);
      EXPECT_TRUE(all.exact);
      EXPECT_EQ(world.KeysOf(all), expected);
      EXPECT_EQ(world.KeysOf(world.AntiUnified(graphs, relation)),
                Keys{world.Key(all.graphs.front().graph)});
      world.ExpectSound(all, graphs, relation);
    }
  });
}

TEST(AntiUnificationTest, DistancesWithoutIdentityFollowTheirFormula) {
  ForSeeds(100, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, 2, 3);
    for (const Relation relation : {kPlainLoose, kTransitiveLoose}) {
      const auto meet = [&](const Graph& a, const Graph& b) {
        return world
            .Core(reference::FullProduct(a, b, world.labels, !relation.plain()))
            .graph;
      };
      const Graph shared = meet(graphs[0], graphs[1]);
      const int64_t size = Size(shared, world.labels);
      const auto distance = [&](const Graph& g) -> uint64_t {
        if (world.Holds(g, shared, relation)) return 0;
        const int64_t own = Size(meet(g, g), world.labels);
        return std::max<int64_t>(1, std::abs(own - size));
      };
      Budget budget(kDefaultAntiUnificationBudget);
      const CoreDistances found =
          DistancesWithoutIdentity(graphs[0], graphs[1], world.labels,
                                   relation.chains, budget)
              .value();
      EXPECT_TRUE(found.exact);
      EXPECT_EQ(found.shared, size);
      EXPECT_EQ(found.first, distance(graphs[0]));
      EXPECT_EQ(found.second, distance(graphs[1]));
    }
  });
}

TEST(AntiUnificationTest, WithoutIdentityMayOutgrowItsInputs) {
  World world;
  const Graphs cycles = {world.Parse("a a; 0>1 1>0"),
                         world.Parse("a a a; 0>1 1>2 2>0")};
  EXPECT_EQ(world.AntiUnified(cycles, kPlainLoose).graphs.front().size, 7);
}

TEST(AntiUnificationTest, IsSoundAtAnyBudget) {
  ForSeeds(200, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, random.Between(2, 3), 5);
    SCOPED_TRACE(world.Describe(graphs));
    const bool all = random.OneIn(2);
    for (const Relation relation : kRelations) {
      const AntiUnification full = world.AntiUnified(graphs, relation, all);
      const uint64_t steps = random.Below(uint64_t{1} << random.Between(4, 20));
      const AntiUnification cut =
          world.AntiUnified(graphs, relation, all, steps);
      world.ExpectSound(cut, graphs, relation);
      EXPECT_GE(cut.upper_bound, full.graphs.front().size);
      if (!cut.exact) continue;
      EXPECT_EQ(cut.graphs.front().size, full.graphs.front().size);
      EXPECT_TRUE(!all || world.KeysOf(cut) == world.KeysOf(full));
    }
  });
}

TEST(UnificationTest, AgreesWithExhaustion) {
  ForSeeds(400, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, 2, random.OneIn(4) ? 4 : 3);
    SCOPED_TRACE(world.Describe(graphs));
    const Keys expected =
        KeysOf(reference::Unifiers(graphs[0], graphs[1], world.labels));
    const Unification all = world.Unified(graphs, true);
    const Unification smallest = world.Unified(graphs);
    EXPECT_TRUE(all.exact && smallest.exact);
    EXPECT_EQ(world.KeysOf(all), expected);
    ASSERT_EQ(smallest.graphs.size(), 1);
    EXPECT_EQ(smallest.graphs.front().size, all.graphs.front().size);
    EXPECT_TRUE(expected.contains(world.Key(smallest.graphs.front().graph)));
    world.ExpectSound(all, graphs);
    world.ExpectSound(smallest, graphs);
  });
}

TEST(UnificationTest, IsSoundAtAnyBudget) {
  ForSeeds(80, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, 2, 5);
    const bool all = random.OneIn(2);
    const Unification full = world.Unified(graphs, all);
    const uint64_t steps = random.Below(uint64_t{1} << random.Between(4, 20));
    const Unification cut = world.Unified(graphs, all, steps);
    world.ExpectSound(cut, graphs);
    if (!cut.exact) return;
    EXPECT_EQ(cut.graphs.front().size, full.graphs.front().size);
    EXPECT_TRUE(!all || world.KeysOf(cut) == world.KeysOf(full));
  });
}

TEST(UnificationTest, GivesEachJoinOrElseTheDisjointUnion) {
  World world(Animals());
  const auto unify = [&](std::string_view a, std::string_view b) {
    return world.KeysOf(world.Unified({world.Parse(a), world.Parse(b)}, true));
  };
  const auto key = [&](std::string_view text) {
    return world.Key(world.Parse(text));
  };
  EXPECT_EQ(unify("mammal", "flier"), (Keys{key("bat"), key("glider")}));
  EXPECT_EQ(unify("dog", "bird"), Keys{key("dog bird")});
  EXPECT_EQ(unify("dog; 0>0:eats", "dog; 0>0:sees"),
            Keys{key("dog dog; 0>0:eats 1>1:sees")});
  EXPECT_EQ(unify("", "dog"), Keys{key("dog")});
}

TEST(LatticeTest, AnswersIgnoreNumberingAndTheOrderOfInputs) {
  ForSeeds(100, [](World& world, Random& random) {
    const Graphs graphs = world.Draw(random, random.Between(2, 3), 6);
    World other(world.labels.ontology());
    const Graphs copies = world.Scrambled(random, graphs, other);
    for (const Relation relation : kRelations) {
      EXPECT_EQ(world.KeysOf(world.AntiUnified(graphs, relation)),
                other.KeysOf(other.AntiUnified(copies, relation)));
    }
    if (graphs.size() > 2) return;
    EXPECT_EQ(world.KeysOf(world.Unified(graphs)),
              other.KeysOf(other.Unified(copies)));
  });
}

TEST(LatticeTest, AnEmptyGraphSharesNothing) {
  World world;
  for (const Relation relation : kRelations) {
    for (const Graph& other : {Graph(), world.Parse("a b c; 0>1")}) {
      for (const bool all : {false, true}) {
        const AntiUnification result =
            world.AntiUnified({Graph(), other}, relation, all);
        EXPECT_TRUE(result.exact);
        EXPECT_EQ(world.KeysOf(result), Keys{world.Key(Graph())});
      }
    }
  }
}

TEST(LatticeTest, RejectsWhatIsNotDefined) {
  World world;
  const Graph directed = world.Parse("a b; 0>1");
  const Graph undirected = world.Parse("a b; 0-1");
  const LabelTable& labels = world.labels;
  Budget budget(kDefaultUnificationBudget);
  EXPECT_TRUE(IsInvalid(AntiUnify(std::array{&directed}, labels, {}, budget),
                        "two graphs or more"));
  EXPECT_TRUE(IsInvalid(
      AntiUnify(std::array{&directed, &undirected}, labels, {}, budget),
      "--undirected"));
  EXPECT_TRUE(IsInvalid(Unify(directed, undirected, labels, {}, budget),
                        "--undirected"));
  EXPECT_TRUE(IsInvalid(
      Unify(directed, directed, labels, {kTransitive}, budget), "transitive"));
  EXPECT_TRUE(
      IsInvalid(Unify(directed, directed, labels, {kPlainLoose}, budget),
                "without object identity"));
}

TEST(LatticeTest, CancellationIsAnError) {
  World world;
  Random random(1);
  const Graphs graphs = world.Draw(random, 3, 40);
  const std::array inputs = {graphs.data(), &graphs[1], &graphs[2]};
  Cancellation cancellation;
  cancellation.Cancel();
  constexpr auto kCancelled = absl::StatusCode::kCancelled;
  for (const Relation relation : kRelations) {
    for (const size_t count : {2, 3}) {
      Budget budget(kDefaultAntiUnificationBudget, &cancellation);
      EXPECT_TRUE(Fails(AntiUnify(std::span(inputs).first(count), world.labels,
                                  {relation, true}, budget),
                        kCancelled));
    }
  }
  Budget budget(kDefaultUnificationBudget, &cancellation);
  EXPECT_TRUE(
      Fails(Unify(graphs[0], graphs[1], world.labels, {}, budget), kCancelled));
}

void ExpectGoodOnRealGraphs(std::string_view name, bool ordered) {
  SCOPED_TRACE(name);
  constexpr uint64_t kSteps = 10'000'000;
  World world(ordered ? LoadOntology(name) : nullptr);
  const std::vector<GraphRecord> records = LoadGraphs(name);
  Random random(1);
  Graphs three;
  while (three.size() < 3) {
    three.push_back(
        FromRecord(records[random.Below(records.size())], world.labels));
  }
  const Graphs two = {three[0], three[1]};
  const Graphs copies = {three[0], Renumbered(random, three[0])};
  for (const Relation relation : kRelations) {
    for (const Graphs& graphs : {two, three}) {
      const AntiUnification result =
          world.AntiUnified(graphs, relation, false, kSteps);
      world.ExpectSound(result, graphs, relation);
      EXPECT_GT(result.graphs.front().size, 1);
    }
    EXPECT_TRUE(world.AntiUnified(copies, relation, true, kSteps).exact);
  }
  const uint64_t shared = world.AntiUnified(two, kPlain).graphs.front().size;
  EXPECT_GE(world.AntiUnified(two, kTransitive, false, kSteps).graphs[0].size,
            shared);
  world.ExpectSound(world.Unified(two, true, kSteps), two);
  EXPECT_EQ(world.KeysOf(world.Unified(copies, true, 0)),
            Keys{world.Key(three[0])});
}

TEST(LatticeTest, RealGraphs) {
  SKIP_WITHOUT_TEST_DATA();
  ExpectGoodOnRealGraphs("trains900", true);
  ExpectGoodOnRealGraphs("sponge", true);
  ExpectGoodOnRealGraphs("MUTAG", false);
}

}  // namespace
}  // namespace graphkin
