#include "core/formats/record_maker.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/class_table.h"
#include "xxhash.h"

namespace graphkin {

RecordMaker::RecordMaker(const ReadOptions& options)
    : options_(options),
      vertex_labels_(LabelChoice::Of::kVertices, options),
      edge_labels_(LabelChoice::Of::kEdges, options),
      class_choice_(options),
      used_class_rows_(options.classes ? options.classes->size() : 0) {}

void RecordMaker::StartFile(const TextInput& input,
                            std::string path_in_folder) {
  input_ = &input;
  path_in_folder_ = std::move(path_in_folder);
  file_id_ = std::filesystem::path(Printable(path_in_folder_))
                 .replace_filename(input.stem());
  position_ = 0;
  vertex_labels_.StartFile();
  edge_labels_.StartFile();
}

absl::StatusOr<GraphRecord> RecordMaker::Make(GraphDraft& draft) {
  ++position_;
  id_is_position_ = false;
  const std::string stated =
      draft.header.id.empty() ? draft.name : draft.header.id;
  SettleDirection(draft);
  if (draft.fault.ok()) {
    std::string& id = draft.header.id;
    id = ToNfc(id.empty() ? TakeName(draft) : id);
    // With a table of classes, --class names one of its columns.
    options_.classes ? JoinClass(draft.header)
                     : class_choice_.Apply(draft.header);
    if (auto record = Build(draft)) return *std::move(record);
  }
  std::string place =
      input_->Place(draft.fault_line > 0 ? draft.fault_line : draft.line);
  if (!stated.empty()) place += ": graph " + Quote(stated);
  return At(place, draft.fault);
}

std::string RecordMaker::TakeDefaultId() {
  if (position_ == 1 && !path_in_folder_.empty()) return file_id_;
  id_is_position_ = true;
  return fmt::format("{}#{}", file_id_, position_);
}

std::string RecordMaker::TakeName(GraphDraft& draft) {
  std::string name = std::move(draft.name);
  auto& metadata = draft.header.metadata;
  // Tools call every graph "G".
  if (name.empty() || name == "G") {
    if (position_ > 1 || !path_in_folder_.empty()) name.clear();
    if (metadata.contains("name")) name = metadata.at("name");
  }
  if (name.empty()) return TakeDefaultId();
  name = ToNfc(name);
  if (names_.insert(XXH3_64bits(name.data(), name.size())).second) return name;
  std::string id = TakeDefaultId();
  if (renamed_++ == 0) {
    first_renamed_ = fmt::format("{} at {}, is {}", Quote(name),
                                 input_->Place(draft.line), Quote(id));
  }
  metadata.try_emplace("name", std::move(name));
  return id;
}

void RecordMaker::SettleDirection(GraphDraft& draft) const {
  const auto& directed = draft.directed_edge_line;
  const auto& undirected = draft.undirected_edge_line;
  if (options_.undirected) {
    draft.header.directed = false;
  } else if (directed && undirected) {
    draft.Reject(
        InvalidArgument("mixes directed and undirected edges (lines {} "
                        "and {}); --undirected reads all as undirected",
                        *directed, *undirected),
        std::max(*directed, *undirected));
  } else if (directed || undirected) {
    draft.header.directed = directed.has_value();
  }
}

void RecordMaker::JoinClass(RecordHeader& header) {
  const ClassTable& table = *options_.classes;
  auto row = table.FindRow(header.id);
  if (!row && !path_in_folder_.empty()) {
    row = table.FindRow(path_in_folder_);
    if (!row) row = table.FindRow(file_id_);
  }
  if (row) {
    header.class_name = table.class_of(*row);
    used_class_rows_[*row] = true;
  } else {
    header.class_name.clear();  // It would be one of another set of classes.
    if (without_class_row_++ == 0) first_without_class_row_ = header.id;
  }
}

// Rejects the draft if it returns nothing.
std::optional<GraphRecord> RecordMaker::Build(GraphDraft& draft) {
  const auto vertex_labels = vertex_labels_.Labels(draft);
  const auto edge_labels = edge_labels_.Labels(draft);
  const DraftItems& vertices = draft.vertices;
  const DraftItems& edges = draft.edges;
  RecordBuilder builder;
  for (size_t i = 0; i < vertices.size(); ++i) {
    absl::Status status =
        builder.AddVertex(ToNfc(vertices.id(i)), vertex_labels[i]);
    if (status.ok()) continue;
    draft.Reject(std::move(status), vertices.line(i));
    return std::nullopt;
  }
  for (size_t i = 0; i < edges.size(); ++i) {
    absl::Status status = builder.AddEdge(
        ToNfc(edges.id(i)), ToNfc(edges.target(i)), edge_labels[i]);
    if (status.ok()) continue;
    draft.Reject(std::move(status), edges.line(i));
    return std::nullopt;
  }
  auto record = builder.Build(draft.header);
  if (record.ok()) return *std::move(record);
  draft.Reject(record.status());
  return std::nullopt;
}

absl::Status RecordMaker::Finish(std::vector<std::string>& warnings) const {
  GK_RETURN_IF_ERROR(vertex_labels_.Finish(warnings));
  GK_RETURN_IF_ERROR(edge_labels_.Finish(warnings));
  GK_RETURN_IF_ERROR(class_choice_.Finish());
  if (renamed_ > 0) {
    warnings.push_back(fmt::format(
        "names are repeated, so ids are made up for {}: the first, {}",
        Counted(renamed_, "graph"), first_renamed_));
  }
  if (!options_.classes || options_.is_query) return absl::OkStatus();
  const std::string& table = options_.classes->name();
  const size_t unused = std::ranges::count(used_class_rows_, false);
  if (without_class_row_ > 0) {
    const std::string example = Quote(first_without_class_row_);
    if (unused == used_class_rows_.size()) {
      return InvalidArgument("{} has a row for none of its graphs, such as {}",
                             table, example);
    }
    warnings.push_back(fmt::format("{} has no row for {}, such as {}", table,
                                   Counted(without_class_row_, "graph"),
                                   example));
  }
  if (unused > 0) {
    warnings.push_back(fmt::format("has no graph for {} of {}",
                                   Counted(unused, "row"), table));
  }
  return absl::OkStatus();
}

}  // namespace graphkin
