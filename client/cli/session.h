#ifndef GRAPHKIN_CLIENT_CLI_SESSION_H_
#define GRAPHKIN_CLIENT_CLI_SESSION_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "client/cli/command.h"
#include "client/cli/console.h"
#include "client/cli/options.h"
#include "core/base/status.h"
#include "core/formats/graph_reader.h"
#include "graphkin/client.h"

namespace graphkin::cli {

template <typename Request, typename Response>
using UnaryCall = absl::StatusOr<Response> (Client::*)(
    const Request&, const CallOptions&) const;

// One run of a command. Hides whether there is a server: without one, files are
// put into an embedded client, and then named as a server's would be.
class Session {
 public:
  Session(Options options, Client client, Console& console);

  const Options& options() const { return options_; }
  const std::string& argument(size_t i) const { return options_.arguments[i]; }
  Console& console() { return console_; }
  const Client& client() const { return client_; }
  const CallOptions& call() const { return call_; }

  // For commands that would change nothing without one.
  absl::Status RequireServer() const;

  // The name for --ontology; empty without the flag.
  absl::StatusOr<std::string> Ontology();

  // The name for a DATASET; empty if that is.
  absl::StatusOr<std::string> Dataset(const std::string& dataset);

  // Fills in the `ontology` and `dataset` of a query.
  template <typename Request>
  absl::Status Aim(Request& request, const std::string& dataset) {
    GK_ASSIGN_OR_RETURN(*request.mutable_ontology(), Ontology());
    GK_ASSIGN_OR_RETURN(*request.mutable_dataset(), Dataset(dataset));
    return absl::OkStatus();
  }

  // Makes a query, and shows its warnings.
  template <typename Request, typename Response>
  absl::StatusOr<Response> Ask(UnaryCall<Request, Response> method,
                               const Request& request) {
    GK_ASSIGN_OR_RETURN(Response response, (client_.*method)(request, call_));
    ShowWarnings(response);
    return response;
  }

  absl::StatusOr<v1::PutOntologyResponse> PutOntology(
      v1::PutOntologyRequest request, const std::string& path);

  // Flags that choose attributes must fit a dataset, but need not fit queries.
  enum class Role : uint8_t { kDataset, kQueries };

  absl::Status ForEachGraph(
      const std::string& path, Role role,
      absl::FunctionRef<absl::Status(const SourcedGraph&)> visit);

  // Without --replace, no graph is lost to a file that has none, or to an id
  // that is only a position.
  absl::StatusOr<v1::PutDatasetResponse> PutDataset(
      const v1::PutDatasetRequest& request, const std::string& path);
  absl::StatusOr<v1::AddGraphsResponse> AddGraphs(v1::AddGraphsRequest request,
                                                  const std::string& path);

  // Says so, once, if an answer is not `exact`.
  void NoteExactness(bool exact);

  template <typename Response>
  void ShowWarnings(const Response& response) {
    for (const std::string& text : response.warnings()) console_.Warn(text);
  }

 private:
  absl::StatusOr<ReadOptions> ReadOptionsFor(Role role);

  // Calls `use` with the graphs of a file, to be pulled one at a time.
  using GraphSource = Client::Source<SourcedGraph>;
  absl::Status WithGraphs(const std::string& path, Role role,
                          absl::FunctionRef<absl::Status(GraphSource)> use);

  // `upload` gets the graph that was read last, at first the first of all, and
  // a source of them all. That graph is null if there is none.
  template <typename Response, typename Upload>
  absl::StatusOr<Response> UploadGraphs(const std::string& path, Upload upload);

  bool HasGraphs(const std::string& dataset) const;
  void WarnOfIdleFlags(const std::string& dataset);

  const Options options_;
  Console& console_;
  const Client client_;
  CallOptions call_;
  std::string embedded_ontology_;
  bool has_read_graphs_ = false;
  std::shared_ptr<const ClassTable> classes_;
};

void ToProto(const SourcedGraph& graph, v1::Graph& out);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_SESSION_H_
