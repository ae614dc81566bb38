#include "client/cli/session.h"

#include <filesystem>
#include <utility>

#include "core/base/text.h"
#include "core/formats/class_table.h"
#include "core/formats/ontologies/ontology_reader.h"
#include "core/store/catalog.h"
#include "server/api/convert.h"

namespace graphkin::cli {
namespace {

constexpr uint64_t kGraphsBetweenReports = 256;

// Messages quote the name, so the file's own is best where it is allowed.
std::string NameFor(const std::string& path, const char* otherwise) {
  std::string name = std::filesystem::path(path).filename();
  return CheckName(name).ok() ? name : otherwise;
}

std::string ReadingText(const GraphReader& reader, uint64_t graphs) {
  std::string text =
      fmt::format("Reading {}: {}", reader.name(), Counted(graphs, "graph"));
  if (const auto share = reader.progress()) {
    text += fmt::format(", {:.0f}%", 100 * *share);
  }
  return text;
}

}  // namespace

Session::Session(Options options, Client client, Console& console)
    : options_(std::move(options)),
      console_(console),
      client_(std::move(client)) {
  if (options_.timeout) {
    call_.deadline = std::chrono::steady_clock::now() + *options_.timeout;
  }
}

absl::Status Session::RequireServer() const {
  if (!options_.server.empty()) return absl::OkStatus();
  return UsageError(
      "this command needs a server: give --server HOST:PORT, or set "
      "GRAPHKIN_SERVER");
}

void Session::NoteExactness(bool exact) {
  if (exact) return;
  console_.Warn(
      "the budget ran out, so not every answer is exact; a larger --budget may "
      "settle them");
}

absl::StatusOr<std::string> Session::Ontology() {
  if ((options_.part_of || !options_.ontology_format.empty()) &&
      (options_.ontology.empty() || !options_.server.empty())) {
    return UsageError(
        "--part-of and --ontology-format say how to read the file of an "
        "ontology, but none is read here");
  }
  if (!options_.server.empty()) return options_.ontology;
  if (!options_.ontology.empty() && embedded_ontology_.empty()) {
    v1::PutOntologyRequest request;
    request.set_name(NameFor(options_.ontology, "ontology"));
    GK_RETURN_IF_ERROR(PutOntology(request, options_.ontology).status());
    embedded_ontology_ = request.name();
  }
  return embedded_ontology_;
}

void Session::WarnOfIdleFlags(const std::string& dataset) {
  const Options& o = options_;
  // The other flags may be meant for the file of queries.
  const bool for_classes = !o.class_attribute.empty() || !o.classes.empty();
  const bool for_graphs = !o.vertex_label.empty() || !o.edge_label.empty() ||
                          o.undirected || o.drop_hydrogens || o.types_as_labels;
  if (for_classes || (for_graphs && !has_read_graphs_)) {
    console_.Warn(
        fmt::format("flags for reading files do not change dataset {}; give "
                    "them to `dataset put`",
                    Quote(dataset)));
  }
}

absl::StatusOr<std::string> Session::Dataset(const std::string& dataset) {
  if (dataset.empty()) return dataset;
  if (!options_.server.empty()) {
    WarnOfIdleFlags(dataset);
    return dataset;
  }
  v1::PutDatasetRequest request;
  request.set_name(NameFor(dataset, "dataset"));
  GK_ASSIGN_OR_RETURN(*request.mutable_ontology(), Ontology());
  GK_RETURN_IF_ERROR(PutDataset(request, dataset).status());
  return request.name();
}

absl::StatusOr<v1::PutOntologyResponse> Session::PutOntology(
    v1::PutOntologyRequest request, const std::string& path) {
  console_.SetProgress("Reading " + Printable(path));
  GK_ASSIGN_OR_RETURN(TextInput input, TextInput::Open(path));
  const std::string file_name = input.name();
  GK_ASSIGN_OR_RETURN(
      const OntologyFile file,
      ReadOntology(std::move(input), {.format = options_.ontology_format,
                                      .part_of = options_.part_of}));
  for (const std::string& warning : file.warnings) console_.Warn(warning);
  auto next = file.terms.begin();
  const auto source = [&](v1::Term& out) {
    if (next == file.terms.end()) return false;
    api::ToProto(*next++, out);
    return true;
  };
  auto response = client_.PutOntology(std::move(request), source, call_);
  if (!absl::IsInvalidArgument(response.status())) return response;
  return At(file_name, response.status());
}

absl::StatusOr<ReadOptions> Session::ReadOptionsFor(Role role) {
  if (!options_.classes.empty() && classes_ == nullptr) {
    GK_ASSIGN_OR_RETURN(TextInput input, TextInput::Open(options_.classes));
    GK_ASSIGN_OR_RETURN(
        classes_, ClassTable::Read(std::move(input), options_.class_attribute));
    for (const std::string& text : classes_->warnings()) console_.Warn(text);
  }
  return ReadOptions{.format = options_.format,
                     .vertex_label = options_.vertex_label,
                     .edge_label = options_.edge_label,
                     .class_attribute = options_.class_attribute,
                     .classes = classes_,
                     .undirected = options_.undirected,
                     .skip_invalid = options_.skip_invalid,
                     .drop_hydrogens = options_.drop_hydrogens,
                     .types_as_labels = options_.types_as_labels,
                     .is_query = role == Role::kQueries};
}

absl::Status Session::WithGraphs(
    const std::string& path, Role role,
    absl::FunctionRef<absl::Status(GraphSource)> use) {
  GK_ASSIGN_OR_RETURN(const ReadOptions options, ReadOptionsFor(role));
  GK_ASSIGN_OR_RETURN(const auto reader, OpenGraphs(path, options));
  has_read_graphs_ = true;
  const Cancellation deadline(call_.deadline);
  uint64_t count = 0;
  GK_RETURN_IF_ERROR(use([&](SourcedGraph& out) -> absl::StatusOr<bool> {
    GK_RETURN_IF_ERROR(deadline.Check());
    GK_ASSIGN_OR_RETURN(auto graph, reader->Next());
    if (!graph || count % kGraphsBetweenReports == 0) {
      console_.SetProgress(ReadingText(*reader, count));
    }
    if (!graph) return false;
    ++count;
    out = *std::move(graph);
    return true;
  }));
  for (const std::string& warning : reader->Warnings()) console_.Warn(warning);
  if (count == 0) console_.Warn(reader->name() + " holds no graphs");
  return absl::OkStatus();
}

absl::Status Session::ForEachGraph(
    const std::string& path, Role role,
    absl::FunctionRef<absl::Status(const SourcedGraph&)> visit) {
  return WithGraphs(path, role, [&](const GraphSource& next) -> absl::Status {
    for (SourcedGraph graph;;) {
      GK_ASSIGN_OR_RETURN(const bool has_more, next(graph));
      if (!has_more) return absl::OkStatus();
      GK_RETURN_IF_ERROR(visit(graph));
    }
  });
}

template <typename Response, typename Upload>
absl::StatusOr<Response> Session::UploadGraphs(const std::string& path,
                                               Upload upload) {
  Response response;
  GK_RETURN_IF_ERROR(WithGraphs(
      path, Role::kDataset, [&](const GraphSource& next) -> absl::Status {
        SourcedGraph graph;
        GK_ASSIGN_OR_RETURN(bool has_graph, next(graph));
        bool sent = false;
        const auto source = [&](v1::Graph& out) -> absl::StatusOr<bool> {
          if (std::exchange(sent, true)) {
            GK_ASSIGN_OR_RETURN(has_graph, next(graph));
          }
          if (has_graph) ToProto(graph, out);
          return has_graph;
        };
        GK_ASSIGN_OR_RETURN(response,
                            upload(has_graph ? &graph : nullptr, source));
        return absl::OkStatus();
      }));
  for (const std::string& warning : response.warnings()) {
    console_.Warn(fmt::format("{}: {}", path, warning));
  }
  return response;
}

absl::StatusOr<v1::PutDatasetResponse> Session::PutDataset(
    const v1::PutDatasetRequest& request, const std::string& path) {
  const auto put =
      [&](const SourcedGraph* latest,
          const auto& source) -> absl::StatusOr<v1::PutDatasetResponse> {
    // A pipe from a program that failed is empty too.
    if (latest == nullptr && !options_.replace && HasGraphs(request.name())) {
      return FailedPrecondition(
          "{} holds no graphs, so dataset {} is left as it is; --replace "
          "empties it",
          path == "-" ? "the input" : Printable(path), Quote(request.name()));
    }
    return client_.PutDataset(request, source, call_);
  };
  return UploadGraphs<v1::PutDatasetResponse>(path, put);
}

bool Session::HasGraphs(const std::string& dataset) const {
  v1::GetDatasetRequest request;
  request.set_name(dataset);
  const auto response = client_.GetDataset(request, call_);
  return response.ok() && response->dataset().graph_count() > 0;
}

absl::StatusOr<v1::AddGraphsResponse> Session::AddGraphs(
    v1::AddGraphsRequest request, const std::string& path) {
  constexpr std::string_view kAdvice =
      "give the graphs ids, or let --replace replace by position";
  const auto add = [&](const SourcedGraph* latest, const auto& source) {
    // Another file of this name has the same positions, but other graphs.
    request.set_no_replace(latest != nullptr && latest->id_is_position &&
                           !options_.replace);
    const auto guarded = [&](v1::Graph& out) -> absl::StatusOr<bool> {
      GK_ASSIGN_OR_RETURN(const bool has_graph, source(out));
      if (has_graph && latest->id_is_position && !request.no_replace() &&
          !options_.replace) {
        return InvalidArgument(
            "{}: this graph has no id of its own, though the first has; {}",
            latest->origin, kAdvice);
      }
      return has_graph;
    };
    return client_.AddGraphs(request, guarded, call_);
  };
  auto response = UploadGraphs<v1::AddGraphsResponse>(path, add);
  if (!absl::IsAlreadyExists(response.status())) return response;
  return absl::AlreadyExistsError(
      fmt::format("{}; {}", MessageOf(response.status()), kAdvice));
}

void ToProto(const SourcedGraph& graph, v1::Graph& out) {
  api::ToProto(graph.record, out);
  out.set_origin(graph.origin);
}

}  // namespace graphkin::cli
