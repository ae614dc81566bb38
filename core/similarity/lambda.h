// The paper's S-lambda, the measure that users call "anti-unification".
//
// Both graphs take their labels from one table, and both are directed or both
// undirected. No score depends on which of them comes first. These functions
// are thread-safe, and fail only if the context is cancelled.

#ifndef GRAPHKIN_CORE_SIMILARITY_LAMBDA_H_
#define GRAPHKIN_CORE_SIMILARITY_LAMBDA_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"
#include "core/lattice/anti_unifier.h"
#include "core/lattice/census.h"
#include "core/similarity/score.h"
#include "core/subsumption/relation.h"

namespace graphkin {

struct LambdaOptions {
  // Any kind of chain means disjoint chains under object identity, and walks
  // without it.
  Relation relation = {};
  uint64_t steps = kDefaultAntiUnifierSteps;  // For one pair.
};

struct LambdaScore {
  // Without object identity, unfinished cores bound the score in neither way,
  // so an inexact one is 0 with an upper bound of 1.
  Score score;
  uint64_t shared = 0;  // The size of the anti-unifier that was found.
};

struct LambdaExplanation : LambdaScore {
  struct Side {
    // The vertex that each vertex of `common` stands for.
    std::vector<VertexId> images;
    // What nothing in `common` stands for, ascending. The edges and the inner
    // vertices of a chain are not left over.
    std::vector<VertexId> left_vertices;
    std::vector<EdgeId> left_edges;
  };

  // Its labels are the common labels of the vertices and edges that it pairs.
  Graph common;
  std::array<Side, 2> sides;
};

absl::StatusOr<LambdaScore> ScoreLambda(const Graph& a, const Graph& b,
                                        const LabelTable& labels,
                                        const LambdaOptions& options,
                                        const Context& context);

// The same score, and why. Each search that only the explanation needs has a
// budget of its own. If the one for chains runs out, only the edges that
// directly join two images count as used.
absl::StatusOr<LambdaExplanation> ExplainLambda(const Graph& a, const Graph& b,
                                                const LabelTable& labels,
                                                const LambdaOptions& options,
                                                const Context& context);

// Never below the score, and needs no search. Always 1 without object identity.
double BoundLambda(const Census& a, const Census& b, Relation relation);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_LAMBDA_H_
