#include "graphkin/client.h"

#include <utility>

#include "client/cpp/transport.h"
#include "core/base/status.h"
#include "server/api/defaults.h"

namespace graphkin {
namespace {

template <typename Response>
absl::StatusOr<Response> OnlyResponse(Exchange& exchange) {
  Response response;
  GK_ASSIGN_OR_RETURN(const bool answered, exchange.Receive(response));
  if (!answered) return absl::InternalError("the server sent no answer");
  Response none;
  GK_RETURN_IF_ERROR(exchange.Receive(none).status());
  return response;
}

template <typename Response>
absl::StatusOr<Response> Unary(Transport& transport,
                               const api::Message& request,
                               const CallOptions& options) {
  const auto exchange = transport.Open(request, options);
  GK_RETURN_IF_ERROR(exchange->Send(request, true));
  return OnlyResponse<Response>(*exchange);
}

template <typename Response>
absl::Status Download(Transport& transport, const api::Message& request,
                      const Client::Sink<Response>& sink,
                      const CallOptions& options) {
  const auto exchange = transport.Open(request, options);
  GK_RETURN_IF_ERROR(exchange->Send(request, true));
  for (Response response;;) {
    GK_ASSIGN_OR_RETURN(const bool received, exchange->Receive(response));
    if (!received) return absl::OkStatus();
    GK_RETURN_IF_ERROR(sink(response));
  }
}

// `items` is the field of `request` that carries the upload.
template <typename Response, typename Request, typename Item>
absl::StatusOr<Response> Upload(Transport& transport, Request& request,
                                google::protobuf::RepeatedPtrField<Item>& items,
                                const Client::Source<Item>& source,
                                const CallOptions& options) {
  google::protobuf::RepeatedPtrField<Item> given;
  given.Swap(&items);
  auto next_given = given.begin();
  const auto next = [&](Item& item) -> absl::StatusOr<bool> {
    if (next_given == given.end()) return source ? source(item) : false;
    item = std::move(*next_given++);
    return true;
  };
  const auto exchange = transport.Open(request, options);
  for (bool more = true; more;) {
    items.Clear();
    for (size_t bytes = 0; more && bytes < api::kStreamMessageBytes;) {
      Item& item = *items.Add();
      GK_ASSIGN_OR_RETURN(more, next(item));
      bytes += item.ByteSizeLong() + 2;
    }
    if (!more) items.RemoveLast();
    request.set_more(more);
    GK_RETURN_IF_ERROR(exchange->Send(request, !more));
  }
  return OnlyResponse<Response>(*exchange);
}

}  // namespace

Client::Client(std::shared_ptr<Transport> transport)
    : transport_(std::move(transport)) {}

Client Client::Connect(const std::string& address,
                       const ConnectOptions& options) {
  return Client(RemoteTransport(address, options));
}

Client Client::Embedded(const EmbeddedOptions& options) {
  return Client(EmbeddedTransport(options));
}

absl::Status Client::CheckHealth(const CallOptions& options) const {
  return transport_->CheckHealth(options);
}

absl::StatusOr<v1::PutOntologyResponse> Client::PutOntology(
    v1::PutOntologyRequest request, const Source<v1::Term>& source,
    const CallOptions& options) const {
  return Upload<v1::PutOntologyResponse>(
      *transport_, request, *request.mutable_terms(), source, options);
}

absl::StatusOr<v1::GetOntologyResponse> Client::GetOntology(
    const v1::GetOntologyRequest& request, const CallOptions& options) const {
  return Unary<v1::GetOntologyResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ListOntologiesResponse> Client::ListOntologies(
    const v1::ListOntologiesRequest& request,
    const CallOptions& options) const {
  return Unary<v1::ListOntologiesResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ListTermsResponse> Client::ListTerms(
    const v1::ListTermsRequest& request, const CallOptions& options) const {
  return Unary<v1::ListTermsResponse>(*transport_, request, options);
}

absl::Status Client::ExportOntology(
    const v1::ExportOntologyRequest& request,
    const Sink<v1::ExportOntologyResponse>& sink,
    const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::DeleteOntologyResponse> Client::DeleteOntology(
    const v1::DeleteOntologyRequest& request,
    const CallOptions& options) const {
  return Unary<v1::DeleteOntologyResponse>(*transport_, request, options);
}

absl::StatusOr<v1::PutDatasetResponse> Client::PutDataset(
    v1::PutDatasetRequest request, const Source<v1::Graph>& source,
    const CallOptions& options) const {
  return Upload<v1::PutDatasetResponse>(
      *transport_, request, *request.mutable_graphs(), source, options);
}

absl::StatusOr<v1::AddGraphsResponse> Client::AddGraphs(
    v1::AddGraphsRequest request, const Source<v1::Graph>& source,
    const CallOptions& options) const {
  return Upload<v1::AddGraphsResponse>(
      *transport_, request, *request.mutable_graphs(), source, options);
}

absl::StatusOr<v1::RemoveGraphsResponse> Client::RemoveGraphs(
    const v1::RemoveGraphsRequest& request, const CallOptions& options) const {
  return Unary<v1::RemoveGraphsResponse>(*transport_, request, options);
}

absl::StatusOr<v1::GetDatasetResponse> Client::GetDataset(
    const v1::GetDatasetRequest& request, const CallOptions& options) const {
  return Unary<v1::GetDatasetResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ListDatasetsResponse> Client::ListDatasets(
    const v1::ListDatasetsRequest& request, const CallOptions& options) const {
  return Unary<v1::ListDatasetsResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ListGraphsResponse> Client::ListGraphs(
    const v1::ListGraphsRequest& request, const CallOptions& options) const {
  return Unary<v1::ListGraphsResponse>(*transport_, request, options);
}

absl::Status Client::ExportDataset(const v1::ExportDatasetRequest& request,
                                   const Sink<v1::ExportDatasetResponse>& sink,
                                   const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::DeleteDatasetResponse> Client::DeleteDataset(
    const v1::DeleteDatasetRequest& request, const CallOptions& options) const {
  return Unary<v1::DeleteDatasetResponse>(*transport_, request, options);
}

absl::StatusOr<v1::SubsumesResponse> Client::Subsumes(
    const v1::SubsumesRequest& request, const CallOptions& options) const {
  return Unary<v1::SubsumesResponse>(*transport_, request, options);
}

absl::StatusOr<v1::MatchResponse> Client::Match(
    const v1::MatchRequest& request, const CallOptions& options) const {
  return Unary<v1::MatchResponse>(*transport_, request, options);
}

absl::Status Client::StreamMatches(const v1::StreamMatchesRequest& request,
                                   const Sink<v1::StreamMatchesResponse>& sink,
                                   const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::CompareResponse> Client::Compare(
    const v1::CompareRequest& request, const CallOptions& options) const {
  return Unary<v1::CompareResponse>(*transport_, request, options);
}

absl::StatusOr<v1::SearchResponse> Client::Search(
    const v1::SearchRequest& request, const CallOptions& options) const {
  return Unary<v1::SearchResponse>(*transport_, request, options);
}

absl::Status Client::StreamMatrix(const v1::StreamMatrixRequest& request,
                                  const Sink<v1::StreamMatrixResponse>& sink,
                                  const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::SetDatasetDefaultsResponse> Client::SetDatasetDefaults(
    const v1::SetDatasetDefaultsRequest& request,
    const CallOptions& options) const {
  return Unary<v1::SetDatasetDefaultsResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ListPropertiesResponse> Client::ListProperties(
    const v1::ListPropertiesRequest& request,
    const CallOptions& options) const {
  return Unary<v1::ListPropertiesResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ClassifyResponse> Client::Classify(
    const v1::ClassifyRequest& request, const CallOptions& options) const {
  return Unary<v1::ClassifyResponse>(*transport_, request, options);
}

absl::StatusOr<v1::EvaluateResponse> Client::Evaluate(
    const v1::EvaluateRequest& request, const CallOptions& options) const {
  return Unary<v1::EvaluateResponse>(*transport_, request, options);
}

absl::StatusOr<v1::TuneResponse> Client::Tune(
    const v1::TuneRequest& request, const CallOptions& options) const {
  return Unary<v1::TuneResponse>(*transport_, request, options);
}

absl::StatusOr<v1::InspectResponse> Client::Inspect(
    const v1::InspectRequest& request, const CallOptions& options) const {
  return Unary<v1::InspectResponse>(*transport_, request, options);
}

absl::StatusOr<v1::RefineResponse> Client::Refine(
    const v1::RefineRequest& request, const CallOptions& options) const {
  return Unary<v1::RefineResponse>(*transport_, request, options);
}

absl::StatusOr<v1::FindPathResponse> Client::FindPath(
    const v1::FindPathRequest& request, const CallOptions& options) const {
  return Unary<v1::FindPathResponse>(*transport_, request, options);
}

absl::StatusOr<v1::AntiUnifyResponse> Client::AntiUnify(
    const v1::AntiUnifyRequest& request, const CallOptions& options) const {
  return Unary<v1::AntiUnifyResponse>(*transport_, request, options);
}

absl::StatusOr<v1::UnifyResponse> Client::Unify(
    const v1::UnifyRequest& request, const CallOptions& options) const {
  return Unary<v1::UnifyResponse>(*transport_, request, options);
}

absl::StatusOr<v1::FindRemainderResponse> Client::FindRemainder(
    const v1::FindRemainderRequest& request, const CallOptions& options) const {
  return Unary<v1::FindRemainderResponse>(*transport_, request, options);
}

absl::StatusOr<v1::DisintegrateResponse> Client::Disintegrate(
    const v1::DisintegrateRequest& request, const CallOptions& options) const {
  return Unary<v1::DisintegrateResponse>(*transport_, request, options);
}

absl::StatusOr<v1::DrawResponse> Client::Draw(
    const v1::DrawRequest& request, const CallOptions& options) const {
  return Unary<v1::DrawResponse>(*transport_, request, options);
}

absl::StatusOr<v1::ParseGraphsResponse> Client::ParseGraphs(
    const v1::ParseGraphsRequest& request, const CallOptions& options) const {
  return Unary<v1::ParseGraphsResponse>(*transport_, request, options);
}

absl::Status Client::Backup(const v1::BackupRequest& request,
                            const Sink<v1::BackupResponse>& sink,
                            const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::RestoreResponse> Client::Restore(
    v1::RestoreRequest request, const Source<std::string>& source,
    const CallOptions& options) const {
  const auto exchange = transport_->Open(request, options);
  for (bool more = static_cast<bool>(source); more;) {
    GK_RETURN_IF_ERROR(exchange->Send(request, false));
    request.clear_data();
    GK_ASSIGN_OR_RETURN(more, source(*request.mutable_data()));
  }
  GK_RETURN_IF_ERROR(exchange->Send(request, true));
  return OnlyResponse<v1::RestoreResponse>(*exchange);
}

absl::Status Client::StreamProperties(
    const v1::StreamPropertiesRequest& request,
    const Sink<v1::StreamPropertiesResponse>& sink,
    const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::Status Client::CountFeatures(const v1::CountFeaturesRequest& request,
                                   const Sink<v1::CountFeaturesResponse>& sink,
                                   const CallOptions& options) const {
  return Download(*transport_, request, sink, options);
}

absl::StatusOr<v1::PutFeatureCountsResponse> Client::PutFeatureCounts(
    v1::PutFeatureCountsRequest request,
    const Source<v1::FeatureCounts>& source, const CallOptions& options) const {
  return Upload<v1::PutFeatureCountsResponse>(
      *transport_, request, *request.mutable_counts(), source, options);
}

}  // namespace graphkin
