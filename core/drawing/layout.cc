#include "core/drawing/layout.h"

#include <utility>

#include "core/base/status.h"
#include "core/drawing/routes.h"
#include "core/drawing/styles.h"
#include "core/graph/components.h"

namespace graphkin::drawing {
namespace {

constexpr double kComponentGap = 22;

// A connected part of a frame.
struct Piece {
  Frame frame;
  std::vector<VertexId> vertices;  // As the whole numbers them.
  std::vector<EdgeId> edges;
};

// The largest first.
std::vector<Piece> SplitFrame(const Frame& frame) {
  const Graph& graph = frame.graph;
  const Components components(graph);
  std::vector<Piece> pieces(components.count());
  std::vector<VertexId> own_number(graph.vertex_count());
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    Piece& piece = pieces[components.of_vertex[v]];
    own_number[v] = piece.vertices.size();
    piece.vertices.push_back(v);
    piece.frame.vertices.push_back(frame.vertices[v]);
  }
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    Piece& piece = pieces[components.of_vertex[graph.edges()[e].source]];
    piece.edges.push_back(e);
    piece.frame.edges.push_back(frame.edges[e]);
  }
  for (Piece& piece : pieces) {
    std::vector<Edge> edges;
    for (const EdgeId e : piece.edges) {
      const Edge& edge = graph.edges()[e];
      edges.push_back({own_number[edge.source], own_number[edge.target], kTop});
    }
    piece.frame.graph =
        Graph(graph.directed(), std::vector(piece.vertices.size(), kTop),
              std::move(edges));
    piece.frame.upward = frame.upward;
  }
  std::ranges::stable_sort(pieces, std::greater(), [](const Piece& piece) {
    return piece.vertices.size();
  });
  return pieces;
}

Bounds BoundsOf(const Frame& frame, const Layout& layout) {
  Bounds bounds;
  for (size_t v = 0; v < layout.centers.size(); ++v)
    bounds.Add(layout.centers[v], frame.vertices[v].size);
  for (size_t e = 0; e < layout.routes.size(); ++e) {
    const Route& route = layout.routes[e];
    bounds.Add(route.label, frame.edges[e].label);
    for (size_t i = 0; i + 3 < route.points.size(); i += 3) {
      bounds.Add(route.points[i]);
      bounds.Add(Halfway(std::span(route.points).subspan(i)));
    }
  }
  return bounds;
}

// Moves a piece's layout into that of the whole.
void Paste(const Piece& piece, Layout own, Point shift, Layout& whole) {
  for (size_t v = 0; v < piece.vertices.size(); ++v)
    whole.centers[piece.vertices[v]] = own.centers[v] + shift;
  for (size_t e = 0; e < piece.edges.size(); ++e) {
    Route& route = whole.routes[piece.edges[e]] = std::move(own.routes[e]);
    route.label += shift;
    for (Point& point : route.points) point += shift;
  }
}

absl::StatusOr<Layout> LayOutPiece(const Frame& frame, Style style,
                                   const Context& context) {
  GK_RETURN_IF_ERROR(context.Check());
  if (style == Style::kSkeletal) return LayOutSkeleton(frame, context);
  if (style == Style::kSprings) return LayOutSprings(frame, context);
  return LayOutLayers(frame, style, context);
}

// How many times too large the graphs would be side by side.
double Excess(std::span<const Frame> frames, Style style, Size room) {
  Size all;
  for (const Frame& frame : frames) {
    const Size size = EstimateLayers(frame, style).value_or(Size{});
    all = {all.width + size.width, std::max(all.height, size.height)};
  }
  return std::max({1.0, all.width / room.width, all.height / room.height});
}

}  // namespace

std::vector<Style> ChooseStyles(std::span<const Frame> frames, Size room) {
  const Style layered = Excess(frames, Style::kDownward, room) <=
                                Excess(frames, Style::kRightward, room)
                            ? Style::kDownward
                            : Style::kRightward;
  std::vector<Style> styles;
  for (const Frame& frame : frames)
    styles.push_back(EstimateLayers(frame, layered) ? layered
                                                    : Style::kSprings);
  return styles;
}

absl::StatusOr<Layout> LayOut(const Frame& frame, Style style,
                              const Context& context) {
  const std::vector<Piece> pieces = SplitFrame(frame);
  std::vector<Layout> layouts;
  std::vector<Point> corners;
  std::vector<Size> sizes;
  for (const Piece& piece : pieces) {
    GK_ASSIGN_OR_RETURN(layouts.emplace_back(),
                        LayOutPiece(piece.frame, style, context));
    const Bounds bounds = BoundsOf(piece.frame, layouts.back());
    corners.push_back(bounds.corner());
    sizes.push_back(bounds.size());
  }
  const Packing packing = PackRows(sizes, kComponentGap);
  Layout whole{std::vector<Point>(frame.vertices.size()),
               std::vector<Route>(frame.edges.size()), packing.size};
  for (size_t i = 0; i < pieces.size(); ++i) {
    Paste(pieces[i], std::move(layouts[i]), packing.corners[i] - corners[i],
          whole);
  }
  return whole;
}

}  // namespace graphkin::drawing
