// Fragments in a notation for people: (dog)<-[agent]-(chase)-[patient]->(cat).

#ifndef GRAPHKIN_CORE_SIMILARITY_FRAGMENT_TEXT_H_
#define GRAPHKIN_CORE_SIMILARITY_FRAGMENT_TEXT_H_

#include <string>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/fragment_walker.h"

namespace graphkin {

std::string VertexText(LabelId label, const LabelTable& table);

// An edge that is read going `way`.
std::string EdgeText(LabelId label, Way way, bool directed,
                     const LabelTable& table);

// The same copy, read from the end that its labels single out, so that all
// copies of a fragment list their vertices alike.
FragmentCopy Oriented(const FragmentCopy& copy, const Graph& graph,
                      const LabelTable& table);

// One printable line. A neighborhood shows its center's own edges and its
// depth.
std::string FragmentText(const FragmentCopy& copy, const Graph& graph,
                         const LabelTable& table);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_FRAGMENT_TEXT_H_
