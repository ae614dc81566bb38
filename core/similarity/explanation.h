#ifndef GRAPHKIN_CORE_SIMILARITY_EXPLANATION_H_
#define GRAPHKIN_CORE_SIMILARITY_EXPLANATION_H_

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/similarity/fragments.h"

namespace graphkin {

struct ExplainedFragment {
  // Where it is in one of the two graphs.
  struct Side {
    uint64_t copies = 0;
    // The vertices of the first few copies, in the order of `text`.
    std::vector<std::vector<VertexId>> places;
  };

  FragmentCopy::Kind kind;
  std::string text;
  Weight weight;  // Of the copies that put it on its list.
  std::array<Side, 2> sides;
};

// Why two graphs score as they do. Each list has the weightiest first.
struct FragmentExplanation {
  Overlap overlap;
  std::vector<ExplainedFragment> shared;
  // The fragments of which the first, or the second, has more copies.
  std::array<std::vector<ExplainedFragment>, 2> only;
};

// Lists at most `limit` fragments of each sort. Leaves out what would tell a
// reader nothing new: the bare top label, and a fragment that only generalizes
// a listed one at the same vertices.
absl::StatusOr<FragmentExplanation> ExplainFragments(
    const Graph& first, const Graph& second, const LabelTable& table,
    WeightOf weight, size_t limit, const Context& context);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_EXPLANATION_H_
