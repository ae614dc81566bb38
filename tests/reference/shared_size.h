#ifndef GRAPHKIN_TESTS_REFERENCE_SHARED_SIZE_H_
#define GRAPHKIN_TESTS_REFERENCE_SHARED_SIZE_H_

#include <cstdint>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin::reference {

// The size of the largest anti-unifier under plain subsumption with object
// identity. Tries every pairing of components, vertices and edges.
uint64_t SharedSize(const Graph& a, const Graph& b, const LabelTable& labels);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_SHARED_SIZE_H_
