// subsumes and match.

#include <array>
#include <string>
#include <utility>

#include "client/cli/graph_text.h"
#include "client/cli/json.h"
#include "client/cli/pictures/pictures.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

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
  std::string verdict = result.verdict() == v1::VERDICT_YES ? "yes" : "no";
  if (result.verdict() == v1::VERDICT_UNKNOWN) verdict = "unknown";
  return {result.first_id(), result.second_id(), verdict,
          MappingText(result.mapping())};
}

absl::Status Subsumes(Session& session) {
  const Options& options = session.options();
  auto request = SearchingRequest<v1::SubsumesRequest>(options);
  Table table({"pattern", "graph", "subsumes", "mapping"});
  const auto show = [&](const v1::SubsumesResult& result) {
    session.NoteExactness(result.verdict() != v1::VERDICT_UNKNOWN);
    options.json ? session.console().Print(Line(SubsumesJson(result)))
                 : table.Add(SubsumesRow(result));
  };
  GK_RETURN_IF_ERROR(AskPairs(session, &Client::Subsumes, request, show));
  if (!table.empty()) session.console().Print(table.Render());
  return absl::OkStatus();
}

// Joins the pieces of a stream of matches, and prints each pattern's.
class MatchPrinter {
 public:
  MatchPrinter(Session& session, const Operands& patterns)
      : session_(session), pattern_(patterns.begin()) {}

  void Take(const v1::StreamMatchesResponse& response) {
    session_.ShowWarnings(response);
    for (int i = 0; i < response.results_size(); ++i) {
      current_.MergeFrom(response.results(i));
      if (response.continued() && i + 1 == response.results_size()) return;
      Print();
      if (!session_.options().draw.empty()) KeepForDrawing();
      ++pattern_;
      current_.Clear();
    }
  }

  void Finish() {
    if (!counts_.empty()) session_.console().Print(counts_.Render());
  }

  // Patterns, and by each one graph that it matches.
  const std::array<Operands, 2>& hits() const { return hits_; }

 private:
  // The first hit, or with --limit all that are listed.
  void KeepForDrawing() {
    for (const std::string& id : current_.matches()) {
      hits_[0].push_back(*pattern_);
      hits_[1].emplace_back(id);
      if (session_.options().limit == 0) break;
    }
  }

  void Print() {
    const Options& options = session_.options();
    const uint64_t undecided = current_.undecided_count();
    session_.NoteExactness(undecided == 0);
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
  Operands::const_iterator pattern_;  // That of current_.
  v1::MatchResult current_;
  std::array<Operands, 2> hits_;
  Table counts_{{"pattern", ">matches", ">undecided"}};
};

absl::Status Match(Session& session) {
  const Options& options = session.options();
  if (options.count && !options.draw.empty())
    return UsageError("--count lists no graph to --draw");
  GK_ASSIGN_OR_RETURN(const auto file, PictureFile::ForDrawFlag(options));
  GK_ASSIGN_OR_RETURN(const Operands patterns, ReadQueries(session));
  v1::StreamMatchesRequest request;
  v1::MatchRequest& match = *request.mutable_match();
  match = SearchingRequest<v1::MatchRequest>(options);
  GK_RETURN_IF_ERROR(session.Aim(match, session.argument(0)));
  *match.mutable_filter() = FilterOf(options);
  match.set_count_only(options.count);
  match.set_max_ids(options.limit);
  MatchPrinter printer(session, patterns);
  const auto take = [&](const v1::StreamMatchesResponse& response) {
    printer.Take(response);
    return absl::OkStatus();
  };
  GK_RETURN_IF_ERROR(
      InBatches(session, {{patterns, *match.mutable_patterns()}}, [&] {
        return session.client().StreamMatches(request, take, session.call());
      }));
  printer.Finish();
  return file ? DrawMatches(session, match, printer.hits(), *file)
              : absl::OkStatus();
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
       {kOntology, kId, kCount, kDraw, kRelation, kFilter, kReading},
       Match},
      {"subsumes",
       "A B",
       0,
       2,
       "Tell whether pattern A subsumes graph B, and where",
       "graphkin subsumes pattern.json graph.json --transitive",
       {kOntology, kRelation, kDataset, kId, kReading},
       Subsumes},
  };
}

}  // namespace graphkin::cli
