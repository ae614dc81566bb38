// Compare and Search.

#include "core/search/searcher.h"
#include "server/api/convert.h"
#include "server/api/judge.h"
#include "server/api/method.h"
#include "server/api/pairs.h"
#include "server/api/shards/counts.h"

namespace graphkin::api {
namespace {

absl::Status Compare(Catalog& catalog, const v1::CompareRequest& request,
                     v1::CompareResponse& response, const Context& context) {
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadMeasure(request.similarity(), catalog, scope));
  GK_ASSIGN_OR_RETURN(
      const Pairs pairs,
      Pairs::Read(scope, request.first(), request.second(), context));
  GK_ASSIGN_OR_RETURN(
      const Judge judge,
      Judge::Create(measure, ExplainLimit(request), scope, context));
  return pairs.AnswerEach(
      response, context, [&](Operand first, Operand second, auto& result) {
        return judge.Compare(first, second, result, context);
      });
}

absl::Status Search(Catalog& catalog, const v1::SearchRequest& request,
                    v1::SearchResponse& response, const Context& context) {
  GK_ASSIGN_OR_RETURN(
      const auto ranking,
      ReadRanking(request, OrDefault(request.k(), kDefaultSearchK)));
  GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
  GK_ASSIGN_OR_RETURN(Scope scope,
                      Scope::Open(catalog, request, Scope::Dataset::kRequired));
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadShardMeasure(request, catalog, scope));
  GK_ASSIGN_OR_RETURN(const auto queries,
                      scope.Read("queries", request.queries(), context));
  GK_ASSIGN_OR_RETURN(
      const Judge judge,
      Judge::Create(measure, ExplainLimit(request), scope, context));
  GK_ASSIGN_OR_RETURN(
      const auto searcher,
      Searcher::Create(*scope.dataset()->corpus, measure, filter, context));
  const auto answer = [&](const Input& query, const Graph& graph,
                          v1::SearchResult& result) -> absl::Status {
    GK_ASSIGN_OR_RETURN(
        const auto found,
        searcher.TopK(query.record,
                      {ranking.k, ranking.min_score, query.stored}, context));
    result.set_exact(found.exact);
    if (found.contender && request.has_shard_weights()) {
      v1::Contender& contender = *result.mutable_contender();
      contender.mutable_id()->assign(found.contender->graph->id());
      contender.set_upper_bound(found.contender->score);
    }
    return judge.PutHits({query.record, graph}, found.hits,
                         *result.mutable_hits(), context);
  };
  return scope.AnswerEach(queries, response, context, answer);
}

}  // namespace

Methods SimilarityMethods() {
  return {UnaryMethod(Compare), UnaryMethod(Search)};
}

}  // namespace graphkin::api
