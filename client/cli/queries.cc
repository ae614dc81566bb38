#include "client/cli/queries.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/text.h"
#include "server/api/defaults.h"

namespace graphkin::cli {
namespace {

// "gain-squared" becomes "WEIGHTS_GAIN_SQUARED".
std::string EnumName(const char* prefix, const std::string& word) {
  std::string name = prefix + absl::AsciiStrToUpper(word);
  std::ranges::replace(name, '-', '_');
  return name;
}

// The reverse.
std::string Word(const std::string& name) {
  std::string word = absl::AsciiStrToLower(name.substr(name.find('_') + 1));
  std::ranges::replace(word, '_', '-');
  return word;
}

// Returns the bytes that it added.
size_t AddInput(const Column& column, size_t i) {
  v1::GraphInput& input = *column.field.Add();
  if (const auto* graph = std::get_if<SourcedGraph>(&column.operands[i])) {
    ToProto(*graph, *input.mutable_graph());
  } else {
    input.set_id(std::get<std::string>(column.operands[i]));
  }
  return input.ByteSizeLong();
}

// Both sides are graphs of files.
bool AreShuffled(const std::array<Operands, 2>& sides) {
  std::array<std::vector<std::string_view>, 2> ids;
  for (size_t side = 0; side < 2; ++side) {
    for (const auto& operand : sides[side])
      ids[side].push_back(std::get<SourcedGraph>(operand).record.id());
  }
  if (ids[0] == ids[1]) return false;
  for (auto& own : ids) std::ranges::sort(own);
  return ids[0] == ids[1];
}

}  // namespace

v1::Relation RelationOf(const Options& options) {
  v1::Relation relation;
  relation.set_transitive(options.transitive);
  relation.set_disjoint_chains(options.disjoint_chains);
  relation.set_no_object_identity(options.no_object_identity);
  return relation;
}

v1::Similarity SimilarityOf(const Options& options) {
  v1::Measure measure = v1::MEASURE_UNSPECIFIED;
  v1::Measure_Parse(EnumName("MEASURE_", options.measure), &measure);
  v1::Weights weights = v1::WEIGHTS_UNSPECIFIED;
  v1::Weights_Parse(EnumName("WEIGHTS_", options.weights), &weights);
  v1::Similarity similarity;
  similarity.set_measure(measure);
  similarity.set_weights(weights);
  *similarity.mutable_relation() = RelationOf(options);
  similarity.set_budget(options.budget);
  return similarity;
}

std::string WordFor(v1::Measure measure) {
  return Word(v1::Measure_Name(measure));
}

std::string WordFor(v1::Weights weights) {
  return Word(v1::Weights_Name(weights));
}

std::string FlagsFor(const v1::DatasetDefaults& choice) {
  return fmt::format("--measure {} --weights {} -k {}",
                     WordFor(choice.measure()), WordFor(choice.weights()),
                     choice.k());
}

v1::Filter FilterOf(const Options& options) {
  v1::Filter filter;
  filter.mutable_classes()->Assign(options.where_class.begin(),
                                   options.where_class.end());
  std::map<std::string, v1::Filter::Condition*> by_key;
  for (const std::string& text : options.where) {
    const std::string key = text.substr(0, text.find('='));
    v1::Filter::Condition*& condition = by_key[key];
    if (condition == nullptr) condition = filter.add_metadata();
    condition->set_key(key);
    condition->add_values(text.substr(key.size() + 1));
  }
  return filter;
}

absl::StatusOr<Operands> ReadOperands(Session& session,
                                      const std::string& path) {
  Operands operands;
  GK_RETURN_IF_ERROR(session.ForEachGraph(path, Session::Role::kQueries,
                                          [&](const SourcedGraph& graph) {
                                            operands.emplace_back(graph);
                                            return absl::OkStatus();
                                          }));
  return operands;
}

absl::StatusOr<Operands> ReadQueries(Session& session) {
  const Options& options = session.options();
  if ((options.arguments.size() == 2) != options.ids.empty()) {
    return UsageError("after DATASET, give either a file of graphs or --id ID");
  }
  if (options.ids.empty()) return ReadOperands(session, session.argument(1));
  return Operands(options.ids.begin(), options.ids.end());
}

absl::StatusOr<std::array<Operands, 2>> ReadPairs(Session& session) {
  const Options& options = session.options();
  const size_t files = options.arguments.size();
  if (files == 2 ? !options.ids.empty() : files + options.ids.size() < 2) {
    return UsageError("give two files, or --id in place of the second or both");
  }
  if (!options.ids.empty() && options.dataset.empty()) {
    return UsageError("--id needs --dataset");
  }
  std::array<Operands, 2> sides;
  for (size_t i = 0; i < files; ++i) {
    GK_ASSIGN_OR_RETURN(sides[i], ReadOperands(session, session.argument(i)));
  }
  for (const std::string& id : options.ids) {
    sides[files == 0 && sides[0].empty() ? 0 : 1].emplace_back(id);
  }
  GK_RETURN_IF_ERROR(CheckPairing(session, sides));
  if (files == 2 && AreShuffled(sides)) {
    session.console().Warn(
        "both files have the same ids in another order, but graphs are paired "
        "by position");
  }
  return sides;
}

absl::StatusOr<Operands> ReadSubjects(Session& session,
                                      const std::string& dataset) {
  const Options& options = session.options();
  if (options.arguments.empty() == options.ids.empty()) {
    return UsageError("give either a file of graphs or --id ID");
  }
  if (options.ids.empty()) return ReadOperands(session, session.argument(0));
  if (dataset.empty()) return UsageError("--id needs --dataset");
  return Operands(options.ids.begin(), options.ids.end());
}

absl::Status CheckPairing(const Session& session,
                          std::span<const Operands> sides) {
  const auto name = [&](size_t i) {
    const auto& files = session.options().arguments;
    return i < files.size() ? Printable(files[i]) : "--id";
  };
  size_t many = 0;  // The first side that has not a single operand.
  for (size_t i = 1; i < sides.size(); ++i) {
    if (sides[many].size() == 1) many = i;
    if (sides[i].size() == 1 || sides[i].size() == sides[many].size()) continue;
    return InvalidArgument(
        "cannot pair the {} of {} with the {} of {}: they need as many each, "
        "or a single graph",
        Counted(sides[many].size(), "graph"), name(many), sides[i].size(),
        name(i));
  }
  return absl::OkStatus();
}

absl::Status InBatches(Session& session, const std::vector<Column>& columns,
                       absl::FunctionRef<absl::Status()> send,
                       size_t max_batch) {
  size_t total = 1;
  for (const Column& column : columns) {
    if (column.operands.size() != 1) total = column.operands.size();
  }
  std::vector<Column> running;
  for (const Column& column : columns) {
    if (column.operands.size() == total) {
      running.push_back(column);
    } else {
      AddInput(column, 0);
    }
  }
  size_t next = 0;
  do {
    session.console().SetProgress(
        fmt::format("Working: {} of {} done", next, total));
    for (const Column& column : running) column.field.Clear();
    const size_t end = std::min(total, next + max_batch);
    for (size_t bytes = 0; next < end && bytes < api::kStreamMessageBytes;
         ++next) {
      for (const Column& column : running) bytes += AddInput(column, next);
    }
    GK_RETURN_IF_ERROR(send());
  } while (next < total);
  return absl::OkStatus();
}

}  // namespace graphkin::cli
