// The C++ client of graphkin.
//
//   auto client = graphkin::Client::Connect("127.0.0.1:7470");
//   graphkin::v1::SearchRequest request;
//   request.set_dataset("cases");
//   request.add_queries()->set_id("case-17");
//   absl::StatusOr<graphkin::v1::SearchResponse> found =
//   client.Search(request);
//
// The protos in graphkin/v1 describe each call.

#ifndef GRAPHKIN_CLIENT_H_
#define GRAPHKIN_CLIENT_H_

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "absl/status/statusor.h"
#include "graphkin/v1/backup_service.pb.h"
#include "graphkin/v1/calculus_service.pb.h"
#include "graphkin/v1/dataset_service.pb.h"
#include "graphkin/v1/drawing_service.pb.h"
#include "graphkin/v1/format_service.pb.h"
#include "graphkin/v1/learning_service.pb.h"
#include "graphkin/v1/ontology_service.pb.h"
#include "graphkin/v1/query_service.pb.h"
#include "graphkin/v1/shard_service.pb.h"

namespace graphkin {

class Transport;

struct CallOptions {
  // The call stops with DEADLINE_EXCEEDED at this time...
  std::chrono::steady_clock::time_point deadline =
      std::chrono::steady_clock::time_point::max();
  // ...and with CANCELLED when a stop is requested.
  std::stop_token stop = {};
};

// Each is the text of a PEM file.
struct TlsOptions {
  std::string authority = {};  // Empty for those that the system trusts.
  // For a server that asks its clients for a certificate.
  std::string certificate = {};
  std::string key = {};
};

struct ConnectOptions {
  std::string token = {};  // Sent with every call, unless it is empty.
  std::optional<TlsOptions> tls = {};
};

struct EmbeddedOptions {
  size_t threads = 0;  // 0 for one for each core.
};

// Talks to a server, or does the same work in this process with the same
// answers. Thread-safe; copies share the connection, or the embedded data.
class Client {
 public:
  // Fills in the next graph or term of an upload and returns true, or returns
  // false at the end. After an error, nothing is stored.
  template <typename Item>
  using Source = std::function<absl::StatusOr<bool>(Item&)>;

  // Takes each message of a stream. An error ends the call with that error.
  template <typename Response>
  using Sink = std::function<absl::Status(const Response&)>;

  // `address` is "HOST:PORT" or any other gRPC target. The first call connects.
  static Client Connect(const std::string& address,
                        const ConnectOptions& options = {});

  static Client Embedded(const EmbeddedOptions& options = {});

  // OK if the server takes calls, by gRPC's standard check, which needs no
  // token.
  absl::Status CheckHealth(const CallOptions& options = {}) const;

