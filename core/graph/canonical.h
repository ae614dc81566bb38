// Canonical forms. Structure and label text alone decide them: not the order of
// vertices or edges, and not LabelIds. Every call is thread-safe.
//
// Forests take O(n log n) time. Of other graphs, nauty searches what is left
// when trees and twins are folded away. That search has no budget, and can be
// exponential; it throws an Interruption if its thread's work is cancelled.
// Another version of nauty may choose another order, so do not store keys.

#ifndef GRAPHKIN_CORE_GRAPH_CANONICAL_H_
#define GRAPHKIN_CORE_GRAPH_CANONICAL_H_

#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

struct CanonicalForm {
  // The input's vertices and edges, in canonical order. Edges are sorted by the
  // places of their ends (the lower first, if undirected), then by label text.
  std::vector<VertexId> vertices;
  std::vector<EdgeId> edges;

  // Bytes that are equal for two graphs if and only if they are isomorphic,
  // even if their labels come from different tables.
  std::string key;
};

CanonicalForm Canonicalize(const Graph& graph, const LabelTable& labels);

inline std::string CanonicalKey(const Graph& graph, const LabelTable& labels) {
  return Canonicalize(graph, labels).key;
}

// `graph` renumbered by its `form`: vertex i is form.vertices[i], and edge i is
// form.edges[i]. Isomorphic graphs give identical results.
Graph CanonicalGraph(const Graph& graph, const CanonicalForm& form);

// For each vertex, the lowest one that an automorphism maps it to. If `fixed`
// is given, only automorphisms that leave that vertex in place count.
std::vector<VertexId> Orbits(const Graph& graph, VertexId fixed = kNoVertex);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_CANONICAL_H_
