#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_CONNECTED_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_CONNECTED_H_

#include <cstdint>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/census.h"
#include "core/lattice/pairwise/common_part.h"

namespace graphkin::pairwise {

enum class Effort : uint8_t {
  kExactOnly,  // An inexact answer will be thrown away.
  kFull,
};

struct CountedGraph {
  CountedGraph(const Graph& counted, const LabelTable& labels)
      : graph(counted), census(counted, labels) {}

  const Graph& graph;
  Census census;
};

// Chooses among the solvers for two connected graphs.
CommonPart SolveConnected(const CountedGraph& a, const CountedGraph& b,
                          const LabelTable& labels, Effort effort,
                          Budget& budget);

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_CONNECTED_H_
