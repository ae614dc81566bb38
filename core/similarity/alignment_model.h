#ifndef GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_MODEL_H_
#define GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_MODEL_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/similarity/alignment_worth.h"

namespace graphkin {

// An alignment as a quadratic assignment: a matrix with a cell for each pair of
// vertices, and a tie between two cells if choosing both also pairs edges.
struct AlignmentModel {
  using Cell = uint32_t;

  // Worths are in these fractions, so that a tie's can be split finely.
  static constexpr int64_t kScale = 256;

  // A tie as seen from one of its cells.
  struct Tie {
    Cell far;
    uint32_t twin;  // The same tie as seen from there.
    // Which of the neighbors of this cell's two vertices make the far cell.
    uint32_t row;
    uint32_t column;
    int32_t worth;
    int32_t share;  // Of the worth. The twin has the rest.
  };

  // Empty if it takes too many steps or too much memory.
  static std::optional<AlignmentModel> Build(const Graph& first,
                                             const Graph& second,
                                             AlignmentWorth& worth,
                                             Budget& budget);

  uint32_t Row(Cell cell) const { return cell / columns; }
  uint32_t Column(Cell cell) const { return cell % columns; }

  // Sorted by far cell.
  std::span<Tie> Ties(Cell cell) {
    return {ties.data() + starts[cell], ties.data() + starts[cell + 1]};
  }

  uint32_t rows = 0;                   // The first graph's vertices.
  uint32_t columns = 0;                // The second's.
  std::vector<int64_t> worths;         // By cell: of its labels and loops.
  std::vector<uint32_t> starts = {0};  // By cell, into ties.
  std::vector<Tie> ties;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_ALIGNMENT_MODEL_H_
