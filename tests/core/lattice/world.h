// What the tests of cores, anti-unification and unification share.

#ifndef GRAPHKIN_TESTS_CORE_LATTICE_WORLD_H_
#define GRAPHKIN_TESTS_CORE_LATTICE_WORLD_H_

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/graph/canonical.h"
#include "core/graph/size.h"
#include "core/lattice/anti_unification.h"
#include "core/lattice/graph_core.h"
#include "core/lattice/subgraph.h"
#include "core/lattice/unification.h"
#include "core/subsumption/matcher.h"
#include "gtest/gtest.h"
#include "tests/reference/lattice.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin {

using Graphs = std::vector<Graph>;
using Keys = std::set<std::string>;

inline constexpr Relation kPlain = {};
inline constexpr Relation kTransitive = {Chains::kDisjoint};
inline constexpr Relation kPlainLoose = {Chains::kNone, false};
inline constexpr Relation kTransitiveLoose = {Chains::kShared, false};
inline constexpr std::array kRelations = {kPlain, kTransitive, kPlainLoose,
                                          kTransitiveLoose};

// One table of labels, and the calls under test on it.
struct World {
  explicit World(std::shared_ptr<const Ontology> ontology = nullptr)
      : labels(std::move(ontology)) {}

  LabelOrder order() const { return {labels, LabelOrder::Star::kOrdinary}; }
  Graph Parse(std::string_view text) { return ParseGraph(text, labels); }
  std::string Key(const Graph& g) const { return CanonicalKey(g, labels); }

  std::string Describe(const Graphs& graphs) const {
    std::string text;
    for (const Graph& graph : graphs) text += Show(graph, labels) + " | ";
    return text;
  }

  Graphs Draw(Random& random, size_t count, uint32_t most_vertices) {
    const GraphRecipe recipe = {
        labels.ordered() ? InternAll(labels, {"dog", "bat", "glider", "mammal",
                                              "flier", "stone"})
                         : InternAll(labels, {"a", "a", "*"}),
        InternAll(labels, {"eats", "eats", "eats", "meets"}), !random.OneIn(3),
        random.OneIn(2)};
    Graphs graphs;
    while (graphs.size() < count) {
      const uint32_t vertices = most_vertices - random.Below(3);
      graphs.push_back(RandomGraph(random, recipe, vertices, random.Below(3)));
    }
    return graphs;
  }

  AntiUnification AntiUnified(
      const Graphs& graphs, Relation relation, bool all = false,
      uint64_t steps = kDefaultAntiUnificationBudget) const {
    std::vector<const Graph*> inputs;
    for (const Graph& graph : graphs) inputs.push_back(&graph);
    Budget budget(steps);
    return AntiUnify(inputs, labels, {relation, all}, budget).value();
  }

  Unification Unified(const Graphs& graphs, bool all = false,
                      uint64_t steps = kDefaultUnificationBudget) const {
    Budget budget(steps);
    return Unify(graphs[0], graphs[1], labels, {kPlain, all}, budget).value();
  }

  GraphCore Core(const Graph& graph, Chains chains = Chains::kNone,
                 uint64_t steps = 50'000'000) const {
    Budget budget(steps);
    return CoreOf(graph, labels, chains, budget).value();
  }

  bool Holds(const Graph& pattern, const Graph& target,
             Relation relation) const {
    Budget budget(Budget::kUnlimited);
    return Subsumes({pattern, target, order(), relation}, budget)->verdict ==
           Verdict::kYes;
  }

  // Whether `mapping` itself shows the subsumption. Each pair of vertices gets
  // a mark of its own as a label, which leaves the matcher no other choice.
  bool Shows(const Graph& pattern, const Graph& target,
             const std::vector<VertexId>& mapping, Relation relation) {
    if (mapping.size() != pattern.vertex_count()) return false;
    std::vector<LabelId> marks;
    marks.reserve(target.vertex_count());
    for (VertexId w = 0; w < target.vertex_count(); ++w) {
      marks.push_back(labels.Intern("mark" + std::to_string(w)));
    }
    for (VertexId v = 0; v < mapping.size(); ++v) {
      if (!order().Covers(pattern.label(v), target.label(mapping[v]))) {
        return false;
      }
    }
    const auto marked = [](const Graph& graph, std::vector<LabelId> with) {
      return Graph(graph.directed(), std::move(with),
                   {graph.edges().begin(), graph.edges().end()});
    };
    return Holds(marked(pattern, Compose(mapping, marks)),
                 marked(target, marks), relation);
  }

  void ExpectSound(const AntiUnification& result, const Graphs& inputs,
                   Relation relation) {
    ASSERT_FALSE(result.graphs.empty());
    EXPECT_LE(result.graphs.front().size, result.upper_bound);
    EXPECT_TRUE(std::ranges::is_sorted(result.graphs, std::greater(),
                                       &Generalization::size));
    EXPECT_EQ(KeysOf(result).size(), result.graphs.size());
    for (const auto& [graph, size, mappings] : result.graphs) {
      EXPECT_EQ(size, Size(graph, labels));
      ASSERT_EQ(mappings.size(), inputs.size());
      for (size_t i = 0; i < inputs.size(); ++i) {
        EXPECT_TRUE(Shows(graph, inputs[i], mappings[i], relation));
      }
    }
  }

  void ExpectSound(const Unification& result, const Graphs& inputs) {
    ASSERT_FALSE(result.graphs.empty());
    EXPECT_TRUE(std::ranges::is_sorted(result.graphs, {}, &Unifier::size));
    EXPECT_EQ(KeysOf(result).size(), result.graphs.size());
    for (const auto& [graph, size, mappings] : result.graphs) {
      EXPECT_EQ(size, Size(graph, labels));
      EXPECT_TRUE(Shows(inputs[0], graph, mappings[0], kPlain));
      EXPECT_TRUE(Shows(inputs[1], graph, mappings[1], kPlain));
    }
  }

  // Whether losing any one vertex or edge makes it strictly more general.
  bool IsCore(const Graph& graph, Relation relation) const {
    const uint32_t n = graph.vertex_count();
    for (uint32_t gone = 0; gone < n + graph.edge_count(); ++gone) {
      const Subgraph rest = Restrict(
          WholeGraph(graph), [&](VertexId v) { return v != gone; },
          [&](EdgeId e) { return n + e != gone; });
      if (Holds(graph, rest.graph, relation)) return false;
    }
    return true;
  }

  template <typename Result>
  Keys KeysOf(const Result& result) const {
    Keys keys;
    for (const auto& found : result.graphs) keys.insert(Key(found.graph));
    return keys;
  }

  // The same graphs in another order and numbering, in the table of `other`.
  Graphs Scrambled(Random& random, const Graphs& graphs, World& other) const {
    Graphs copies;
    for (const Graph& graph : graphs) {
      const GraphRecord record =
          ToRecord(Renumbered(random, graph), labels, {});
      copies.push_back(FromRecord(record, other.labels));
    }
    random.Shuffle(copies);
    return copies;
  }

  LabelTable labels;
};

inline Keys KeysOf(const reference::GraphsByKey& graphs) {
  Keys keys;
  for (const auto& [key, graph] : graphs) keys.insert(key);
  return keys;
}

// Calls `check(world, random)` for each seed, flat and ordered by turns.
template <typename Check>
void ForSeeds(uint64_t count, Check check) {
  const std::shared_ptr<const Ontology> animals = Animals();
  for (uint64_t seed = 0; seed < count && !testing::Test::HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    World world(seed % 2 == 0 ? nullptr : animals);
    Random random(seed);
    check(world, random);
  }
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_CORE_LATTICE_WORLD_H_
