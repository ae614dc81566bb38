#include "core/lattice/graph_core.h"

#include <vector>

#include "core/lattice/propagating_retractor.h"
#include "tests/core/lattice/world.h"

namespace graphkin {
namespace {

TEST(GraphCoreTest, IsAnEquivalentSubgraphThatCannotShrink) {
  ForSeeds(400, [](World& world, Random& random) {
    const Graph graph = world.Draw(random, 1, random.Between(4, 12)).front();
    for (const Relation relation : {kPlainLoose, kTransitiveLoose}) {
      const GraphCore core = world.Core(graph, relation.chains);
      EXPECT_TRUE(core.exact);
      EXPECT_TRUE(world.Shows(core.graph, graph, core.vertices, kPlain));
      EXPECT_TRUE(world.Holds(graph, core.graph, relation));
      EXPECT_TRUE(world.IsCore(core.graph, relation));
      const Graph copy = Renumbered(random, graph);
      EXPECT_EQ(world.Key(world.Core(copy, relation.chains).graph),
                world.Key(core.graph));
    }
  });
}

// Small graphs never get as far as propagation, so it is called directly.
TEST(GraphCoreTest, PropagationFindsTheSameCore) {
  ForSeeds(300, [](World& world, Random& random) {
    const Graph graph = world.Draw(random, 1, random.Between(4, 24)).front();
    PropagatingRetractor retractor(graph, world.order());
    Budget budget(Budget::kUnlimited);
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      ASSERT_TRUE(retractor.Prepare(budget));
      if (retractor.removed(v)) continue;
      if (retractor.Remove(v, budget) == Verdict::kNo) retractor.Pin(v);
    }
    const Subgraph rest = Restrict(
        WholeGraph(graph), [&](VertexId v) { return !retractor.removed(v); },
        [](EdgeId) { return true; });
    EXPECT_TRUE(world.Holds(graph, rest.graph, kPlainLoose));
    EXPECT_EQ(rest.vertices.size(), world.Core(graph).vertices.size());
  });
}

TEST(GraphCoreTest, SettlesASymmetricGraphThatIsItsOwnCore) {
  World world;
  // A Moebius ladder with an even number of rungs.
  std::vector<Edge> edges;
  for (VertexId v = 0; v < 40; ++v) {
    edges.push_back({v, (v + 1) % 40, kTop});
    if (v < 20) edges.push_back({v, v + 20, kTop});
  }
  const GraphCore core = world.Core({false, std::vector(40, kTop), edges});
  EXPECT_TRUE(core.exact);
  EXPECT_EQ(core.vertices.size(), 40);
}

TEST(GraphCoreTest, StaysEquivalentPastItsBudget) {
  ForSeeds(200, [](World& world, Random& random) {
    const Graph graph = world.Draw(random, 1, 8).front();
    for (const Relation relation : {kPlainLoose, kTransitiveLoose}) {
      const GraphCore core =
          world.Core(graph, relation.chains, random.Below(600));
      EXPECT_TRUE(world.Holds(graph, core.graph, relation));
      EXPECT_TRUE(!core.exact || world.IsCore(core.graph, relation));
    }
  });
}

TEST(GraphCoreTest, WindsACycleOntoAShorterOne) {
  World world;
  const Graph cycles =
      world.Parse("a a a a a a a a a; 0>1 1>2 2>3 3>4 4>5 5>0 6>7 7>8 8>6");
  EXPECT_EQ(world.Core(cycles).vertices, (std::vector<VertexId>{6, 7, 8}));
  EXPECT_TRUE(world.Core(Graph(), Chains::kShared, 0).exact);
}

}  // namespace
}  // namespace graphkin
