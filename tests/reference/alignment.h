#ifndef GRAPHKIN_TESTS_REFERENCE_ALIGNMENT_H_
#define GRAPHKIN_TESTS_REFERENCE_ALIGNMENT_H_

#include <cstdint>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin::reference {

// What a pair of labels is worth to an alignment.
uint32_t PairWorth(LabelId a, LabelId b, const LabelTable& table);

// The worth of the best alignment, by trying them all. For tiny graphs.
uint64_t BestAlignment(const Graph& a, const Graph& b, const LabelTable& table);

}  // namespace graphkin::reference

#endif  // GRAPHKIN_TESTS_REFERENCE_ALIGNMENT_H_
