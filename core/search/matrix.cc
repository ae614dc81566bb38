#include "core/search/matrix.h"

#include <algorithm>

namespace graphkin {

absl::StatusOr<ScoreMatrix> ScoreMatrix::Create(const Corpus& corpus,
                                                const MeasureOptions& options,
                                                const Filter& filter,
                                                const Context& context) {
  GK_ASSIGN_OR_RETURN(Searcher searcher,
                      Searcher::Create(corpus, options, filter, context));
  std::vector<Member> graphs = searcher.Members();
  std::ranges::sort(graphs, {},
                    [](const Member& graph) { return graph.record->id(); });
  return ScoreMatrix(std::move(searcher), std::move(graphs));
}

absl::StatusOr<std::vector<std::vector<Score>>> ScoreMatrix::Rows(
    size_t first_row, size_t max_rows, const Context& context) const {
  std::vector<std::vector<Score>> rows;
  if (first_row >= row_count()) return rows;
  size_t count = std::clamp<size_t>(kBlockScores / std::max<size_t>(size(), 1),
                                    1, row_count() - first_row);
  if (max_rows != 0) count = std::min(count, max_rows);
  rows.resize(count);
  GK_RETURN_IF_ERROR(context.ForEach(count, [&](size_t i) {
    rows[i].resize(size());
    const size_t row = first_row + i;
    return searcher_.ScoreEach(queries_.empty() ? graph(row) : queries_[row],
                               graphs_, rows[i], context);
  }));
  return rows;
}

}  // namespace graphkin
