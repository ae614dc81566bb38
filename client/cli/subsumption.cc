// subsumes and match.

#include <string>
#include <utility>

#include "client/cli/json.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

constexpr const char* kRaiseBudget =
    "the budget ran out before some answers were known; a larger --budget may "
    "settle them";

Json SubsumesJson(const v1::SubsumesResult& result) {
  Json json = {{"first", result.first_id()},
               {"second", result.second_id()},
               {"subsumes", nullptr}};
  if (result.verdict() == v1::VERDICT_UNKNOWN) return json;
  json["subsumes"] = result.verdict() == v1::VERDICT_YES;
  if (result.verdict() != v1::VERDICT_YES) return json;
  json["mapping"] = MappingJson(result.mapping());
  json["chains"] = Array(
      result.chains(), [](const auto& chain) { return Array(chain.edges()); });
  return json;
}

std::vector<std::string> SubsumesRow(const v1::SubsumesResult& result) {
  std::string mapping;
  for (const v1::NodePair& pair : result.mapping()) {
    mapping += fmt::format("{}{} -> {}", mapping.empty() ? "" : ", ",
                           pair.first(), pair.second());
  }
  std::string verdict = result.verdict() == v1::VERDICT_YES ? "yes" : "no";
  if (result.verdict() == v1::VERDICT_UNKNOWN) verdict = "unknown";
  return {result.first_id(), result.second_id(), verdict, mapping};
}

absl::Status Subsumes(Session& session) {
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(const auto sides, ReadPairs(session));
  v1::SubsumesRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, options.dataset));
  *request.mutable_relation() = RelationOf(options);
  request.set_budget(options.budget);
  Table table({"pattern", "graph", "subsumes", "mapping"});
  const auto send = [&]() -> absl::Status {
    GK_ASSIGN_OR_RETURN(const auto response,
                        session.client().Subsumes(request, session.call()));
    session.ShowWarnings(response);
    for (const v1::SubsumesResult& result : response.results()) {
      if (result.verdict() == v1::VERDICT_UNKNOWN) {
        session.console().Warn(kRaiseBudget);
      }
      options.json ? session.console().Print(Line(SubsumesJson(result)))
                   : table.Add(SubsumesRow(result));
    }
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(InBatches(session, "Matching",
                               {{sides[0], *request.mutable_first()},
                                {sides[1], *request.mutable_second()}},
                               send));
  if (!table.empty()) session.console().Print(table.Render());
  return absl::OkStatus();
}

// Joins the pieces of a stream of matches, and prints each pattern's.
class MatchPrinter {
 public:
  explicit MatchPrinter(Session& session) : session_(session) {}

  void Take(const v1::StreamMatchesResponse& response) {
    session_.ShowWarnings(response);
    for (int i = 0; i < response.results_size(); ++i) {
      current_.MergeFrom(response.results(i));
      if (response.continued() && i + 1 == response.results_size()) return;
      Print();
      current_.Clear();
    }
  }

  void Finish() {
    if (!counts_.empty()) session_.console().Print(counts_.Render());
  }

 private:
  void Print() {
    const Options& options = session_.options();
    const uint64_t undecided = current_.undecided_count();
    if (undecided > 0) session_.console().Warn(kRaiseBudget);
    if (options.json) {
      Json json = {{"id", current_.id()},
                   {"count", current_.count()},
                   {"undecided", Array(current_.undecided())},
                   {"undecided_count", undecided}};
      if (!options.count) json["matches"] = Array(current_.matches());
      session_.console().Print(Line(json));
    } else if (options.count) {
      counts_.Add({current_.id(), std::to_string(current_.count()),
                   undecided > 0 ? std::to_string(undecided) : ""});
    } else {
      PrintList("{} matches {}", current_.count(), current_.matches());
      if (undecided == 0) return;
      PrintList("{} is undecided on {}", undecided, current_.undecided());
    }
  }

  template <typename Ids>
  void PrintList(const char* heading, uint64_t count, const Ids& ids) {
    std::string text =
        fmt::format(fmt::runtime(heading), Printable(current_.id()),
                    Counted(count, "graph"));
    text += count == 0 ? ".\n" : ":\n";
    for (const std::string& id : ids) text += "  " + Printable(id) + "\n";
    if (const uint64_t hidden = count - ids.size(); hidden > 0) {
      text += fmt::format("  ... and {} more\n", hidden);
    }
    session_.console().Print(text);
  }

  Session& session_;
  v1::MatchResult current_;
  Table counts_{{"pattern", ">matches", ">undecided"}};
};

absl::Status Match(Session& session) {
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(const Operands patterns, ReadQueries(session));
  v1::StreamMatchesRequest request;
  v1::MatchRequest& match = *request.mutable_match();
  GK_RETURN_IF_ERROR(session.Aim(match, session.argument(0)));
  *match.mutable_relation() = RelationOf(options);
  *match.mutable_filter() = FilterOf(options);
  match.set_budget(options.budget);
  match.set_count_only(options.count);
  match.set_max_ids(options.limit);
  MatchPrinter printer(session);
  const auto take = [&](const v1::StreamMatchesResponse& response) {
    printer.Take(response);
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(InBatches(
      session, "Matching", {{patterns, *match.mutable_patterns()}}, [&] {
        return session.client().StreamMatches(request, take, session.call());
      }));
  printer.Finish();
  return absl::OkStatus();
}

}  // namespace

Commands SubsumptionCommands() {
  using enum Flag;
  return {
      {"match",
       "DATASET (PATTERNS | --id ID)",
       1,
       2,
       "Find the graphs that each pattern subsumes",
       "graphkin match cases.jsonl pattern.json --ontology terms.tsv --count",
       {kOntology, kId, kCount, kRelation, kFilter, kUndirected},
       Match},
      {"subsumes",
       "A B",
       0,
       2,
       "Tell whether pattern A subsumes graph B, and where",
       "graphkin subsumes pattern.json graph.json --transitive",
       {kOntology, kRelation, kDataset, kId, kUndirected},
       Subsumes},
  };
}

}  // namespace graphkin::cli
