#ifndef GRAPHKIN_CORE_REFINEMENT_EMBEDDINGS_H_
#define GRAPHKIN_CORE_REFINEMENT_EMBEDDINGS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// Lists every way in which one pattern lies in a graph under plain subsumption.
// A symmetric pattern has very many, so give it few steps. Not thread-safe.
class Embeddings {
 public:
  // Gets the image of each vertex, and returns whether to go on.
  using Visit = absl::FunctionRef<bool(std::span<const VertexId>)>;

  // `pattern` must have a vertex and no parallel edges, and outlive this.
  Embeddings(const Graph& pattern, LabelOrder order, bool identity);

  // Returns whether it came to the end.
  bool ForEach(const Graph& target, Budget& budget, Visit visit);

 private:
  // Places one vertex: next to its anchor's image, or anywhere if it has none.
  struct Level {
    VertexId vertex;
    VertexId anchor = kNoVertex;
    Way way = Way::kOut;
    uint32_t tried = 0;
  };

  VertexId NextCandidate(const Graph& target, Level& level) const;
  bool Fits(const Graph& target, VertexId v) const;

  const Graph& pattern_;
  LabelOrder order_;
  bool identity_;
  std::vector<Level> levels_;
  std::vector<VertexId> images_;
  std::vector<bool> taken_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_REFINEMENT_EMBEDDINGS_H_
