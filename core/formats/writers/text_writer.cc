#include "core/formats/writers/text_writer.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace graphkin {

bool UnpackedGraph::HasParallelEdges() const {
  std::vector<std::pair<VertexId, VertexId>> ends;
  ends.reserve(edges.size());
  for (const Edge& edge : edges) {
    const bool turn = !directed() && edge.source > edge.target;
    ends.emplace_back(turn ? edge.target : edge.source,
                      turn ? edge.source : edge.target);
  }
  std::ranges::sort(ends);
  return std::ranges::adjacent_find(ends) != ends.end();
}

absl::Status TextWriter::Add(const GraphRecord& record) {
  ++count_;
  GK_RETURN_IF_ERROR(Write(UnpackedGraph(record)));
  return Drain();
}

absl::Status TextWriter::Drain() {
  if (text_.size() < kMebibyte) return absl::OkStatus();
  GK_RETURN_IF_ERROR(sink_(text_));
  text_.clear();
  return absl::OkStatus();
}

absl::StatusOr<std::vector<std::string>> TextWriter::Finish() {
  GK_RETURN_IF_ERROR(End());
  GK_RETURN_IF_ERROR(sink_(text_));
  return std::vector(warnings_.begin(), warnings_.end());
}

void TextWriter::WarnCannotHold(std::string_view what, std::string_view so) {
  Warn(fmt::format("{} cannot hold {}, so {}", title_, what, so));
}

absl::Status TextWriter::CheckText(std::string_view text, TextTest fits) const {
  if (fits(text)) return absl::OkStatus();
  return InvalidArgument("{} cannot hold the text {}; JSON can", title_,
                         Quote(text));
}

absl::Status TextWriter::CheckLabels(const UnpackedGraph& graph,
                                     TextTest fits) const {
  for (const std::string_view label : graph.labels) {
    GK_RETURN_IF_ERROR(CheckText(label, fits));
  }
  return absl::OkStatus();
}

absl::Status TextWriter::CheckAllText(const UnpackedGraph& graph,
                                      TextTest fits) const {
  GK_RETURN_IF_ERROR(CheckText(graph.record.id(), fits));
  GK_RETURN_IF_ERROR(CheckText(graph.record.class_name(), fits));
  for (const auto& [key, value] : graph.record.Metadata()) {
    GK_RETURN_IF_ERROR(CheckText(value, fits));
  }
  return CheckLabels(graph, fits);
}

std::vector<std::string> TextWriter::VertexIds(const UnpackedGraph& graph,
                                               TextTest fits) {
  std::vector<std::string> ids(graph.vertex_ids.begin(),
                               graph.vertex_ids.end());
  if (std::ranges::all_of(graph.vertex_ids, fits)) return ids;
  WarnCannotHold("some ids of vertices",
                 "the vertices of their graphs are numbered");
  for (size_t i = 0; i < ids.size(); ++i) ids[i] = std::to_string(i + 1);
  return ids;
}

TextWriter::Attributes TextWriter::AttributesOf(const GraphRecord& record,
                                                TextTest key_fits) {
  Attributes attributes;
  if (!record.class_name().empty()) {
    attributes.emplace_back("class", record.class_name());
  }
  for (const auto& [key, value] : record.Metadata()) {
    if (key != "id" && !SameWord(key, "class") && key_fits(key)) {
      attributes.emplace_back(key, value);
    } else {
      WarnCannotHold("metadata named " + Quote(key), "it is left out");
    }
  }
  return attributes;
}

}  // namespace graphkin
