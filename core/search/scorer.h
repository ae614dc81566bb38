#ifndef GRAPHKIN_CORE_SEARCH_SCORER_H_
#define GRAPHKIN_CORE_SEARCH_SCORER_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/record.h"
#include "core/similarity/score.h"

namespace graphkin {

// A live graph of a corpus, and where it is.
struct Member {
  const GraphRecord* record;
  size_t part;  // Into Corpus::parts().
  size_t slot;  // In that part's segment.
};

// One query against the graphs of one corpus, under one measure. Thread-safe.
// Answers depend only on their arguments, the query and the corpus's contents,
// never on earlier calls.
class Scorer {
 public:
  virtual ~Scorer() = default;

  // Never below the true score, nor below the value that ScoreOf gives. A
  // search calls it for every graph, so it must be cheap.
  virtual double UpperBound(const Member& graph) const = 0;

  // Each call has a budget of its own. A score whose upper bound would be below
  // `floor` may be left unfinished, once the bound that it has is too. No other
  // score depends on `floor`.
  virtual absl::StatusOr<Score> ScoreOf(const Member& graph, double floor,
                                        const Context& context) const = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SCORER_H_