  // Uploads send what `request` holds and then what `source` gives, if there is
  // one, in messages of a safe size.
  absl::StatusOr<v1::PutOntologyResponse> PutOntology(
      v1::PutOntologyRequest request, const Source<v1::Term>& source = {},
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::GetOntologyResponse> GetOntology(
      const v1::GetOntologyRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::ListOntologiesResponse> ListOntologies(
      const v1::ListOntologiesRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::ListTermsResponse> ListTerms(
      const v1::ListTermsRequest& request,
      const CallOptions& options = {}) const;
  absl::Status ExportOntology(const v1::ExportOntologyRequest& request,
                              const Sink<v1::ExportOntologyResponse>& sink,
                              const CallOptions& options = {}) const;
  absl::StatusOr<v1::DeleteOntologyResponse> DeleteOntology(
      const v1::DeleteOntologyRequest& request,
      const CallOptions& options = {}) const;

  absl::StatusOr<v1::PutDatasetResponse> PutDataset(
      v1::PutDatasetRequest request, const Source<v1::Graph>& source = {},
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::AddGraphsResponse> AddGraphs(
      v1::AddGraphsRequest request, const Source<v1::Graph>& source = {},
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::RemoveGraphsResponse> RemoveGraphs(
      const v1::RemoveGraphsRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::SetDatasetDefaultsResponse> SetDatasetDefaults(
      const v1::SetDatasetDefaultsRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::GetDatasetResponse> GetDataset(
      const v1::GetDatasetRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::ListDatasetsResponse> ListDatasets(
      const v1::ListDatasetsRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::ListGraphsResponse> ListGraphs(
      const v1::ListGraphsRequest& request,
      const CallOptions& options = {}) const;
  absl::Status ExportDataset(const v1::ExportDatasetRequest& request,
                             const Sink<v1::ExportDatasetResponse>& sink,
                             const CallOptions& options = {}) const;
  absl::StatusOr<v1::DeleteDatasetResponse> DeleteDataset(
      const v1::DeleteDatasetRequest& request,
      const CallOptions& options = {}) const;

  absl::StatusOr<v1::SubsumesResponse> Subsumes(
      const v1::SubsumesRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::MatchResponse> Match(
      const v1::MatchRequest& request, const CallOptions& options = {}) const;
  absl::Status StreamMatches(const v1::StreamMatchesRequest& request,
                             const Sink<v1::StreamMatchesResponse>& sink,
                             const CallOptions& options = {}) const;
  absl::StatusOr<v1::CompareResponse> Compare(
      const v1::CompareRequest& request, const CallOptions& options = {}) const;
  absl::StatusOr<v1::SearchResponse> Search(
      const v1::SearchRequest& request, const CallOptions& options = {}) const;
  absl::Status StreamMatrix(const v1::StreamMatrixRequest& request,
                            const Sink<v1::StreamMatrixResponse>& sink,
                            const CallOptions& options = {}) const;
  absl::StatusOr<v1::ListPropertiesResponse> ListProperties(
      const v1::ListPropertiesRequest& request,
      const CallOptions& options = {}) const;

  absl::StatusOr<v1::ClassifyResponse> Classify(
      const v1::ClassifyRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::EvaluateResponse> Evaluate(
      const v1::EvaluateRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::TuneResponse> Tune(const v1::TuneRequest& request,
                                        const CallOptions& options = {}) const;

  absl::StatusOr<v1::InspectResponse> Inspect(
      const v1::InspectRequest& request, const CallOptions& options = {}) const;
  absl::StatusOr<v1::RefineResponse> Refine(
      const v1::RefineRequest& request, const CallOptions& options = {}) const;
  absl::StatusOr<v1::FindPathResponse> FindPath(
      const v1::FindPathRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::AntiUnifyResponse> AntiUnify(
      const v1::AntiUnifyRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::UnifyResponse> Unify(
      const v1::UnifyRequest& request, const CallOptions& options = {}) const;
  absl::StatusOr<v1::FindRemainderResponse> FindRemainder(
      const v1::FindRemainderRequest& request,
      const CallOptions& options = {}) const;
  absl::StatusOr<v1::DisintegrateResponse> Disintegrate(
      const v1::DisintegrateRequest& request,
      const CallOptions& options = {}) const;

  absl::StatusOr<v1::DrawResponse> Draw(const v1::DrawRequest& request,
                                        const CallOptions& options = {}) const;
  absl::StatusOr<v1::ParseGraphsResponse> ParseGraphs(
      const v1::ParseGraphsRequest& request,
      const CallOptions& options = {}) const;

  absl::Status Backup(const v1::BackupRequest& request,
                      const Sink<v1::BackupResponse>& sink,
                      const CallOptions& options = {}) const;
  // `source` gives the pieces of a backup that follow the one in `request`.
  absl::StatusOr<v1::RestoreResponse> Restore(
      v1::RestoreRequest request, const Source<std::string>& source = {},
      const CallOptions& options = {}) const;

  absl::Status StreamProperties(const v1::StreamPropertiesRequest& request,
                                const Sink<v1::StreamPropertiesResponse>& sink,
                                const CallOptions& options = {}) const;
  absl::Status CountFeatures(const v1::CountFeaturesRequest& request,
                             const Sink<v1::CountFeaturesResponse>& sink,
                             const CallOptions& options = {}) const;
  absl::StatusOr<v1::PutFeatureCountsResponse> PutFeatureCounts(
      v1::PutFeatureCountsRequest request,
      const Source<v1::FeatureCounts>& source = {},
      const CallOptions& options = {}) const;

 private:
  explicit Client(std::shared_ptr<Transport> transport);

  std::shared_ptr<Transport> transport_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CLIENT_H_
