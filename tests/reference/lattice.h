// Anti-unifiers and unifiers by exhaustion, for graphs of a few vertices.

#ifndef GRAPHKIN_TESTS_REFERENCE_LATTICE_H_
#define GRAPHKIN_TESTS_REFERENCE_LATTICE_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin::reference {

using GraphsByKey = std::map<std::string, Graph>;

// The maximal connected graphs that subsume all of `graphs` under object
// identity, from every upward refinement of the first.
GraphsByKey AntiUnifiers(std::span<const Graph> graphs,
                         const LabelTable& labels, bool transitive);

// The most that the anti-unifiers of paired components add up to.
uint64_t PairedSize(const Graph& a, const Graph& b, const LabelTable& labels,
                    bool transitive);

// The product, with a vertex or an edge for every label that covers a pair. If
// `transitive`, that of the graphs' closures.
Graph FullProduct(const Graph& a, const Graph& b, const LabelTable& labels,
                  bool transitive);

// The most general overlaps, from every partial map.
GraphsByKey Unifiers(const Graph& a, const Graph& b, const LabelTable& labels);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_LATTICE_H_
