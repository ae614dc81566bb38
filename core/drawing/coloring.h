// Which parts of two graphs to color, to show what they have in common.

#ifndef GRAPHKIN_CORE_DRAWING_COLORING_H_
#define GRAPHKIN_CORE_DRAWING_COLORING_H_

#include <array>
#include <span>
#include <string>
#include <vector>

#include "core/base/context.h"
#include "core/drawing/tone.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/problem.h"

namespace graphkin::drawing {

struct Paint {
  Tone tone = Tone::kApart;
  LabelId common = kTop;  // The more general label, for Tone::kGeneral.
};

// For the vertices and the edges of one graph.
struct Paints {
  explicit Paints(const Graph& graph, Tone tone = Tone::kApart)
      : vertices(graph.vertex_count(), {tone}),
        edges(graph.edge_count(), {tone}) {}

  std::vector<Paint> vertices;
  std::vector<Paint> edges;
};

// Labels that meet in a more general one: "truck, rover → car".
struct Lift {
  std::vector<LabelId> labels;
  LabelId common;
  size_t number = 0;  // Of the pair of vertices, from 1, if it is numbered.
};

using GraphPair = std::array<const Graph*, 2>;

struct Coloring {
  explicit Coloring(GraphPair graphs)
      : sides{Paints(*graphs[0]), Paints(*graphs[1])} {}

  // Paints two vertices, or two edges, that have these labels and `common`.
  void PaintPair(std::array<Paint*, 2> paints, std::array<LabelId, 2> labels,
                 LabelId common, size_t number = 0);

  std::array<Paints, 2> sides;
  // Vertices that are laid out alike, and if `numbered` marked alike.
  std::vector<std::array<VertexId, 2>> pairs;
  bool numbered = true;
  std::vector<Lift> lifts;
  std::vector<Key> legend;
  std::string remark;  // On what the numbers, or their absence, mean.
};

// A graph that subsumes two others, and where its vertices lie in each. A side
// without images is left alone.
struct SharedPart {
  Graph graph;
  std::array<std::vector<VertexId>, 2> images;
};

// For an anti-unifier or an alignment. With `chains`, an edge of the common
// part may stand for a path.
Coloring ColorSharedPart(GraphPair graphs, const LabelTable& labels,
                         const SharedPart& part, bool chains);

// One copy of each of the `shared` properties, with the first one's numbered.
Coloring ColorProperties(GraphPair graphs, const LabelTable& labels,
                         std::span<const SharedPart> shared, bool chains);

// A pattern, and the copy of it in a graph that `witness` gives.
Coloring ColorMatch(GraphPair graphs, const Witness& witness);

// Colors as many copies of each label, edge and neighborhood as both graphs
// have, preferring those whose surroundings agree furthest. Fails only if
// cancelled.
absl::StatusOr<Coloring> ColorFragments(GraphPair graphs,
                                        const LabelTable& labels,
                                        const Context& context);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_COLORING_H_
