// Isomorphism and the refinement rules by brute force, for graphs of up to
// about six vertices.

#ifndef GRAPHKIN_TESTS_REFERENCE_REFINEMENT_H_
#define GRAPHKIN_TESTS_REFERENCE_REFINEMENT_H_

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin::reference {

// The least description of a graph over all numberings.
using LeastForm = std::vector<uint32_t>;
LeastForm LeastFormOf(const Graph& graph);

// What Orbits gives, by trying every permutation.
std::vector<VertexId> OrbitsByPermutation(const Graph& graph, VertexId fixed);

// Each result, with the names of the rules that give it. Parallel edges are
// allowed. `alphabet` must hold all labels that rules may use: with an
// ontology, all of it.
using Results = std::map<LeastForm, std::set<std::string_view>>;
Results RefineDown(const Graph& graph, const LabelTable& table,
                   std::span<const LabelId> alphabet, bool transitive);
Results RefineUp(const Graph& graph, const LabelTable& table,
                 std::span<const LabelId> alphabet, bool transitive);

// Whether no two edges of the graph have the same ends.
bool IsSimple(const LeastForm& form);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_REFINEMENT_H_
