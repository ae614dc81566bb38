#ifndef GRAPHKIN_CORE_SEARCH_MATRIX_H_
#define GRAPHKIN_CORE_SEARCH_MATRIX_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/search/searcher.h"

namespace graphkin {

// The scores of all pairs of a corpus's graphs, or of some queries against each
// of them, computed a block of rows at a time. It keeps no scores, so blocks
// may be asked for in any order. The corpus must outlive it. Thread-safe.
class ScoreMatrix {
 public:
  // A block has at most so many scores, unless it is a single row.
  static constexpr size_t kBlockScores = size_t{1} << 15;

  // The filter chooses rows and columns; weights are the whole corpus's.
  static absl::StatusOr<ScoreMatrix> Create(const Corpus& corpus,
                                            const MeasureOptions& options,
                                            const Filter& filter,
                                            const Context& context);

  // Makes `queries` the rows, unless there are none.
  void SetRows(std::vector<GraphRecord> queries) {
    queries_ = std::move(queries);
  }

  size_t row_count() const {
    return queries_.empty() ? size() : queries_.size();
  }

  // The columns, in the order of their ids. By default they are the rows too.
  size_t size() const { return graphs_.size(); }
  const GraphRecord& graph(size_t i) const { return *graphs_[i].record; }

  // The rows from `first_row` on: at least one, at most `max_rows` (0 for a
  // whole block), and none past the end. Each has size() scores.
  absl::StatusOr<std::vector<std::vector<Score>>> Rows(
      size_t first_row, size_t max_rows, const Context& context) const;

 private:
  ScoreMatrix(Searcher searcher, std::vector<Member> graphs)
      : searcher_(std::move(searcher)), graphs_(std::move(graphs)) {}

  Searcher searcher_;
  std::vector<Member> graphs_;
  std::vector<GraphRecord> queries_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_MATRIX_H_
