// A packed record is a run of variable-length numbers and of texts, each text
// with its length in front:
//
//   id, class, direction (0 not said, 1 undirected, 2 directed),
//   vertex count, edge count,
//   metadata count, {key, value}...
//   label count, {label, uses}...
//   {vertex label}..., {source, target, edge label}..., {vertex id}...

#include "core/graph/record.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/base/varint.h"

namespace graphkin {
namespace {

// Reads a packed record from its start, one part after the other.
class Cursor {
 public:
  explicit Cursor(const char* packed) : at_(packed) {}

  const char* at() const { return at_; }

  size_t Number() {
    size_t number = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<unsigned char>(*at_++);
      number |= size_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return number;
    }
  }

  std::string_view Text() {
    const size_t size = Number();
    return {std::exchange(at_, at_ + size), size};
  }

  Cursor& Skip(size_t texts, size_t numbers = 0) {
    for (size_t i = 0; i < texts; ++i) Text();
    for (size_t i = 0; i < numbers; ++i) Number();
    return *this;
  }

  Cursor& SkipToMetadata() { return Skip(2, 3); }
  Cursor& SkipToLabels() { return Skip(2 * SkipToMetadata().Number()); }

  // Reads vertex labels and edges; `label_at` translates a label's position.
  template <typename LabelAt>
  void Structure(std::span<LabelId> labels, std::span<Edge> edges,
                 LabelAt label_at) {
    for (LabelId& label : labels) label = label_at(Number());
    for (Edge& edge : edges) {
      edge.source = Number();
      edge.target = Number();
      edge.label = label_at(Number());
    }
  }

 private:
  const char* at_;
};

absl::string_view Key(std::string_view text) {
  return {text.data(), text.size()};
}

absl::Status CheckUtf8(std::string_view what, std::string_view text) {
  if (IsUtf8(text)) return absl::OkStatus();
  return InvalidArgument("{} {} is not valid UTF-8", what, Quote(text));
}

absl::Status PutMetadata(const RecordHeader& header, std::string& out) {
  std::map<std::string, std::string> normal;
  for (const auto& [key, value] : header.metadata) {
    GK_RETURN_IF_ERROR(CheckUtf8("metadata key", key));
    GK_RETURN_IF_ERROR(CheckUtf8("metadata value", value));
    if (!normal.emplace(ToNfc(key), ToNfc(value)).second) {
      return InvalidArgument("metadata key {} is repeated", Quote(key));
    }
  }
  PutNumber(normal.size(), out);
  for (const auto& [key, value] : normal) {
    PutText(key, out);
    PutText(value, out);
  }
  return absl::OkStatus();
}

// Seven zeros: no id, class, direction, vertices, edges, metadata or labels.
constexpr std::string_view kEmptyRecord("\0\0\0\0\0\0\0", 7);

}  // namespace

GraphRecord::GraphRecord() : GraphRecord(kEmptyRecord) {}

GraphRecord::GraphRecord(std::string_view packed)
    : packed_(std::make_shared<char[]>(packed.size())) {
  std::ranges::copy(packed, packed_.get());
}

std::string_view GraphRecord::id() const {
  return Cursor(packed_.get()).Text();
}

std::string_view GraphRecord::class_name() const {
  return Cursor(packed_.get()).Skip(1).Text();
}

std::optional<bool> GraphRecord::directed() const {
  const size_t direction = Cursor(packed_.get()).Skip(2).Number();
  if (direction == 0) return std::nullopt;
  return direction == 2;
}

uint32_t GraphRecord::vertex_count() const {
  return Cursor(packed_.get()).Skip(2, 1).Number();
}

uint32_t GraphRecord::edge_count() const {
  return Cursor(packed_.get()).Skip(2, 2).Number();
}

std::vector<std::pair<std::string_view, std::string_view>>
GraphRecord::Metadata() const {
  Cursor cursor(packed_.get());
  std::vector<std::pair<std::string_view, std::string_view>> metadata(
      cursor.SkipToMetadata().Number());
  for (auto& [key, value] : metadata) {
    key = cursor.Text();
    value = cursor.Text();
  }
  return metadata;
}

void GraphRecord::ForEachLabel(
    absl::FunctionRef<void(std::string_view, uint32_t)> visit) const {
  Cursor cursor(packed_.get());
  for (size_t left = cursor.SkipToLabels().Number(); left > 0; --left) {
    const std::string_view text = cursor.Text();
    visit(text, cursor.Number());
  }
}

