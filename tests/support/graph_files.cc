#include "tests/support/graph_files.h"

#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <system_error>

#include "core/base/status.h"
#include "core/formats/graph_writer.h"
#include "fmt/format.h"

namespace graphkin {

ScratchFolder::ScratchFolder() {
  std::string name = std::filesystem::temp_directory_path() / "graphkin-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make " + name);
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void ScratchFolder::Write(const std::string& name,
                          std::string_view bytes) const {
  std::filesystem::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
}

absl::StatusOr<GraphFile> LoadGraphFile(const std::string& path,
                                        const ReadOptions& options) {
  GK_ASSIGN_OR_RETURN(const auto reader, OpenGraphs(path, options));
  return ReadAllGraphs(*reader);
}

bool LacksRdkit(const absl::Status& status) {
  return MessageOf(status).find("GRAPHKIN_WITH_RDKIT") !=
         std::string_view::npos;
}

absl::StatusOr<WrittenGraphs> WriteGraphs(
    const std::vector<GraphRecord>& records, std::string_view format) {
  WrittenGraphs written;
  const auto sink = [&](std::string_view text) {
    written.text += text;
    return absl::OkStatus();
  };
  GK_ASSIGN_OR_RETURN(const auto writer, GraphWriter::Create(format, sink));
  for (const GraphRecord& record : records) {
    GK_RETURN_IF_ERROR(writer->Add(record));
  }
  GK_ASSIGN_OR_RETURN(written.warnings, writer->Finish());
  return written;
}

std::string ShowStructure(const GraphRecord& record) {
  const GraphRecord::Contents graph = record.Unpack();
  std::vector<std::string_view> labels;
  labels.reserve(graph.vertex_labels.size());
  for (const LabelId id : graph.vertex_labels) {
    labels.push_back(graph.labels[id]);
  }
  std::string text = fmt::format("{};", fmt::join(labels, ","));
  for (const auto& [source, target, id] : graph.edges) {
    const std::string_view label = graph.labels[id];
    text += fmt::format(" {}>{}{}{}", source, target, label.empty() ? "" : ":",
                        label);
  }
  return text;
}

std::string ShowWhole(const GraphRecord& record) {
  std::string text(record.id());
  if (!record.class_name().empty()) {
    text += fmt::format(" class={}", record.class_name());
  }
  for (const auto& [key, value] : record.Metadata()) {
    text += fmt::format(" {}={}", key, value);
  }
  return fmt::format(
      "{} {} [{}] {}", text,
      record.directed().value_or(true) ? "directed" : "undirected",
      fmt::join(record.Unpack().vertex_ids, ","), ShowStructure(record));
}

}  // namespace graphkin
