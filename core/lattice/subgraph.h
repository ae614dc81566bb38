#ifndef GRAPHKIN_CORE_LATTICE_SUBGRAPH_H_
#define GRAPHKIN_CORE_LATTICE_SUBGRAPH_H_

#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// A graph that was taken from another, its source.
struct Subgraph {
  Graph graph;
  std::vector<VertexId> vertices;  // What each vertex is in the source.
};

// 0 to n-1, which is also the identity map.
std::vector<VertexId> AllVertices(const Graph& graph);

Subgraph WholeGraph(Graph graph);

// The part of `whole` with the vertices and edges that pass, in their order.
// Its source is that of `whole`.
Subgraph Restrict(const Subgraph& whole,
                  absl::FunctionRef<bool(VertexId)> keep_vertex,
                  absl::FunctionRef<bool(EdgeId)> keep_edge);

// The components of `whole`. Their source is that of `whole`.
std::vector<Subgraph> ComponentsOf(const Subgraph& whole);

// A graph in canonical order. A search that sees only such graphs, and lets no
// LabelId break a tie, has an answer that no numbering can change.
struct CanonicalSubgraph : Subgraph {
  std::string key;  // Equal for isomorphic graphs only.
};

CanonicalSubgraph InCanonicalOrder(const Graph& graph,
                                   const LabelTable& labels);

// The map that takes v to outer[inner[v]].
std::vector<VertexId> Compose(std::span<const VertexId> inner,
                              std::span<const VertexId> outer);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_SUBGRAPH_H_
