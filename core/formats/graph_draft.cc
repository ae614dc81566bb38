#include "core/formats/graph_draft.h"

#include <algorithm>

#include "core/formats/words.h"

namespace graphkin {
namespace {

absl::string_view MapKey(std::string_view text) {
  return {text.data(), text.size()};
}

}  // namespace

DraftItems::Span DraftItems::Keep(std::string_view text) {
  const Span span = {text_.size(), text.size()};
  text_ += text;
  return span;
}

size_t DraftItems::Add(std::string_view id, std::string_view target,
                       uint64_t line) {
  items_.push_back({Keep(id), Keep(target), line});
  return items_.size() - 1;
}

void DraftItems::Set(size_t item, std::string_view key,
                     std::string_view value) {
  auto& values = columns_[MapKey(key)].values;
  if (values.empty()) values.reserve(32);
  values.emplace_back(item, Keep(value));
}

void DraftItems::SetDefault(std::string_view key, std::string_view value) {
  columns_[MapKey(key)].fallback = Keep(value);
  longest_default_ = std::max(longest_default_, value.size());
}

std::vector<std::string_view> DraftItems::Keys() const {
  std::vector<std::string_view> keys;
  keys.reserve(columns_.size());
  for (const auto& [key, column] : columns_) keys.emplace_back(key);
  std::ranges::sort(keys);
  return keys;
}

std::vector<std::string_view> DraftItems::Values(std::string_view key) const {
  const Column& column = columns_.at(MapKey(key));
  std::vector<std::string_view> values(size(), Text(column.fallback));
  for (const auto& [item, value] : column.values) values[item] = Text(value);
  return values;
}

std::string_view DraftItems::Sample(std::string_view key) const {
  const Column& column = columns_.at(MapKey(key));
  return Text(column.values.empty() ? column.fallback
                                    : column.values[0].second);
}

void DraftItems::Clear() {
  text_.clear();
  items_.clear();
  columns_.clear();
  longest_default_ = 0;
}

void GraphDraft::AddLabeledVertex(std::string_view id, std::string_view label,
                                  uint64_t at_line) {
  vertices.Set(AddVertex(id, at_line), kLabelKey, label);
}

void GraphDraft::AddLabeledEdge(std::string_view source,
                                std::string_view target, std::string_view label,
                                uint64_t at_line) {
  edges.Set(AddEdge(source, target, at_line), kLabelKey, label);
}

void GraphDraft::SetAttribute(std::string_view key, std::string_view value) {
  if (key == "id") {
    header.id = value;
  } else if (SameWord(key, "class")) {
    header.class_name = value;
  } else {
    header.metadata[std::string(key)] = value;
  }
}

void GraphDraft::NoteEdgeDirection(bool directed, uint64_t at_line) {
  auto& first = directed ? directed_edge_line : undirected_edge_line;
  if (!first) first = at_line;
}

void GraphDraft::Reject(absl::Status cause, uint64_t at_line) {
  if (cause.ok() || !fault.ok()) return;
  fault = std::move(cause);
  fault_line = at_line;
}

size_t GraphDraft::bytes() const {
  size_t total = vertices.bytes() + edges.bytes() + header.id.size() +
                 header.class_name.size();
  for (const auto& entry : header.metadata) {
    total += sizeof(entry) + entry.first.size() + entry.second.size();
  }
  return total;
}

void GraphDraft::Clear() {
  line = 1;
  header = {};
  name.clear();
  vertices.Clear();
  edges.Clear();
  ids_are_labels = false;
  directed_edge_line.reset();
  undirected_edge_line.reset();
  fault = absl::OkStatus();
  fault_line = 0;
}

}  // namespace graphkin
