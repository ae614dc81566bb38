#ifndef GRAPHKIN_CORE_SIMILARITY_FRAGMENT_WALKER_H_
#define GRAPHKIN_CORE_SIMILARITY_FRAGMENT_WALKER_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/budget.h"
#include "core/base/hash.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// One copy of a fragment in a graph.
struct FragmentCopy {
  enum class Kind : uint8_t { kVertex, kEdge, kPath, kNeighborhood };

  // The edges that it has in a row.
  size_t length() const {
    return kind == Kind::kNeighborhood ? 0 : static_cast<size_t>(kind);
  }

  // Equal for equal fragments. Made from label text, so it is the same in every
  // dataset and process.
  uint64_t hash;
  Kind kind;
  std::array<VertexId, 3> vertices;  // In a row; a neighborhood has its center.
  std::array<LabelId, 5> labels;     // Vertex, edge, vertex...; maybe raised.
  std::array<Way, 2> ways = {};      // Of the edges, read along the row.
  uint8_t depth = 0;                 // Of a neighborhood.
};

// Lists the fragments of graphs; docs/semantics.md defines them. Keeps what it
// learns about labels, so reuse it for many graphs. Not thread-safe.
class FragmentWalker {
 public:
  // A vertex with more edges than this is the middle of no path.
  static constexpr size_t kMaxPathDegree = 64;
  static constexpr uint8_t kMaxDepth = 3;

  explicit FragmentWalker(const LabelTable& table)
      : order_(table, LabelOrder::Star::kOrdinary) {}

  // Calls `visit` with each FragmentCopy, unless `budget` runs out first.
  template <typename Visit>
  void Walk(const Graph& graph, Budget& budget, Visit visit) {
    if (!ReadLabels(graph, budget)) return;
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      for (const Form& form : vertex_forms_[v]) {
        visit(FragmentCopy{
            HashOf(kVertexTag, form.hash), Kind::kVertex, {v}, {form.label}});
      }
      if (!budget.Spend(vertex_forms_[v].size())) return;
      WalkPaths(graph, v, budget, visit);
    }
    for (EdgeId e = 0; e < graph.edge_count(); ++e) {
      if (!WalkEdge(graph, e, budget, visit)) return;
    }
    for (uint8_t depth = 1; depth <= kMaxDepth; ++depth) {
      Recolor(graph, depth);
      for (VertexId v = 0; v < graph.vertex_count(); ++v) {
        visit(FragmentCopy{
            colors_[v], Kind::kNeighborhood, {v}, {graph.label(v)}, {}, depth});
      }
    }
  }

 private:
  using Kind = FragmentCopy::Kind;

  static constexpr uint64_t kVertexTag = 1;
  static constexpr uint64_t kEdgeTag = 2;
  static constexpr uint64_t kPathTag = 3;
  static constexpr uint64_t kNeighborhoodTag = 4;

  // A label's forms are itself and then its ancestors, top last.
  struct Form {
    LabelId label;
    uint64_t hash;
  };

  // One form of an edge and its far end, as seen from the middle of a path.
  struct Arm {
    uint64_t hash;
    VertexId end;
    LabelId end_label;
    LabelId edge_label;
    Way way;
  };

  // Calls `visit(edge, end)` with the own labels, then with each one raised.
  template <typename Visit>
  static void ForEachRaising(std::span<const Form> edge,
                             std::span<const Form> end, Visit visit) {
    for (const Form& raised : end) visit(edge[0], raised);
    for (const Form& raised : edge.subspan(1)) {
      if (raised.label != kTop) visit(raised, end[0]);
    }
  }

  template <typename Visit>
  bool WalkEdge(const Graph& graph, EdgeId e, Budget& budget, Visit& visit) {
    const Edge& edge = graph.edges()[e];
    if (edge.source == edge.target) return true;
    const auto emit = [&](const Form& a, const Form& label, const Form& b) {
      const uint64_t ends =
          graph.directed() ? HashOf(a.hash, b.hash) : a.hash + b.hash;
      visit(FragmentCopy{HashOf(kEdgeTag, label.hash, ends),
                         Kind::kEdge,
                         {edge.source, edge.target},
                         {a.label, label.label, b.label}});
    };
    const auto sources = vertex_forms_[edge.source];
    const auto targets = vertex_forms_[edge.target];
    ForEachRaising(edge_forms_[e], targets, [&](auto label, auto target) {
      emit(sources[0], label, target);
    });
    for (const Form& raised : sources.subspan(1)) {
      emit(raised, edge_forms_[e][0], targets[0]);
    }
    return budget.Spend(sources.size() + targets.size());
  }

  template <typename Visit>
  void WalkPaths(const Graph& graph, VertexId middle, Budget& budget,
                 Visit& visit) {
    if (!ListArms(graph, middle)) return;
    const Form center = vertex_forms_[middle][0];
    const uint64_t seed = HashOf(kPathTag, center.hash);
    const auto emit = [&](const Arm& x, const Arm& y) {
      visit(FragmentCopy{
          HashOf(seed, x.hash + y.hash),
          Kind::kPath,
          {x.end, middle, y.end},
          {x.end_label, x.edge_label, center.label, y.edge_label, y.end_label},
          {Reverse(x.way), y.way}});
    };
    for (size_t i = 0; i + 1 < arm_starts_.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        const auto x = FormsOfArm(i);
        const auto y = FormsOfArm(j);
        if (x[0].end == y[0].end) continue;
        for (const Arm& form : x) emit(form, y[0]);
        for (const Arm& raised : y.subspan(1)) emit(x[0], raised);
        if (!budget.Spend(x.size() + y.size())) return;
      }
    }
  }

  std::span<const Arm> FormsOfArm(size_t i) const {
    return {arms_.data() + arm_starts_[i], arms_.data() + arm_starts_[i + 1]};
  }

  bool ReadLabels(const Graph& graph, Budget& budget);
  std::span<const Form> FormsOf(LabelId label, Budget& budget);

  // Returns false if `middle` is the middle of no path.
  bool ListArms(const Graph& graph, VertexId middle);

  // Sets colors_ to the neighborhoods at `depth`, from those one less deep.
  void Recolor(const Graph& graph, uint8_t depth);

  LabelOrder order_;
  absl::flat_hash_map<LabelId, std::vector<Form>> forms_;
  std::vector<std::span<const Form>> vertex_forms_;
  std::vector<std::span<const Form>> edge_forms_;
  std::vector<Arm> arms_;
  std::vector<size_t> arm_starts_;
  std::vector<uint64_t> colors_;
  std::vector<uint64_t> old_colors_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_FRAGMENT_WALKER_H_