GraphRecord::Contents GraphRecord::Unpack() const {
  Cursor cursor(packed_.get());
  Contents contents;
  contents.labels.resize(cursor.SkipToLabels().Number());
  for (std::string_view& label : contents.labels) {
    label = cursor.Text();
    cursor.Number();
  }
  contents.vertex_labels.resize(vertex_count());
  contents.edges.resize(edge_count());
  cursor.Structure(contents.vertex_labels, contents.edges,
                   [](size_t position) { return position; });
  contents.vertex_ids.resize(vertex_count());
  for (std::string_view& id : contents.vertex_ids) id = cursor.Text();
  return contents;
}

// The number of vertices is implied: with that of edges it must explain both
// the uses of labels and the count of numbers that follow.
std::string_view GraphRecord::Structure() const {
  Cursor cursor(packed_.get());
  const char* begin = cursor.SkipToLabels().at();
  for (size_t left = cursor.Number(); left > 0; --left) cursor.Skip(1, 1);
  return {begin,
          cursor.Skip(0, vertex_count() + size_t{3} * edge_count()).at()};
}

Graph GraphRecord::ToGraph(const LabelTable& table, bool directed) const {
  Cursor cursor(packed_.get());
  std::vector<LabelId> ids(cursor.SkipToLabels().Number());
  for (LabelId& id : ids) {
    id = table.Find(cursor.Text()).value();
    cursor.Number();
  }
  std::vector<LabelId> labels(vertex_count());
  std::vector<Edge> edges(edge_count());
  cursor.Structure(labels, edges,
                   [&](size_t position) { return ids[position]; });
  return {directed, std::move(labels), std::move(edges)};
}

std::string DescribeGraph(std::string_view id, std::string_view origin) {
  const std::string name = id.empty() ? "the graph" : "graph " + Quote(id);
  return origin.empty() ? name : fmt::format("{} ({})", name, origin);
}

absl::StatusOr<LabelId> RecordBuilder::UseLabel(std::string_view label) {
  auto found = label_positions_.find(Key(label));
  if (found == label_positions_.end()) {
    GK_RETURN_IF_ERROR(CheckUtf8("label", label));
    std::string normal = ToNfc(label);
    const auto [entry, is_new] =
        label_positions_.try_emplace(normal, label_uses_.size());
    if (is_new) label_uses_.emplace_back(std::move(normal), 0);
    found = entry;
  }
  ++label_uses_[found->second].second;
  return found->second;
}

absl::Status RecordBuilder::AddVertex(std::string_view id,
                                      std::string_view label) {
  GK_RETURN_IF_ERROR(CheckUtf8("vertex id", id));
  GK_ASSIGN_OR_RETURN(const LabelId position, UseLabel(label));
  if (!vertices_.try_emplace(Key(id), vertices_.size()).second) {
    return InvalidArgument("vertex id {} is repeated", Quote(id));
  }
  PutText(id, packed_vertex_ids_);
  PutNumber(position, packed_vertex_labels_);
  return absl::OkStatus();
}

absl::Status RecordBuilder::AddEdge(std::string_view source,
                                    std::string_view target,
                                    std::string_view label) {
  const auto from = vertices_.find(Key(source));
  const auto to = vertices_.find(Key(target));
  if (from == vertices_.end() || to == vertices_.end()) {
    return InvalidArgument(
        "the edge from {} to {} is dangling: no vertex has the id {}",
        Quote(source), Quote(target),
        Quote(from == vertices_.end() ? source : target));
  }
  GK_ASSIGN_OR_RETURN(const LabelId position, UseLabel(label));
  for (const size_t number : {from->second, to->second, position}) {
    PutNumber(number, packed_edges_);
  }
  ++edge_count_;
  return absl::OkStatus();
}

absl::StatusOr<GraphRecord> RecordBuilder::Build(
    const RecordHeader& header) const {
  GK_RETURN_IF_ERROR(CheckUtf8("graph id", header.id));
  GK_RETURN_IF_ERROR(CheckUtf8("class", header.class_name));
  std::string packed;
  PutText(header.id, packed);
  PutText(ToNfc(header.class_name), packed);
  PutNumber(header.directed ? 1 + size_t{*header.directed} : 0, packed);
  PutNumber(vertices_.size(), packed);
  PutNumber(edge_count_, packed);
  GK_RETURN_IF_ERROR(PutMetadata(header, packed));
  PutNumber(label_uses_.size(), packed);
  for (const auto& [label, uses] : label_uses_) {
    PutText(label, packed);
    PutNumber(uses, packed);
  }
  packed += packed_vertex_labels_;
  packed += packed_edges_;
  packed += packed_vertex_ids_;
  return GraphRecord(packed);
}

}  // namespace graphkin
