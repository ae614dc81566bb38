#ifndef GRAPHKIN_CORE_SIMILARITY_PROPERTY_TEXT_H_
#define GRAPHKIN_CORE_SIMILARITY_PROPERTY_TEXT_H_

#include <string>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// A connected graph as one printable line, in the notation of fragment_text.h.
// Branches stand in braces, and a vertex that closes a cycle has a tag:
//
//   (train) {-[has]->(car)#1, -[has]->(car)-[before]->#1, -[stop]->(*) x2}
//
// Of a large graph it shows the start, and says how many edges are left.
std::string PropertyText(const Graph& graph, const LabelTable& table);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_PROPERTY_TEXT_H_
