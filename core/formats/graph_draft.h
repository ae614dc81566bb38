#ifndef GRAPHKIN_CORE_FORMATS_GRAPH_DRAFT_H_
#define GRAPHKIN_CORE_FORMATS_GRAPH_DRAFT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "core/graph/record.h"

namespace graphkin {

// The attribute that holds labels, unless the user names another.
inline constexpr std::string_view kLabelKey = "label";

// The vertices or the edges of a draft, with all their attributes. Items are
// numbered from 0. Text that it returns is valid until the next change.
class DraftItems {
 public:
  // `target` is for edges. `line` is 0 if it is the graph's.
  size_t Add(std::string_view id, std::string_view target, uint64_t line);

  // The last value set for an item holds. The item may be the next to be added.
  void Set(size_t item, std::string_view key, std::string_view value);

  // For all items that have no value of their own, earlier and later ones.
  void SetDefault(std::string_view key, std::string_view value);

  size_t size() const { return items_.size(); }

  // Roughly, the memory that it takes if each item has its own default.
  size_t bytes() const {
    return text_.size() + size() * (sizeof(Item) + longest_default_) +
           columns_.size() * sizeof(Column);
  }

  // A vertex's id, or an edge's source.
  std::string_view id(size_t item) const { return Text(items_[item].id); }
  std::string_view target(size_t item) const {
    return Text(items_[item].target);
  }
  uint64_t line(size_t item) const { return items_[item].line; }

  // Sorted.
  std::vector<std::string_view> Keys() const;

  // One for each item; empty where it has none. `key` must be one of Keys().
  std::vector<std::string_view> Values(std::string_view key) const;

  // The first value that was set, or else the default. As for Values.
  std::string_view Sample(std::string_view key) const;

  void Clear();

 private:
  struct Span {
    size_t begin = 0;
    size_t size = 0;
  };
  struct Item {
    Span id;
    Span target;
    uint64_t line;
  };
  struct Column {
    Span fallback;
    std::vector<std::pair<size_t, Span>> values;
  };

  Span Keep(std::string_view text);
  std::string_view Text(Span span) const {
    return {text_.data() + span.begin, span.size};
  }

  std::string text_;
  std::vector<Item> items_;
  absl::flat_hash_map<std::string, Column> columns_;
  size_t longest_default_ = 0;
};

// One graph as a parser finds it. Nothing is checked or chosen yet, and an edge
// may come before its ends.
struct GraphDraft {
  // Each returns the item's number, for `vertices.Set` and `edges.Set`.
  size_t AddVertex(std::string_view id, uint64_t at_line = 0) {
    return vertices.Add(id, {}, at_line);
  }
  size_t AddEdge(std::string_view source, std::string_view target,
                 uint64_t at_line = 0) {
    return edges.Add(source, target, at_line);
  }

  // For formats whose labels are no matter of choice.
  void AddLabeledVertex(std::string_view id, std::string_view label,
                        uint64_t at_line = 0);
  void AddLabeledEdge(std::string_view source, std::string_view target,
                      std::string_view label, uint64_t at_line = 0);

  // An attribute of the graph. "id" and "class" are what they say; all others
  // are metadata, among which the user may choose the class.
  void SetAttribute(std::string_view key, std::string_view value);

  // For formats in which each edge may have a direction of its own. If it is
  // called at all, it must be for every edge.
  void NoteEdgeDirection(bool directed, uint64_t at_line);

  // Marks the record as broken, unless `cause` is OK. The first cause holds. It
  // names no place.
  void Reject(absl::Status cause, uint64_t at_line = 0);

  void Clear();

  // Roughly, the memory that it takes.
  size_t bytes() const;

  uint64_t line = 1;  // Where the record starts.
  RecordHeader header;

  // Serves as the id if the header has none, unless an earlier graph took it.
  // For titles, which need not be unique. Without it, the metadata "name"
  // serves.
  std::string name;

  DraftItems vertices;
  DraftItems edges;

  // Whether vertices go by their ids where no attribute is an evident label.
  bool ids_are_labels = false;

  // Where the first edge of each kind is.
  std::optional<uint64_t> directed_edge_line;
  std::optional<uint64_t> undirected_edge_line;

  absl::Status fault;
  uint64_t fault_line = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPH_DRAFT_H_
