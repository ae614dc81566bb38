#ifndef GRAPHKIN_TESTS_REFERENCE_REMAINDER_H_
#define GRAPHKIN_TESTS_REFERENCE_REMAINDER_H_

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin::reference {

// Whether the paper's Algorithm 1 can return `remainder`, or else whether it is
// empty and the two graphs are equivalent. For graphs of a few vertices.
bool IsRemainder(const Graph& remainder, const Graph& general,
                 const Graph& specific, const LabelTable& labels,
                 Relation relation);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_REMAINDER_H_
