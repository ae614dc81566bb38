#ifndef GRAPHKIN_CORE_SUBSUMPTION_PROBLEM_H_
#define GRAPHKIN_CORE_SUBSUMPTION_PROBLEM_H_

#include <vector>

#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// The question whether `pattern` subsumes `target`. Both take their labels from
// the table of `order`, and both are directed or both undirected.
struct Problem {
  const Graph& pattern;
  const Graph& target;
  LabelOrder order;
  Relation relation = {};
};

// Where a pattern lies in a target.
struct Witness {
  // The image of each vertex.
  std::vector<VertexId> vertices;
  // For each edge, the target's edges from its source's image to its target's.
  std::vector<std::vector<EdgeId>> chains;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_PROBLEM_H_
