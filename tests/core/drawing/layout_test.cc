#include "core/drawing/layout.h"

#include <thread>

#include "core/drawing/excerpt.h"
#include "gmock/gmock.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin::drawing {
namespace {

Frame AtomFrame(const Graph& graph) {
  return {graph, std::vector<Frame::Vertex>(graph.vertex_count(), {{20, 20}}),
          std::vector<Frame::Edge>(graph.edge_count())};
}

Frame RandomFrame(Random& random, uint32_t vertices) {
  const GraphRecipe recipe{{kTop}, {kTop}, random.OneIn(2), true};
  Frame frame =
      AtomFrame(RandomGraph(random, recipe, vertices, random.Below(vertices)));
  for (auto& vertex : frame.vertices) vertex.size.width += random.Below(90);
  for (auto& edge : frame.edges) edge.label = {1.0 * random.Below(50), 12};
  return frame;
}

bool Overlap(Point a, Size of_a, Point b, Size of_b) {
  const Point need = of_a.half() + of_b.half() - Point{0.01, 0.01};
  return std::abs(a.x - b.x) < need.x && std::abs(a.y - b.y) < need.y;
}

void ExpectSound(const Frame& frame, const Layout& layout) {
  const auto touches = [&](Point point, VertexId v) {
    return Overlap(point, {1, 1}, layout.centers[v], frame.vertices[v].size);
  };
  for (VertexId v = 0; v < frame.vertices.size(); ++v) {
    EXPECT_TRUE(
        Overlap(layout.centers[v], {}, layout.size.half(), layout.size));
    for (VertexId w = 0; w < v; ++w) {
      EXPECT_FALSE(Overlap(layout.centers[v], frame.vertices[v].size,
                           layout.centers[w], frame.vertices[w].size));
    }
  }
  for (EdgeId e = 0; e < frame.edges.size(); ++e) {
    const auto& points = layout.routes[e].points;
    ASSERT_GE(points.size(), 4);
    EXPECT_TRUE(touches(points.front(), frame.graph.edges()[e].source));
    EXPECT_TRUE(touches(points.back(), frame.graph.edges()[e].target));
  }
}

TEST(LayoutTest, KeepsVerticesApartAndEdgesOnTheirEnds) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    const Frame frame = RandomFrame(random, random.Between(1, 14));
    for (const Style style : {Style::kDownward, Style::kRightward,
                              Style::kSkeletal, Style::kSprings}) {
      SCOPED_TRACE(testing::Message()
                   << round << " " << static_cast<int>(style));
      ExpectSound(frame, LayOut(frame, style, {}).value());
    }
  }
}

TEST(LayoutTest, KeepsLabelsOfLayeredEdgesClear) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const Frame frame = RandomFrame(random, 10);
    const Layout layout = LayOut(frame, Style::kDownward, {}).value();
    for (EdgeId e = 0; e < frame.edges.size(); ++e) {
      for (VertexId v = 0; v < frame.vertices.size(); ++v) {
        EXPECT_FALSE(Overlap(layout.routes[e].label, frame.edges[e].label,
                             layout.centers[v], frame.vertices[v].size));
      }
    }
  }
}

TEST(LayoutTest, RepeatsOnAnyThreadAndAfterAnyOtherLayout) {
  Random random(3);
  const GraphRecipe recipe{{kTop}, {kTop}, false};
  for (const uint32_t size : {30, 260}) {
    const Frame frame = AtomFrame(RandomGraph(random, recipe, size, 8));
    for (const Style style : {Style::kDownward, Style::kSprings}) {
      const auto centers = LayOut(frame, style, {}).value().centers;
      const auto check = [&] {
        EXPECT_TRUE(LayOut(frame, style, {}).value().centers == centers);
      };
      const std::jthread other(check);
      check();
    }
  }
}

