// antiunify, unify, remainder and disintegrate.

#include <string>
#include <vector>

#include "client/cli/explanations.h"
#include "client/cli/graph_text.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"
#include "core/base/text.h"
#include "fmt/format.h"

namespace graphkin::cli {
namespace {

using MappedGraphs = google::protobuf::RepeatedPtrField<v1::MappedGraph>;

Json MappedJson(const v1::MappedGraph& mapped) {
  Json json = GraphJson(mapped.graph());
  json["size"] = mapped.size();
  json["mappings"] = Array(mapped.mappings(), [](const auto& mapping) {
    return MappingJson(mapping.pairs());
  });
  return json;
}

// `link` says how the mappings relate to the `inputs`.
std::string MappedText(const MappedGraphs& graphs, const LabelNames& names,
                       const char* link,
                       const std::vector<std::string>& inputs) {
  std::string text;
  for (const v1::MappedGraph& mapped : graphs) {
    text += fmt::format("  Size {}: {}\n", mapped.size(),
                        GraphText(mapped.graph(), names));
    for (int i = 0; i < mapped.mappings_size(); ++i) {
      if (mapped.mappings(i).pairs().empty()) continue;
      text += fmt::format("    {} {}: {}\n", link, Printable(inputs[i]),
                          MappingText(mapped.mappings(i).pairs()));
    }
  }
  return text;
}

Json AntiUnifyJson(const v1::AntiUnifyResult& result) {
  return WithNames(
      {{"ids", Array(result.ids())},
       {"graphs", Array(result.graphs(), MappedJson)},
       {"size", result.graphs(0).size()},
       {"upper_bound",
        result.has_upper_bound() ? Json(result.upper_bound()) : Json()},
       {"exact", result.exact()}},
      result.label_names());
}

std::string AntiUnifyText(const v1::AntiUnifyResult& result) {
  const std::vector<std::string> ids(result.ids().begin(), result.ids().end());
  const bool bounded = !result.exact() && result.has_upper_bound();
  return fmt::format(
      "Common to {}{}{}:\n{}",
      Printable(fmt::format("{}", fmt::join(ids, ", "))),
      Caveat(result.exact()),
      bounded ? fmt::format(" (no size is above {})", result.upper_bound())
              : "",
      MappedText(result.graphs(), result.label_names(), "in", ids));
}

// The members of groups, position by position. One file alone, or ids alone,
// make a single group.
absl::StatusOr<std::vector<Operands>> ReadMembers(Session& session) {
  const Options& options = session.options();
  if (!options.ids.empty() && options.dataset.empty())
    return UsageError("--id needs --dataset");
  std::vector<Operands> members;
  for (const std::string& path : options.arguments) {
    GK_ASSIGN_OR_RETURN(members.emplace_back(), ReadOperands(session, path));
  }
  if (members.size() == 1 && options.ids.empty()) {
    const Operands all = std::move(members[0]);
    members.clear();
    for (const auto& graph : all) members.push_back({graph});
  }
  for (const std::string& id : options.ids) members.push_back({id});
  if (members.size() < 2)
    return UsageError("antiunify needs two graphs or more");
  GK_RETURN_IF_ERROR(CheckPairing(session, members));
  return members;
}

absl::Status AntiUnify(Session& session) {
  GK_ASSIGN_OR_RETURN(const auto members, ReadMembers(session));
  auto request = SearchingRequest<v1::AntiUnifyRequest>(session.options());
  GK_RETURN_IF_ERROR(session.Aim(request, session.options().dataset));
  request.set_all(session.options().all);
  std::vector<google::protobuf::RepeatedPtrField<v1::GraphInput>> fields(
      members.size());
  std::vector<Column> columns;
  columns.reserve(members.size());
  for (size_t i = 0; i < members.size(); ++i)
    columns.push_back({members[i], fields[i]});
  auto show = Paragraphs(session, AntiUnifyJson, AntiUnifyText);
  return InBatches(session, columns, [&]() -> absl::Status {
    int groups = 1;
    for (const auto& field : fields)
      groups = field.size() == 1 ? groups : field.size();
    request.clear_groups();
    for (int i = 0; i < groups; ++i) {
      v1::AntiUnifyRequest::Group& group = *request.add_groups();
      for (const auto& field : fields)
        *group.add_graphs() = field[field.size() == 1 ? 0 : i];
    }
    GK_ASSIGN_OR_RETURN(const auto response,
                        session.Ask(&Client::AntiUnify, request));
    for (const v1::AntiUnifyResult& result : response.results()) show(result);
    return absl::OkStatus();
  });
}

Json UnifyJson(const v1::UnifyResult& result) {
  return WithNames({{"first", result.first_id()},
                    {"second", result.second_id()},
                    {"graphs", Array(result.graphs(), MappedJson)},
                    {"exact", result.exact()}},
                   result.label_names());
}

std::string UnifyText(const v1::UnifyResult& result) {
  return fmt::format("{} and {} unified{}:\n{}", Printable(result.first_id()),
                     Printable(result.second_id()), Caveat(result.exact()),
                     MappedText(result.graphs(), result.label_names(), "from",
                                {result.first_id(), result.second_id()}));
}

absl::Status Unify(Session& session) {
  auto request = SearchingRequest<v1::UnifyRequest>(session.options());
  request.set_all(session.options().all);
  return AskPairs(session, &Client::Unify, request,
                  Paragraphs(session, UnifyJson, UnifyText));
}

Json RemainderJson(const v1::FindRemainderResult& result) {
  return WithNames({{"first", result.first_id()},
                    {"second", result.second_id()},
                    {"remainder", GraphJson(result.remainder())},
                    {"exact", result.exact()}},
                   result.label_names());
}

std::string RemainderText(const v1::FindRemainderResult& result) {
  return fmt::format("What {} says beyond {}{}:\n  {}\n",
                     Printable(result.second_id()),
                     Printable(result.first_id()), Caveat(result.exact()),
                     GraphText(result.remainder(), result.label_names()));
}

absl::Status Remainder(Session& session) {
  auto request = SearchingRequest<v1::FindRemainderRequest>(session.options());
  return AskPairs(session, &Client::FindRemainder, request,
                  Paragraphs(session, RemainderJson, RemainderText));
}

Json StepJson(const v1::DisintegrateResult::Step& step) {
  Json json = {{"rule", step.rule()}};
  if (step.has_result()) json["result"] = GraphJson(step.result());
  json["remainder"] = GraphJson(step.remainder());
  json["exact"] = step.exact();
  return json;
}

Json DisintegrateJson(const v1::DisintegrateResult& result) {
  return WithNames({{"id", result.id()},
                    {"steps", Array(result.steps(), StepJson)},
                    {"exact", result.exact()}},
                   result.label_names());
}

std::string DisintegrateText(const v1::DisintegrateResult& result) {
  const LabelNames& names = result.label_names();
  Table table({"rule", "remainder", "result"});
  for (const auto& step : result.steps()) {
    table.Add({step.rule(), GraphText(step.remainder(), names),
               step.has_result() ? GraphText(step.result(), names) : ""});
  }
  return fmt::format("{} comes apart in {}{}.\n{}", Printable(result.id()),
                     Counted(result.steps_size(), "step"),
                     Caveat(result.exact()),
                     table.empty() ? "" : table.Render("  "));
}

absl::Status Disintegrate(Session& session) {
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(const Operands graphs,
                      ReadSubjects(session, options.dataset));
  auto request = SearchingRequest<v1::DisintegrateRequest>(options);
  GK_RETURN_IF_ERROR(session.Aim(request, options.dataset));
  request.set_remainders_only(options.brief);
  return AskEach(session, &Client::Disintegrate, request,
                 {{graphs, *request.mutable_graphs()}},
                 Paragraphs(session, DisintegrateJson, DisintegrateText),
                 kSmallBatch);
}

}  // namespace

Commands LatticeCommands() {
  using enum Flag;
  return {
      {"antiunify",
       "A [B C...]",
       0,
       Command::kMany,
       "Find the largest graph that subsumes all inputs",
       "graphkin antiunify a.json b.json --ontology terms.tsv",
       {kOntology, kAll, kRelation, kDataset, kId, kReading},
       AntiUnify},
      {"unify",
       "A B",
       0,
       2,
       "Find the smallest overlap that both A and B subsume",
       "graphkin unify a.json b.json --all",
       {kOntology, kAll, kRelation, kDataset, kId, kReading},
       Unify},
      {"remainder",
       "A B",
       0,
       2,
       "Find what B says beyond A, which subsumes it",
       "graphkin remainder pattern.json graph.json",
       {kOntology, kRelation, kDataset, kId, kReading},
       Remainder},
      {"disintegrate",
       "(GRAPHS | --id ID)",
       0,
       1,
       "Take graphs apart into their properties",
       "graphkin disintegrate graph.json --ontology terms.tsv --brief",
       {kOntology, kBrief, kRelation, kDataset, kId, kReading},
       Disintegrate},
  };
}

}  // namespace graphkin::cli
