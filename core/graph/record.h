#ifndef GRAPHKIN_CORE_GRAPH_RECORD_H_
#define GRAPHKIN_CORE_GRAPH_RECORD_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// What a user says about a graph, apart from its vertices and edges.
struct RecordHeader {
  std::string id;
  std::string class_name = {};  // Empty if it has none.
  std::map<std::string, std::string> metadata = {};
  std::optional<bool> directed = {};  // Empty if it does not say.
};

// A graph as its user wrote it, packed into a few hundred bytes for a molecule.
// It depends on no label table or ontology. Immutable and cheap to copy; the
// text that it returns lives as long as any copy.
class GraphRecord {
 public:
  // The vertices and edges in their written order, with labels as positions in
  // `labels`.
  struct Contents {
    std::vector<std::string_view> labels;
    std::vector<std::string_view> vertex_ids;
    std::vector<LabelId> vertex_labels;
    std::vector<Edge> edges;
  };

  // A graph with no id and no vertices.
  GraphRecord();

  std::string_view id() const;
  std::string_view class_name() const;
  std::optional<bool> directed() const;
  uint32_t vertex_count() const;
  uint32_t edge_count() const;

  // Keys and values, sorted by key.
  std::vector<std::pair<std::string_view, std::string_view>> Metadata() const;

  // Calls `visit` with each distinct label and the number of its uses.
  void ForEachLabel(
      absl::FunctionRef<void(std::string_view, uint32_t)> visit) const;

  Contents Unpack() const;

  // Bytes that only records with the same labels and edges, in the same order,
  // have in common. Ids, class, metadata and direction are not in them.
  std::string_view Structure() const;

  // The graph to compute on, with vertices and edges in their written order.
  // `table` must hold all of its labels.
  Graph ToGraph(const LabelTable& table, bool directed) const;

 private:
  friend class RecordBuilder;

  explicit GraphRecord(std::string_view packed);

  std::shared_ptr<char[]> packed_;
};

// Names a graph in a message: `graph "x" (cases.jsonl:3)`. `origin` says where
// it came from, and may be empty.
std::string DescribeGraph(std::string_view id, std::string_view origin);

// Checks a graph piece by piece and makes its record. Labels, the class and the
// metadata are put in NFC. Errors name the piece but not the graph.
class RecordBuilder {
 public:
  absl::Status AddVertex(std::string_view id, std::string_view label);

  // Both ends must have been added.
  absl::Status AddEdge(std::string_view source, std::string_view target,
                       std::string_view label);

  absl::StatusOr<GraphRecord> Build(const RecordHeader& header) const;

 private:
  absl::StatusOr<LabelId> UseLabel(std::string_view label);

  absl::flat_hash_map<std::string, VertexId> vertices_;
  absl::flat_hash_map<std::string, LabelId> label_positions_;
  std::vector<std::pair<std::string, uint32_t>> label_uses_;
  uint32_t edge_count_ = 0;
  std::string packed_vertex_ids_;
  std::string packed_vertex_labels_;
  std::string packed_edges_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_RECORD_H_
