#include "core/graph/canonical.h"

#include <map>
#include <string>
#include <thread>
#include <vector>

#include "core/base/context.h"
#include "core/graph/components.h"
#include "core/graph/shapes.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/reference/refinement.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Few labels, so that symmetries and isomorphic pairs are common.
Graph SmallGraph(Random& random, LabelTable& table, uint32_t most_vertices) {
  const auto labels = [&] {
    return random.OneIn(3) ? InternAll(table, {"b", "a"})
                           : InternAll(table, {"a"});
  };
  const GraphRecipe recipe = {labels(), labels(), random.OneIn(2),
                              random.OneIn(2)};
  const uint32_t vertices = random.Between(0, most_vertices);
  return RandomGraph(random, recipe, vertices, random.Below(2 * vertices + 1));
}

// Puts a copy of `inner` at each vertex of `outer`. The copies are joined at
// every vertex, which makes twins, or at their first, which makes branches.
Graph Compose(const Graph& outer, const Graph& inner, bool at_every_vertex) {
  const uint32_t n = inner.vertex_count();
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  for (VertexId v = 0; v < outer.vertex_count(); ++v) {
    labels.insert(labels.end(), inner.labels().begin(), inner.labels().end());
    for (const auto [s, t, label] : inner.edges()) {
      edges.push_back({v * n + s, v * n + t, label});
    }
  }
  const uint32_t joints = at_every_vertex ? n : std::min(n, 1U);
  for (const auto [s, t, label] : outer.edges()) {
    for (uint32_t i = 0; i < joints * joints; ++i) {
      edges.push_back({s * n + i / joints, t * n + i % joints, label});
    }
  }
  return {outer.directed(), labels, edges};
}

template <typename Joined>
Graph Unlabeled(uint32_t n, Joined joined) {
  std::vector<Edge> edges;
  for (VertexId v = 0; v < n; ++v) {
    for (VertexId w = v + 1; w < n; ++w) {
      if (joined(v, w)) edges.push_back({v, w, kTop});
    }
  }
  return {false, std::vector<LabelId>(n, kTop), edges};
}

Graph Chain(uint32_t n, bool closed) {
  std::vector<Edge> edges;
  for (VertexId v = closed ? 0 : 1; v < n; ++v) {
    edges.push_back({(v + n - 1) % n, v, kTop});
  }
  return {true, std::vector<LabelId>(n, kTop), edges};
}

void ExpectIgnoresNumbering(Random& random, const Graph& graph,
                            const LabelTable& table) {
  const Graph other = Renumbered(random, graph);
  const CanonicalForm a = Canonicalize(graph, table);
  const CanonicalForm b = Canonicalize(other, table);
  ASSERT_EQ(a.key, b.key) << Show(graph, table);
  ASSERT_EQ(Show(CanonicalGraph(graph, a), table),
            Show(CanonicalGraph(other, b), table));
}

TEST(Canonical, KeysAreEqualExactlyForIsomorphicGraphs) {
  Random random(1);
  LabelTable table;
  std::map<std::pair<bool, reference::LeastForm>, std::string> keys;
  std::map<std::string, reference::LeastForm> forms;
  for (int i = 0; i < 2000; ++i) {
    const Graph graph = SmallGraph(random, table, 6);
    const CanonicalForm form = Canonicalize(graph, table);
    const auto least = reference::LeastFormOf(graph);
    ASSERT_EQ(
        keys.try_emplace({graph.directed(), least}, form.key).first->second,
        form.key);
    ASSERT_EQ(forms.try_emplace(form.key, least).first->second, least);
    ASSERT_EQ(reference::LeastFormOf(CanonicalGraph(graph, form)), least);
    ExpectIgnoresNumbering(random, graph, table);
  }
}

TEST(Canonical, IgnoresNumberingOfNestedTwinsAndBranches) {
  Random random(2);
  LabelTable table;
  for (int i = 0; i < 500; ++i) {
    Graph graph = SmallGraph(random, table, 5);
    for (int depth = 0; depth < 2; ++depth) {
      graph = Compose(SmallGraph(random, table, 4), graph, random.OneIn(2));
    }
    ExpectIgnoresNumbering(random, graph, table);
  }
}

TEST(Canonical, IgnoresLabelIds) {
  LabelTable one;
  LabelTable two;
  InternAll(two, {"y", "x", "c", "b", "a"});
  const std::string text = "a b c a; 0>1:x 1>2:y 2>0:x 3>2:y";
  EXPECT_EQ(CanonicalKey(ParseGraph(text, one), one),
            CanonicalKey(ParseGraph(text, two), two));
  EXPECT_NE(CanonicalKey(ParseGraph("ab c", one), one),
            CanonicalKey(ParseGraph("a bc", one), one));
}

