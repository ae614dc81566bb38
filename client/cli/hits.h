// What search and classify have in common.

#ifndef GRAPHKIN_CLIENT_CLI_HITS_H_
#define GRAPHKIN_CLIENT_CLI_HITS_H_

#include <string>

#include "client/cli/queries.h"
#include "client/cli/table.h"

namespace graphkin::cli {

// A request for the nearest graphs, with all that the command line says but its
// queries.
template <typename Request>
absl::StatusOr<Request> NeighborRequest(Session& session) {
  const Options& options = session.options();
  Request request;
  GK_RETURN_IF_ERROR(session.Aim(request, session.argument(0)));
  *request.mutable_similarity() = SimilarityOf(options);
  *request.mutable_filter() = FilterOf(options);
  request.set_k(options.k);
  request.set_min_score(options.min_score);
  request.set_explain(options.explain);
  request.set_explain_limit(options.explain_limit);
  return request;
}

// For a table; empty if the score of `result` is exact.
template <typename Result>
std::string InexactText(const Result& result) {
  if (result.exact()) return "";
  return "not exact; at most " + ScoreText(result.upper_bound());
}

Json HitJson(const v1::Hit& hit);

// A table, and then the explanations.
std::string HitsText(const google::protobuf::RepeatedPtrField<v1::Hit>& hits);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_HITS_H_
