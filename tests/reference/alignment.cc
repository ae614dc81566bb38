#include "tests/reference/alignment.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

namespace graphkin::reference {
namespace {

// Pairs the edges of `rest` with those of `b` that are not `used`.
// NOLINTNEXTLINE(misc-no-recursion): as deep as a tiny graph has edges.
uint64_t BestEdges(std::span<const Edge> rest, const Graph& b,
                   std::span<const VertexId> image, const LabelTable& table,
                   uint64_t used) {
  if (rest.empty()) return 0;
  const VertexId source = image[rest[0].source];
  const VertexId target = image[rest[0].target];
  uint64_t best = BestEdges(rest.subspan(1), b, image, table, used);
  for (EdgeId e = 0; e < b.edge_count(); ++e) {
    const Edge& edge = b.edges()[e];
    const bool fits =
        (edge.source == source && edge.target == target) ||
        (!b.directed() && edge.source == target && edge.target == source);
    const uint64_t bit = uint64_t{1} << e;
    if (!fits || (used & bit) != 0) continue;
    best = std::max(
        best, PairWorth(rest[0].label, edge.label, table) +
                  BestEdges(rest.subspan(1), b, image, table, used | bit));
  }
  return best;
}

}  // namespace

uint32_t PairWorth(LabelId a, LabelId b, const LabelTable& table) {
  if (!table.ordered()) return a == b ? 1 : 0;
  const LabelOrder order(table, LabelOrder::Star::kOrdinary);
  uint32_t best = 0;
  for (LabelId label = 0; label < table.size(); ++label) {
    if (order.Covers(label, a) && order.Covers(label, b)) {
      best = std::max(best, table.Depth(label));
    }
  }
  return best;
}

uint64_t BestAlignment(const Graph& a, const Graph& b,
                       const LabelTable& table) {
  // An image past the last vertex of `b` leaves its vertex unpaired.
  std::vector<VertexId> image(std::max(a.vertex_count(), b.vertex_count()));
  std::iota(image.begin(), image.end(), 0);
  uint64_t best = 0;
  do {
    uint64_t worth = BestEdges(a.edges(), b, image, table, 0);
    for (VertexId v = 0; v < a.vertex_count(); ++v) {
      if (image[v] >= b.vertex_count()) continue;
      worth += PairWorth(a.label(v), b.label(image[v]), table);
    }
    best = std::max(best, worth);
  } while (std::ranges::next_permutation(image).found);
  return best;
}

}  // namespace graphkin::reference
