// search and compare.

#include <string>

#include "client/cli/explanations.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

Json HitJson(const v1::Hit& hit) {
  Json json = {{"id", hit.id()},
               {"score", hit.score()},
               {"class", OrNull(hit.class_name())},
               {"upper_bound", hit.upper_bound()},
               {"exact", hit.exact()}};
  if (hit.has_explanation()) {
    json["explanation"] = ExplanationJson(hit.explanation());
  }
  return json;
}

Json SearchJson(const v1::SearchResult& result) {
  return {{"id", result.id()},
          {"hits", Array(result.hits(), HitJson)},
          {"exact", result.exact()}};
}

std::string SearchText(const v1::SearchResult& result) {
  const std::string query = Printable(result.id());
  if (result.hits().empty()) return fmt::format("No hits for {}.\n", query);
  Table table({">rank", ">score", "id", "class"});
  std::string reasons;
  int rank = 0;
  for (const v1::Hit& hit : result.hits()) {
    table.Add({std::to_string(++rank), ScoreText(hit.score()), hit.id(),
               hit.class_name()});
    if (!hit.has_explanation()) continue;
    reasons += fmt::format("\nWhy {} scores {}:\n{}", Printable(hit.id()),
                           ScoreText(hit.score()),
                           ExplanationText(hit.explanation(), "query", "hit"));
  }
  return fmt::format("Most like {}:\n{}{}", query, table.Render("  "), reasons);
}

absl::Status Search(Session& session) {
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(const Operands queries, ReadQueries(session));
  v1::SearchRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, session.argument(0)));
  *request.mutable_similarity() = SimilarityOf(options);
  *request.mutable_filter() = FilterOf(options);
  request.set_k(options.k);
  request.set_min_score(options.min_score);
  request.set_explain(options.explain);
  request.set_explain_limit(options.explain_limit);
  const char* gap = "";
  const auto send = [&]() -> absl::Status {
    GK_ASSIGN_OR_RETURN(const auto response,
                        session.client().Search(request, session.call()));
    session.ShowWarnings(response);
    for (const v1::SearchResult& result : response.results()) {
      session.console().Print(
          options.json ? Line(SearchJson(result))
                       : fmt::format("{}{}", gap, SearchText(result)));
      gap = "\n";
    }
    return absl::OkStatus();
  };
  return InBatches(session, "Searching",
                   {{queries, *request.mutable_queries()}}, send);
}

Json CompareJson(const v1::CompareResult& result) {
  Json json = {{"first", result.first_id()},
               {"second", result.second_id()},
               {"score", result.score()},
               {"upper_bound", result.upper_bound()},
               {"exact", result.exact()}};
  if (result.has_explanation()) {
    json["explanation"] = ExplanationJson(result.explanation());
  }
  return json;
}

absl::Status Compare(Session& session) {
  const Options& options = session.options();
  if (options.dataset.empty() && !options.weights.empty() &&
      options.weights != "none") {
    return UsageError("--weights needs --dataset, to weigh features against");
  }
  GK_ASSIGN_OR_RETURN(const auto sides, ReadPairs(session));
  v1::CompareRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, options.dataset));
  *request.mutable_similarity() = SimilarityOf(options);
  request.set_explain(options.explain);
  request.set_explain_limit(options.explain_limit);
  Table table({"first", "second", ">score"});
  std::string reasons;
  const auto send = [&]() -> absl::Status {
    GK_ASSIGN_OR_RETURN(const auto response,
                        session.client().Compare(request, session.call()));
    session.ShowWarnings(response);
    for (const v1::CompareResult& result : response.results()) {
      if (options.json) {
        session.console().Print(Line(CompareJson(result)));
        continue;
      }
      const std::string score = ScoreText(result.score());
      table.Add({result.first_id(), result.second_id(), score});
      if (!result.has_explanation()) continue;
      reasons += fmt::format(
          "\nWhy {} and {} score {}:\n{}", Printable(result.first_id()),
          Printable(result.second_id()), score,
          ExplanationText(result.explanation(), "first", "second"));
    }
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(InBatches(session, "Comparing",
                               {{sides[0], *request.mutable_first()},
                                {sides[1], *request.mutable_second()}},
                               send));
  if (!table.empty()) session.console().Print(table.Render() + reasons);
  return absl::OkStatus();
}

}  // namespace

Commands SimilarityCommands() {
  using enum Flag;
  return {
      {"search",
       "DATASET (QUERIES | --id ID)",
       1,
       2,
       "Find the graphs most like each query",
       "graphkin search cases.jsonl query.json --ontology terms.tsv -k 5 "
       "--explain",
       {kOntology, kId, kK, kMinScore, kMeasure, kExplain, kFilter, kRelation,
        kUndirected},
       Search},
      {"compare",
       "A B",
       0,
       2,
       "Score how alike graphs are, pair by pair",
       "graphkin compare a.json b.json --weights rarity --dataset cases.jsonl "
       "--explain",
       {kOntology, kMeasure, kDataset, kId, kExplain, kRelation, kUndirected},
       Compare},
  };
}

}  // namespace graphkin::cli
