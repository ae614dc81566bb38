// DatasetService.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/base/text.h"
#include "graphkin/v1/dataset_service.pb.h"
#include "server/api/convert.h"
#include "server/api/defaults.h"
#include "server/api/method.h"
#include "server/api/resources.h"
#include "server/api/unknown_labels.h"

namespace graphkin::api {
namespace {

constexpr size_t kUploadedToARun = 64;

void Describe(const StoredDataset& stored, v1::Dataset& out) {
  out.set_name(stored.name);
  out.set_revision(stored.revision);
  out.set_ontology(stored.ontology);
  if (stored.corpus->size() > 0) out.set_directed(stored.corpus->directed());
  out.set_graph_count(stored.corpus->size());
  out.set_node_count(stored.vertices);
  out.set_edge_count(stored.edges);
  ToProto(stored.defaults, *out.mutable_defaults());
}

// Gathers the graphs of an upload, and stores them at its end.
template <typename Request, typename Response>
class GraphUpload : public TypedCall<Request, Response> {
 public:
  explicit GraphUpload(Catalog& catalog) : catalog_(catalog) {}

 private:
  // Checks what it can of the destination, so that a mistake there is told
  // before all graphs have been sent.
  virtual absl::Status Address(const Request& request, const Snapshot& snapshot,
                               UploadHeader& header) = 0;

  virtual absl::StatusOr<Catalog::Written> Store(Catalog& catalog,
                                                 const WriteTarget& target,
                                                 Batch batch,
                                                 Response& response,
                                                 const Context& context) = 0;

  absl::Status Take(const Request& request, const Context& context) override {
    GK_RETURN_IF_ERROR(Address(request, *catalog_.Read(), header_));
    const auto& graphs = request.graphs();
    std::vector<absl::StatusOr<GraphRecord>> records(graphs.size());
    GK_RETURN_IF_ERROR(context.ForEachRun(records.size(), kUploadedToARun,
                                          [&](size_t begin, size_t end) {
                                            for (size_t i = begin; i < end; ++i)
                                              records[i] = FromProto(graphs[i]);
                                            return absl::OkStatus();
                                          }));
    for (size_t i = 0; i < records.size(); ++i) {
      const std::string place =
          PlaceOf(graphs[i], "graphs", batch_.graphs().size());
      if (!records[i].ok()) return At(place, records[i].status());
      GK_RETURN_IF_ERROR(batch_.Add(*std::move(records[i]), place));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    GK_RETURN_IF_ERROR(header_.CheckWhole());
    const std::vector<GraphRecord> graphs = batch_.graphs();
    GK_ASSIGN_OR_RETURN(const auto written,
                        Store(catalog_, header_.target(), std::move(batch_),
                              response, context));
    Describe(written.dataset, *response.mutable_dataset());
    if (auto warning = UnknownLabelsWarning(
            written.dataset.corpus->labels().ontology().get(), graphs)) {
      response.add_warnings(*std::move(warning));
    }
    return false;
  }

  Catalog& catalog_;
  UploadHeader header_;
  Batch batch_;
};

class PutDataset
    : public GraphUpload<v1::PutDatasetRequest, v1::PutDatasetResponse> {
 public:
  using GraphUpload::GraphUpload;

 private:
  absl::Status Address(const Request& request, const Snapshot& snapshot,
                       UploadHeader& header) override {
    if (!header.started()) ontology_ = request.ontology();
    GK_RETURN_IF_ERROR(
        header.Take(TargetOf(request.name(), request), request.more()));
    GK_RETURN_IF_ERROR(
        UploadHeader::CheckUnchanged(ontology_, request.ontology()));
    return ontology_.empty() ? absl::OkStatus()
                             : snapshot.Ontology(ontology_).status();
  }

  absl::StatusOr<Catalog::Written> Store(Catalog& catalog,
                                         const WriteTarget& target, Batch batch,
                                         Response& response,
                                         const Context& context) override {
    const auto before = catalog.Read();
    if (const auto old = before->Dataset(target.name); old.ok()) {
      WarnOfLostSettings(**old, response);
    }
    return catalog.PutDataset(target, ontology_, std::move(batch), context);
  }

  void WarnOfLostSettings(const StoredDataset& old, Response& response) const {
    if (ontology_.empty() && !old.ontology.empty()) {
      response.add_warnings(
          fmt::format("dataset {} had the ontology {}, and now has flat labels",
                      Quote(old.name), Quote(old.ontology)));
    }
    if (old.defaults != DatasetDefaults()) {
      response.add_warnings(
          fmt::format("dataset {} had its own default measure, weights or k, "
                      "which are now reset",
                      Quote(old.name)));
    }
  }

  std::string ontology_;
};

class AddGraphs
    : public GraphUpload<v1::AddGraphsRequest, v1::AddGraphsResponse> {
 public:
  using GraphUpload::GraphUpload;

 private:
  absl::Status Address(const Request& request, const Snapshot& snapshot,
                       UploadHeader& header) override {
    GK_RETURN_IF_ERROR(
        header.Take(TargetOf(request.dataset(), request), request.more()));
    if (request.no_replace()) {
      for (const v1::Graph& graph : request.graphs())
        new_ids_.push_back(graph.id());
    }
    return snapshot.Dataset(header.target().name).status();
  }

  absl::StatusOr<Catalog::Written> Store(Catalog& catalog,
                                         const WriteTarget& target, Batch batch,
                                         Response& response,
                                         const Context& context) override {
    const size_t count = batch.graphs().size();
    GK_ASSIGN_OR_RETURN(
        auto written,
        catalog.AddGraphs(target, std::move(batch), context, new_ids_));
    response.set_added_count(count - written.displaced);
    response.set_replaced_count(written.displaced);
    return written;
  }

  std::vector<std::string> new_ids_;
};

class ExportDataset
    : public TypedCall<v1::ExportDatasetRequest, v1::ExportDatasetResponse> {
 public:
  explicit ExportDataset(Catalog& catalog) : catalog_(catalog) {}

 private:
  absl::Status Take(const Request& request, const Context& context) override {
    const auto snapshot = catalog_.Read();
    GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Dataset(request.name()));
    stored_ = *stored;
    absl::flat_hash_set<const GraphRecord*> named;
    for (const std::string& id : request.ids()) {
      GK_ASSIGN_OR_RETURN(const GraphRecord* graph, FindGraph(stored_, id));
      named.insert(graph);
    }
    GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
    GK_ASSIGN_OR_RETURN(const auto chosen,
                        stored_.corpus->Select(filter, context));
    for (size_t part = 0; part < chosen.size(); ++part) {
      const Segment& segment = *stored_.corpus->parts()[part].segment;
      chosen[part].ForEach([&](size_t slot) {
        const GraphRecord* graph = &segment.graph(slot);
        if (named.empty() || named.contains(graph)) graphs_.push_back(graph);
      });
    }
    SortById(graphs_);
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& /*context*/) override {
    Describe(stored_, *response.mutable_dataset());
    for (size_t bytes = 0;
         next_ < graphs_.size() && bytes < kStreamMessageBytes;) {
      v1::Graph& graph = *response.add_graphs();
      ToProto(*graphs_[next_++], graph);
      graph.set_directed(stored_.corpus->directed());
      bytes += graph.ByteSizeLong();
    }
    return next_ < graphs_.size();
  }

