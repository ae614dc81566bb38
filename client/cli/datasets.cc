// dataset put, add, remove, list, export and delete.

#include <string>

#include "client/cli/queries.h"
#include "client/cli/resources.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

Json DatasetJson(const v1::Dataset& dataset) {
  return {
      {"name", dataset.name()},
      {"graphs", dataset.graph_count()},
      {"vertices", dataset.node_count()},
      {"edges", dataset.edge_count()},
      {"directed", dataset.has_directed() ? Json(dataset.directed()) : Json()},
      {"ontology", OrNull(dataset.ontology())},
      {"revision", dataset.revision()},
      {"measure", WordFor(dataset.defaults().measure())},
      {"weights", WordFor(dataset.defaults().weights())},
      {"k", dataset.defaults().k()}};
}

std::string DatasetText(const v1::Dataset& dataset) {
  return fmt::format("Dataset {} has {}, at revision {}.", dataset.name(),
                     Counted(dataset.graph_count(), "graph"),
                     dataset.revision());
}

absl::Status DatasetPut(Session& session) {
  GK_ASSIGN_OR_RETURN(auto request,
                      WriteRequest<v1::PutDatasetRequest>(session));
  request.set_name(session.argument(0));
  GK_ASSIGN_OR_RETURN(*request.mutable_ontology(), session.Ontology());
  GK_ASSIGN_OR_RETURN(const auto response,
                      session.PutDataset(request, session.argument(1)));
  return Report(session, DatasetJson(response.dataset()),
                DatasetText(response.dataset()));
}

absl::Status Add(Session& session) {
  GK_ASSIGN_OR_RETURN(auto request,
                      WriteRequest<v1::AddGraphsRequest>(session));
  request.set_dataset(session.argument(0));
  GK_ASSIGN_OR_RETURN(const auto response,
                      session.AddGraphs(request, session.argument(1)));
  Json json = DatasetJson(response.dataset());
  json["added"] = response.added_count();
  json["replaced"] = response.replaced_count();
  return Report(
      session, json,
      fmt::format("Added {} and replaced {}. {}", response.added_count(),
                  response.replaced_count(), DatasetText(response.dataset())));
}

absl::Status Remove(Session& session) {
  const Options& options = session.options();
  GK_ASSIGN_OR_RETURN(auto request,
                      WriteRequest<v1::RemoveGraphsRequest>(session));
  request.set_dataset(session.argument(0));
  request.mutable_ids()->Assign(options.arguments.begin() + 1,
                                options.arguments.end());
  request.set_allow_missing(options.allow_missing);
  GK_ASSIGN_OR_RETURN(const auto response,
                      session.client().RemoveGraphs(request, session.call()));
  Json json = DatasetJson(response.dataset());
  json["removed"] = response.removed_count();
  return Report(session, json,
                fmt::format("Removed {}. {}", response.removed_count(),
                            DatasetText(response.dataset())));
}

absl::Status SetDefaults(Session& session) {
  GK_ASSIGN_OR_RETURN(auto request,
                      WriteRequest<v1::SetDatasetDefaultsRequest>(session));
  request.set_dataset(session.argument(0));
  v1::GetDatasetRequest get;
  get.set_name(request.dataset());
  GK_ASSIGN_OR_RETURN(const auto before,
                      session.client().GetDataset(get, session.call()));
  v1::DatasetDefaults given;
  const v1::Similarity similarity = SimilarityOf(session.options());
  given.set_measure(similarity.measure());
  given.set_weights(similarity.weights());
  given.set_k(session.options().k);
  // What is not named stays, unless it was chosen for another measure.
  const v1::DatasetDefaults& old = before.dataset().defaults();
  if (given.measure() == v1::MEASURE_UNSPECIFIED ||
      given.measure() == old.measure())
    *request.mutable_defaults() = old;
  request.mutable_defaults()->MergeFrom(given);
  GK_ASSIGN_OR_RETURN(const auto response, session.client().SetDatasetDefaults(
                                               request, session.call()));
  return Report(session, DatasetJson(response.dataset()),
                fmt::format("Dataset {} defaults to {}.", request.dataset(),
                            FlagsFor(response.dataset().defaults())));
}

absl::Status DatasetList(Session& session) {
  return ListAll(
      session, "datasets",
      {"name", ">graphs", ">vertices", ">edges", "directed", "ontology",
       ">revision", "measure", "weights", ">k"},
      &Client::ListDatasets,
      [](const v1::ListDatasetsResponse& page) { return page.datasets(); },
      DatasetJson);
}

absl::Status DatasetExport(Session& session) {
  const Options& options = session.options();
  v1::ExportDatasetRequest request;
  GK_ASSIGN_OR_RETURN(*request.mutable_name(),
                      session.Dataset(session.argument(0)));
  *request.mutable_filter() = FilterOf(options);
  request.mutable_ids()->Assign(options.ids.begin(), options.ids.end());
  uint64_t count = 0;
  const auto print = [&](const v1::ExportDatasetResponse& response) {
    for (const v1::Graph& graph : response.graphs()) {
      session.console().Print(Line(GraphJson(graph)));
    }
    count += response.graphs_size();
    session.console().SetProgress("Exporting: " + Counted(count, "graph"));
    return absl::OkStatus();
  };
  return session.client().ExportDataset(request, print, session.call());
}

absl::Status DatasetDelete(Session& session) {
  return DeleteNamed(session, "dataset", &Client::DeleteDataset);
}

}  // namespace

Commands DatasetCommands() {
  using enum Flag;
  return {
      {"dataset put",
       "NAME FILE",
       2,
       2,
       "Create or replace a dataset on a server",
       "graphkin --server 127.0.0.1:7470 dataset put cases cases.jsonl "
       "--ontology terms",
       {kOntology, kReading, kIfRevision, kReplaceByNothing},
       DatasetPut},
      {"dataset add",
       "NAME FILE",
       2,
       2,
       "Add graphs, in place of any that have their ids",
       "graphkin --server 127.0.0.1:7470 dataset add cases new.jsonl",
       {kReading, kIfRevision, kReplaceByPosition},
       Add},
      {"dataset remove",
       "NAME ID...",
       2,
       Command::kMany,
       "Remove graphs from a dataset",
       "graphkin --server 127.0.0.1:7470 dataset remove cases case-3 case-8",
       {kAllowMissing, kIfRevision},
       Remove},
      {"dataset configure",
       "NAME",
       1,
       1,
       "Set a dataset's default measure, weights and k",
       "graphkin --server 127.0.0.1:7470 dataset configure cases --weights "
       "gain -k 3",
       {kMeasure, kVoters, kIfRevision},
       SetDefaults},
      {"dataset list",
       "",
       0,
       0,
       "List a server's datasets",
       "graphkin --server 127.0.0.1:7470 dataset list",
       {},
       DatasetList},
      {"dataset export",
       "NAME",
       1,
       1,
       "Print a dataset's graphs as JSON Lines, by id",
       "graphkin --server 127.0.0.1:7470 dataset export cases > cases.jsonl",
       {kId, kFilter},
       DatasetExport},
      {"dataset delete",
       "NAME",
       1,
       1,
       "Delete a dataset",
       "graphkin --server 127.0.0.1:7470 dataset delete cases",
       {kIfRevision},
       DatasetDelete},
  };
}

}  // namespace graphkin::cli
