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

Client Client::Connect(const std::string& address) {
  return Client(RemoteTransport(address));
}

Client Client::Embedded(const EmbeddedOptions& options) {
  return Client(EmbeddedTransport(options));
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

}  // namespace graphkin
