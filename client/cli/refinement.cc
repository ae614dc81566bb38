// refine and path.

#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "client/cli/explanations.h"
#include "client/cli/graph_text.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"
#include "server/api/defaults.h"

namespace graphkin::cli {
namespace {

using Refinements = google::protobuf::RepeatedPtrField<v1::Refinement>;

Json RefinementJson(const v1::Refinement& refinement) {
  Json json = {{"rule", refinement.rule()}};
  if (refinement.has_support()) AddSupport(refinement.support(), json);
  if (refinement.has_graph()) json.update(GraphJson(refinement.graph()));
  return json;
}

std::string RefinementsText(const Refinements& refinements,
                            const LabelNames& names) {
  Table table({"rule", ">graphs", "by class", "result"});
  for (const v1::Refinement& one : refinements) {
    table.Add({one.rule(),
               one.has_support() ? std::to_string(one.support().count()) : "",
               ClassesText(one.support()),
               one.has_graph() ? GraphText(one.graph(), names) : ""});
  }
  return table.empty() ? "" : table.Render("  ");
}

Json RefineJson(const v1::RefineResult& result) {
  Json json = {{"id", result.id()}};
  if (result.has_support()) AddSupport(result.support(), json);
  json["graphs"] = Array(result.refinements(), RefinementJson);
  json["next_page_token"] = OrNull(result.next_page_token());
  json["exact"] = result.exact();
  return WithNames(std::move(json), result.label_names());
}

std::string RefineText(const v1::RefineResult& result) {
  std::string text =
      fmt::format("{} of {}", Counted(result.refinements_size(), "refinement"),
                  Printable(result.id()));
  if (result.has_support()) {
    text +=
        fmt::format(", which matches {}{}", result.exact() ? "" : "at least ",
                    Counted(result.support().count(), "graph"));
  }
  text += Caveat(result.exact());
  text += result.refinements().empty() ? ".\n" : ":\n";
  text += RefinementsText(result.refinements(), result.label_names());
  if (!result.next_page_token().empty()) {
    text += fmt::format("For the next page, add --page-token {}\n",
                        result.next_page_token());
  }
  return text;
}

absl::Status Refine(Session& session) {
  const Options& options = session.options();
  const bool within = !options.within.empty();
  if (!options.up && !options.down && !within)
    return UsageError("give --up or --down");
  if (within && !options.dataset.empty())
    return UsageError("--within names the dataset; drop --dataset");
  if (!within && !(options.where.empty() && options.where_class.empty())) {
    return UsageError("--where and --where-class need --within");
  }
  const std::string& dataset = within ? options.within : options.dataset;
  GK_ASSIGN_OR_RETURN(const Operands graphs, ReadSubjects(session, dataset));
  auto request = SearchingRequest<v1::RefineRequest>(options);
  GK_RETURN_IF_ERROR(session.Aim(request, dataset));
  request.set_heading(options.up ? v1::HEADING_UP : v1::HEADING_DOWN);
  request.set_trees_only(options.trees);
  if (!options.labels.empty()) {
    for (const auto label : absl::StrSplit(options.labels, ','))
      request.add_labels(std::string(absl::StripAsciiWhitespace(label)));
  }
  request.set_within(within);
  *request.mutable_filter() = FilterOf(options);
  // A program can take far more at once than a person.
  request.set_page_size(
      api::OrDefault(options.page_size, options.json ? api::kMaxPageSize : 0));
  request.set_page_token(options.page_token);
  return AskEach(session, &Client::Refine, request,
                 {{graphs, *request.mutable_graphs()}},
                 Paragraphs(session, RefineJson, RefineText), kSmallBatch);
}

Json PathJson(const v1::FindPathResult& result) {
  return WithNames({{"first", result.first_id()},
                    {"second", result.second_id()},
                    {"steps", Array(result.steps(), RefinementJson)},
                    {"mapping", MappingJson(result.mapping())},
                    {"isomorphic", result.isomorphic()}},
                   result.label_names());
}

std::string PathText(const v1::FindPathResult& result) {
  return fmt::format(
      "From {} to {}{} in {}.\n{}Mapping: {}\n", Printable(result.first_id()),
      result.isomorphic() ? "" : "a graph equivalent to ",
      Printable(result.second_id()), Counted(result.steps_size(), "step"),
      RefinementsText(result.steps(), result.label_names()),
      MappingText(result.mapping()));
}

absl::Status Path(Session& session) {
  auto request = SearchingRequest<v1::FindPathRequest>(session.options());
  request.set_rules_only(session.options().brief);
  return AskPairs(session, &Client::FindPath, request,
                  Paragraphs(session, PathJson, PathText), kSmallBatch);
}

}  // namespace

Commands RefinementCommands() {
  using enum Flag;
  return {
      {"refine",
       "(GRAPHS | --id ID) (--up | --down)",
       0,
       1,
       "List the graphs one rule more general, or more specific",
       "graphkin refine pattern.json --down --within cases.jsonl --ontology "
       "terms.tsv",
       {kOntology, kRefine, kFilter, kPage, kRelation, kDataset, kId, kReading},
       Refine},
      {"path",
       "A B",
       0,
       2,
       "Refine A into B, rule by rule",
       "graphkin path pattern.json graph.json --ontology terms.tsv",
       {kOntology, kBrief, kRelation, kDataset, kId, kReading},
       Path},
  };
}

}  // namespace graphkin::cli
