// Turning a command line into requests.

#ifndef GRAPHKIN_CLIENT_CLI_QUERIES_H_
#define GRAPHKIN_CLIENT_CLI_QUERIES_H_

#include <array>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "client/cli/session.h"

namespace graphkin::cli {

v1::Relation RelationOf(const Options& options);
v1::Similarity SimilarityOf(const Options& options);
v1::Filter FilterOf(const Options& options);

// The graphs of a file, or the ids of stored ones. A file is read whole before
// anything is asked, so that a broken one gives no answers at all.
using Operands = std::vector<std::variant<SourcedGraph, std::string>>;

absl::StatusOr<Operands> ReadOperands(Session& session,
                                      const std::string& path);

// For "DATASET FILE" and "DATASET --id ID".
absl::StatusOr<Operands> ReadQueries(Session& session);

// For "A B", where --id may stand for B, or for both.
absl::StatusOr<std::array<Operands, 2>> ReadPairs(Session& session);

// Operands, and the field of a request that takes them.
struct Column {
  const Operands& operands;
  google::protobuf::RepeatedPtrField<v1::GraphInput>& field;
};

// Fills the fields with one batch after another and calls `send`, at least
// once. Beside a longer column, a single operand goes with every batch.
absl::Status InBatches(Session& session, std::string_view doing,
                       const std::vector<Column>& columns,
                       absl::FunctionRef<absl::Status()> send);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_QUERIES_H_
