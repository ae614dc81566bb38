// Turning a command line into requests.

#ifndef GRAPHKIN_CLIENT_CLI_QUERIES_H_
#define GRAPHKIN_CLIENT_CLI_QUERIES_H_

#include <array>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "client/cli/json.h"
#include "client/cli/session.h"

namespace graphkin::cli {

v1::Relation RelationOf(const Options& options);
v1::Similarity SimilarityOf(const Options& options);
v1::Filter FilterOf(const Options& options);

// As the flags spell them.
std::string WordFor(v1::Measure measure);
std::string WordFor(v1::Weights weights);
std::string FlagsFor(const v1::DatasetDefaults& choice);

// The graphs of a file, or the ids of stored ones. A file is read whole before
// anything is asked, so that a broken one gives no answers at all.
using Operands = std::vector<std::variant<SourcedGraph, std::string>>;

absl::StatusOr<Operands> ReadOperands(Session& session,
                                      const std::string& path);

// For "DATASET FILE" and "DATASET --id ID".
absl::StatusOr<Operands> ReadQueries(Session& session);

// For "FILE" and "--id ID", with the dataset that a flag names.
absl::StatusOr<Operands> ReadSubjects(Session& session,
                                      const std::string& dataset);

// For "A B", where --id may stand for B, or for both.
absl::StatusOr<std::array<Operands, 2>> ReadPairs(Session& session);

inline constexpr size_t kMaxBatch = 256;

// For calls whose answers are far larger than their questions.
inline constexpr size_t kSmallBatch = 16;

// Operands, and the field of a request that takes them.
struct Column {
  const Operands& operands;
  google::protobuf::RepeatedPtrField<v1::GraphInput>& field;
};

// Fills the fields with one batch after another and calls `send`, at least
// once. Beside a longer column, a single operand goes with every batch.
absl::Status InBatches(Session& session, const std::vector<Column>& columns,
                       absl::FunctionRef<absl::Status()> send,
                       size_t max_batch = kMaxBatch);

// Fails unless all `sides` have as many operands, or a single one.
absl::Status CheckPairing(const Session& session,
                          std::span<const Operands> sides);

// Asks `method` about all of `columns`, which are fields of `request`, and
// calls `show` with each result.
template <typename Request, typename Response, typename Show>
absl::Status AskEach(Session& session, UnaryCall<Request, Response> method,
                     const Request& request, const std::vector<Column>& columns,
                     Show show, size_t max_batch = kMaxBatch) {
  const auto send = [&]() -> absl::Status {
    GK_ASSIGN_OR_RETURN(const Response response, session.Ask(method, request));
    for (const auto& result : response.results()) show(result);
    return absl::OkStatus();
  };
  return InBatches(session, columns, send, max_batch);
}

// The same for a request of pairs from "A B", which this aims too.
template <typename Request, typename Response, typename Show>
absl::Status AskPairs(Session& session, UnaryCall<Request, Response> method,
                      Request& request, Show show,
                      size_t max_batch = kMaxBatch) {
  GK_ASSIGN_OR_RETURN(const auto sides, ReadPairs(session));
  GK_RETURN_IF_ERROR(session.Aim(request, session.options().dataset));
  return AskEach(session, method, request,
                 {{sides[0], *request.mutable_first()},
                  {sides[1], *request.mutable_second()}},
                 show, max_batch);
}

// A request with the relation and the budget of the command line.
template <typename Request>
Request SearchingRequest(const Options& options) {
  Request request;
  *request.mutable_relation() = RelationOf(options);
  request.set_budget(options.budget);
  return request;
}

// Prints each result as a line of JSON, or as a paragraph for people.
template <typename Result>
auto Paragraphs(Session& session, Json (*to_json)(const Result&),
                std::string (*to_text)(const Result&)) {
  return
      [&session, to_json, to_text, first = true](const Result& result) mutable {
        if constexpr (requires { result.exact(); })
          session.NoteExactness(result.exact());
        Console& console = session.console();
        if (session.options().json) return console.Print(Line(to_json(result)));
        if (!std::exchange(first, false)) console.Print("\n");
        console.Print(to_text(result));
      };
}

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_QUERIES_H_