TEST(Canonical, CopesWithSymmetryAndDepthOnSeveralThreads) {
  const LabelTable table;
  const std::vector<Graph> graphs = {
      Unlabeled(12, [](VertexId, VertexId) { return true; }),
      Unlabeled(1001, [](VertexId v, VertexId) { return v == 0; }),
      Unlabeled(1002, [](VertexId v, VertexId w) { return v < 2 && w >= 2; }),
      Unlabeled(400,
                [](VertexId v, VertexId w) {
                  return w == v + 20 || (w == v + 1 && w % 20 != 0);
                }),
      Compose(Unlabeled(300, [](VertexId, VertexId) { return false; }),
              Chain(6, true), false),
      Chain(20'000, false)};
  std::vector<std::jthread> threads;
  threads.reserve(graphs.size());
  for (const Graph& graph : graphs) {
    threads.emplace_back([&] {
      Random random(3);
      ExpectIgnoresNumbering(random, graph, table);
    });
  }
}

TEST(Canonical, IgnoresNumberingOfRealGraphs) {
  SKIP_WITHOUT_TEST_DATA();
  Random random(4);
  LabelTable table;
  for (const char* name : {"MUTAG", "mutagenesis", "sponge"}) {
    for (const GraphRecord& record : LoadGraphs(name)) {
      ExpectIgnoresNumbering(random, FromRecord(record, table), table);
    }
  }
}

TEST(Orbits, AgreeWithAllPermutations) {
  Random random(5);
  LabelTable table;
  for (int i = 0; i < 1500; ++i) {
    Graph graph = SmallGraph(random, table, i % 2 == 0 ? 6 : 3);
    if (i % 2 == 1) {
      graph = Compose(SmallGraph(random, table, 2), graph, random.OneIn(2));
    }
    const VertexId fixed = graph.vertex_count() == 0 || random.OneIn(2)
                               ? kNoVertex
                               : random.Below(graph.vertex_count());
    ASSERT_EQ(Orbits(graph, fixed),
              reference::OrbitsByPermutation(graph, fixed))
        << Show(graph, table);
  }
}

// Whether some walk along edges is longer than any path could be.
bool HasEndlessWalk(const Graph& graph) {
  std::vector<bool> ends(graph.vertex_count(), true);
  for (uint32_t length = 0; length < graph.vertex_count(); ++length) {
    std::vector<bool> next(ends.size());
    for (const Edge& edge : graph.edges()) {
      if (ends[edge.source]) next[edge.target] = true;
    }
    ends = next;
  }
  return std::count(ends.begin(), ends.end(), true) > 0;
}

TEST(Shapes, AgreeWithTheirDefinitions) {
  Random random(6);
  LabelTable table;
  for (int i = 0; i < 1000; ++i) {
    const Graph graph = SmallGraph(random, table, 7);
    const Shapes shapes = ShapesOf(graph);
    std::vector<EdgeId> bridges;
    for (EdgeId e = 0; e < graph.edge_count(); ++e) {
      std::vector<Edge> rest(graph.edges().begin(), graph.edges().end());
      rest.erase(rest.begin() + e);
      const Graph cut(true, std::vector<LabelId>(graph.vertex_count()), rest);
      if (Components(cut).count() > shapes.components) bridges.push_back(e);
    }
    SCOPED_TRACE(Show(graph, table));
    ASSERT_EQ(shapes.bridges, bridges);
    ASSERT_EQ(shapes.tree,
              shapes.components == 1 && bridges.size() == graph.edge_count());
    ASSERT_EQ(shapes.dag, graph.directed() && !HasEndlessWalk(graph));
  }
}

TEST(Shapes, NeedNoDeepStack) {
  const Shapes path = ShapesOf(Chain(100'000, false));
  EXPECT_TRUE(path.connected && path.tree && path.dag);
  EXPECT_EQ(path.bridges.size(), 99'999);
  const Shapes ring = ShapesOf(Chain(100'000, true));
  EXPECT_TRUE(ring.connected && !ring.tree && !ring.dag);
  EXPECT_THAT(ring.bridges, IsEmpty());
}

TEST(LabelSteps, LeaveOutImpliedLinks) {
  LabelTable table(Animals());
  const auto id = [&](std::string_view text) { return table.Intern(text); };
  EXPECT_THAT(table.DirectParents(id("dog")), ElementsAre(id("mammal")));
  EXPECT_THAT(table.DirectParents(id("bat")),
              ElementsAre(id("flier"), id("mammal")));
  EXPECT_THAT(table.DirectParents(id("stranger")), ElementsAre(kTop));
  EXPECT_THAT(table.DirectParents(kTop), IsEmpty());
  EXPECT_THAT(table.DirectChildren(id("animal")),
              ElementsAre(id("bird"), id("mammal")));
  EXPECT_THAT(table.DirectChildren(kTop),
              ElementsAre(id("animal"), id("flier"), id("meets")));
}

TEST(Canonical, StopsWhenItsWorkIsCancelledAndWorksAgainAfter) {
  LabelTable table;
  const Graph ring = ParseGraph("a a a a a; 0-1 1-2 2-3 3-4 4-0", table);
  const std::string key = CanonicalKey(ring, table);
  Cancellation cancellation;
  const absl::Status status =
      Context{nullptr, &cancellation}.ForEach(1, [&](size_t) {
        cancellation.Cancel();
        CanonicalKey(ring, table);
        return absl::OkStatus();
      });
  EXPECT_TRUE(absl::IsCancelled(status));
  EXPECT_EQ(CanonicalKey(ring, table), key);
}

}  // namespace
}  // namespace graphkin