  Catalog& catalog_;
  StoredDataset stored_;
  std::vector<const GraphRecord*> graphs_;
  size_t next_ = 0;
};

absl::Status RemoveGraphs(Catalog& catalog,
                          const v1::RemoveGraphsRequest& request,
                          v1::RemoveGraphsResponse& response,
                          const Context& context) {
  GK_ASSIGN_OR_RETURN(
      const auto written,
      catalog.RemoveGraphs(TargetOf(request.dataset(), request),
                           {request.ids().begin(), request.ids().end()},
                           request.allow_missing(), context));
  Describe(written.dataset, *response.mutable_dataset());
  response.set_removed_count(written.displaced);
  return absl::OkStatus();
}

absl::Status SetDefaults(Catalog& catalog,
                         const v1::SetDatasetDefaultsRequest& request,
                         v1::SetDatasetDefaultsResponse& response,
                         const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto measure,
                      FromProto(request.defaults().measure()));
  GK_ASSIGN_OR_RETURN(const auto weighting,
                      FromProto(request.defaults().weights()));
  const DatasetDefaults unset;
  GK_ASSIGN_OR_RETURN(
      const auto changed,
      catalog.SetDefaults(
          TargetOf(request.dataset(), request),
          {measure.value_or(unset.measure), weighting.value_or(unset.weighting),
           OrDefault(request.defaults().k(), unset.k)},
          context));
  Describe(changed, *response.mutable_dataset());
  return absl::OkStatus();
}

absl::Status GetDataset(Catalog& catalog, const v1::GetDatasetRequest& request,
                        v1::GetDatasetResponse& response,
                        const Context& /*context*/) {
  const auto snapshot = catalog.Read();
  GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Dataset(request.name()));
  Describe(*stored, *response.mutable_dataset());
  return absl::OkStatus();
}

absl::Status ListDatasets(Catalog& catalog,
                          const v1::ListDatasetsRequest& request,
                          v1::ListDatasetsResponse& response,
                          const Context& /*context*/) {
  return ListPage(catalog.Read()->datasets, request, response,
                  [&](const StoredDataset& stored) {
                    Describe(stored, *response.add_datasets());
                  });
}

absl::Status DeleteDataset(Catalog& catalog,
                           const v1::DeleteDatasetRequest& request,
                           v1::DeleteDatasetResponse& /*response*/,
                           const Context& context) {
  return catalog.DeleteDataset(TargetOf(request.name(), request), context);
}

}  // namespace

Methods DatasetMethods() {
  return {StreamingMethod<PutDataset>(), StreamingMethod<AddGraphs>(),
          UnaryMethod(RemoveGraphs),     UnaryMethod(GetDataset),
          UnaryMethod(ListDatasets),     StreamingMethod<ExportDataset>(),
          UnaryMethod(DeleteDataset),    UnaryMethod(SetDefaults)};
}

}  // namespace graphkin::api