TEST(LayoutTest, DrawsRingsAsRegularPolygons) {
  LabelTable table;
  // Indole.
  const Graph graph = ParseGraph(
      "C C C C C C C C N; 0-1 1-2 2-3 3-4 4-5 5-0 5-6 6-7 7-8 8-0", table);
  const auto at =
      LayOut(AtomFrame(graph), Style::kSkeletal, {}).value().centers;
  const double bond = Length(at[0] - at[1]);
  for (const Edge& edge : graph.edges())
    EXPECT_NEAR(Length(at[edge.source] - at[edge.target]) / bond, 1, 0.01);
  EXPECT_NEAR(Length(at[1] - at[4]) / bond, 2, 0.02);
  EXPECT_NEAR(Length(at[5] - at[7]) / bond, std::numbers::phi, 0.02);
  EXPECT_GT(Length(at[2] - at[7]) / bond, 3);
}

TEST(LayoutTest, GivesRealMoleculesEvenBonds) {
  if (!HasTestData()) GTEST_SKIP() << "no GRAPHKIN_TEST_DATA";
  const auto records = LoadGraphs("NCI1");
  LabelTable table;
  size_t uneven = 0;
  for (size_t i = 0; i < 100; ++i) {
    const Graph graph = FromRecord(records[40 * i], table);
    const Layout layout =
        LayOut(AtomFrame(graph), Style::kSkeletal, {}).value();
    std::vector<double> bonds;
    bonds.reserve(layout.routes.size());
    for (const Route& route : layout.routes)
      bonds.push_back(Length(route.points.front() - route.points.back()));
    uneven += std::ranges::max(bonds) > 1.15 * std::ranges::min(bonds);
  }
  EXPECT_LE(uneven, 10);
}

TEST(LayoutTest, ChoosesAStyleByShape) {
  LabelTable table;
  const auto style = [](const Frame& frame) {
    return ChooseStyles(std::array{frame})[0];
  };
  EXPECT_EQ(style(AtomFrame(ParseGraph("a b c; 0>1 1>2 2>0", table))),
            Style::kDownward);
  EXPECT_EQ(style(AtomFrame(ParseGraph("a b c; 0-1 1-2 2-0", table))),
            Style::kSprings);
  std::vector<Edge> spokes;
  for (VertexId v = 1; v <= 30; ++v) spokes.push_back({0, v, kTop});
  Frame star = AtomFrame(Graph(true, std::vector(31, kTop), spokes));
  for (auto& vertex : star.vertices) vertex.size.width = 300;
  EXPECT_EQ(style(star), Style::kRightward);
  Frame fork = AtomFrame(ParseGraph("a b c d; 0>1 0>2 0>3", table));
  for (VertexId v = 1; v <= 3; ++v) fork.vertices[v].size.width = 250;
  EXPECT_EQ(style(fork), Style::kDownward);
  EXPECT_EQ(ChooseStyles(std::array{fork}, {360, 270})[0], Style::kRightward);
  Random random(4);
  EXPECT_EQ(style(AtomFrame(RandomGraph(random, {{kTop}, {kTop}}, 400, 800))),
            Style::kSprings);
}

TEST(ExcerptTest, KeepsWhatIsColoredAndWhatLiesNearest) {
  LabelTable table;
  const Graph graph =
      ParseGraph("a b c d e f g; 0>1 0>2 0>3 3>4 4>5 5>6", table);
  Paints paints(graph);
  EXPECT_THAT(ChooseExcerpt(graph, paints, 3).vertices,
              testing::ElementsAre(0, 1, 2));
  paints.vertices[6].tone = Tone::kShared;
  const Excerpt excerpt = ChooseExcerpt(graph, paints, 3);
  EXPECT_THAT(excerpt.vertices, testing::ElementsAre(4, 5, 6));
  EXPECT_THAT(excerpt.edges, testing::ElementsAre(4, 5));
  EXPECT_EQ(ChooseExcerpt(graph, paints, 7).edges.size(), 6);
}

TEST(ExcerptTest, ThinsOutParallelEdges) {
  const Graph graph(true, {kTop, kTop}, std::vector(100, Edge{0, 1, kTop}));
  EXPECT_EQ(ChooseExcerpt(graph, Paints(graph), 500).edges.size(),
            kMaxParallelEdges);
}

}  // namespace
}  // namespace graphkin::drawing
