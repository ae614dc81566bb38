// Inputs on which plain backtracking hangs, and large ones. Budgets stand in
// for time.

#include <utility>
#include <vector>

#include "core/subsumption/matcher.h"
#include "core/subsumption/verifier.h"
#include "gtest/gtest.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

class HardCases : public testing::Test {
 protected:
  // Grows a graph piece by piece.
  class Shape {
   public:
    explicit Shape(LabelTable& table) : table_(table) {}

    VertexId Add(std::string_view label, VertexId parent = kNoVertex) {
      labels_.push_back(table_.Intern(label));
      if (parent != kNoVertex) Join(parent, labels_.size() - 1);
      return labels_.size() - 1;
    }

    VertexId AddPath(int length, VertexId from = kNoVertex) {
      for (int i = 0; i < length; ++i) from = Add("C", from);
      return from;
    }

    VertexId AddRing(int size, VertexId from = kNoVertex) {
      const VertexId first = Add("C", from);
      Join(AddPath(size - 1, first), first);
      return first;
    }

    void Join(VertexId a, VertexId b) {
      edges_.push_back({a, b, table_.Intern("")});
    }

    Graph Finish() const { return {false, labels_, edges_}; }

   private:
    LabelTable& table_;
    std::vector<LabelId> labels_;
    std::vector<Edge> edges_;
  };

  Verdict Decide(const Graph& pattern, const Graph& target,
                 uint64_t steps = 1'000'000, Relation relation = {}) {
    const Graph shuffled = Renumbered(random, target);
    const Problem problem{
        pattern, shuffled, {table, LabelOrder::Star::kWildcard}, relation};
    Budget budget(steps);
    const Subsumption found = Subsumes(problem, budget).value();
    EXPECT_TRUE(found.verdict != Verdict::kYes ||
                Verify(problem, found.witness));
    return found.verdict;
  }

  Graph Grid(uint32_t side) {
    Shape grid(table);
    for (VertexId v = 0; v < side * side; ++v) {
      grid.Add("C", v % side > 0 ? v - 1 : kNoVertex);
      if (v >= side) grid.Join(v - side, v);
    }
    return grid.Finish();
  }

  Graph Rings(int count, int size, int tail = 0) {
    Shape rings(table);
    for (int i = 0; i < count; ++i) rings.AddRing(size);
    rings.AddPath(tail);
    return rings.Finish();
  }

  LabelTable table;
  Random random{1};
};

TEST_F(HardCases, TwinLeavesAlongARing) {
  const auto fluorinated = [&](int size, int tail) {
    Shape ring(table);
    ring.AddRing(size);
    for (int v = 0; v < 2 * size; ++v) ring.Add("F", v / 2);
    ring.AddPath(tail, 0);
    return ring.Finish();
  };
  EXPECT_EQ(Decide(fluorinated(40, 0), fluorinated(41, 3)), Verdict::kNo);
  EXPECT_EQ(Decide(fluorinated(40, 0), fluorinated(40, 3)), Verdict::kYes);
}

TEST_F(HardCases, SymmetricRingsBeforeADeadEnd) {
  const auto chain = [&](int last_ring) {
    Shape shape(table);
    VertexId at = shape.Add("N");
    for (int i = 0; i < 30; ++i) at = shape.AddRing(6, at) + 3;
    shape.AddRing(last_ring, at);
    return shape.Finish();
  };
  EXPECT_EQ(Decide(chain(5), chain(7)), Verdict::kNo);
}

TEST_F(HardCases, OneComponentTooMany) {
  EXPECT_EQ(Decide(Rings(30, 3), Rings(29, 3, 50)), Verdict::kNo);
  EXPECT_EQ(Decide(Rings(30, 3), Rings(30, 3, 50)), Verdict::kYes);
  Shape pairs(table);
  for (int i = 0; i < 30; ++i) pairs.AddPath(2);
  EXPECT_EQ(Decide(pairs.Finish(), Rings(29, 3)), Verdict::kNo);
  EXPECT_EQ(Decide(pairs.Finish(), Rings(15, 5)), Verdict::kYes);
}

TEST_F(HardCases, OneLeafTooManyUnderEveryRelationWithIdentity) {
  Shape star(table);
  Shape stars(table);
  star.Add("hub");
  for (int i = 0; i < 40; ++i) star.Add("leaf", 0);
  for (int copy = 0; copy < 2; ++copy) {
    const VertexId hub = stars.Add("hub");
    for (int i = 0; i < 45; ++i) stars.Add(i < 39 ? "leaf" : "other", hub);
  }
  for (const Relation relation : reference::kRelations) {
    EXPECT_EQ(Decide(star.Finish(), stars.Finish(), 1'000'000, relation),
              relation.identity ? Verdict::kNo : Verdict::kYes);
  }
}

TEST_F(HardCases, UnlabeledTreesTakePolynomialSteps) {
  const GraphRecipe recipe{InternAll(table, {"C"}), InternAll(table, {""}),
                           false};
  for (int round = 0; round < 5; ++round) {
    const Graph tree = RandomGraph(random, recipe, 1500, 0);
    const uint64_t steps = 20'000'000;
    EXPECT_EQ(Decide(RandomPiece(random, tree, 1000), tree, steps),
              Verdict::kYes);
    EXPECT_NE(Decide(RandomGraph(random, recipe, 300, 0), tree, steps),
              Verdict::kUnknown);
  }
}

TEST_F(HardCases, APatternInAGraphOf100000Vertices) {
  const GraphRecipe recipe{InternAll(table, {"a", "b", "c", "d"}),
                           InternAll(table, {"x", "y"})};
  const Graph large = RandomGraph(random, recipe, 100'000, 100'000);
  const Graph piece = RandomPiece(random, large, 30);
  const Graph absent =
      ParseGraph("a b c; 0>1:x 1>0:x 1>2:x 2>1:x 2>0:x 0>2:x", table);
  for (const Relation relation : reference::kRelations) {
    EXPECT_EQ(Decide(piece, large, 100'000'000, relation), Verdict::kYes);
  }
  EXPECT_EQ(Decide(absent, large, 100'000'000), Verdict::kNo);
}

TEST_F(HardCases, LargeGraphsSubsumeThemselves) {
  Shape path(table);
  path.AddPath(100'000);
  Shape star(table);
  for (int i = 0; i < 50'000; ++i) star.Add("C", i > 0 ? 0 : kNoVertex);
  for (const Graph& graph :
       {path.Finish(), star.Finish(), Grid(100), Rings(3000, 6)}) {
    EXPECT_EQ(Decide(graph, graph, 100'000'000), Verdict::kYes);
  }
}

TEST_F(HardCases, SaysUnknownPastTheBudget) {
  EXPECT_EQ(Decide(Rings(1, 41), Grid(12)), Verdict::kUnknown);
}

TEST_F(HardCases, StopsWhenCancelled) {
  const Graph odd_ring = Rings(1, 41);
  const Graph grid = Grid(12);
  Cancellation cancellation;
  cancellation.Cancel();
  Budget budget(Budget::kUnlimited, &cancellation);
  EXPECT_TRUE(Fails(
      Subsumes({odd_ring, grid, {table, LabelOrder::Star::kWildcard}}, budget),
      absl::StatusCode::kCancelled));
}

}  // namespace
}  // namespace graphkin
