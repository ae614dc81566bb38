#include "core/formats/readers/tu.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

constexpr auto kTuParts = std::to_array<std::string_view>(
    {"graph_indicator", "graph_labels", "node_labels", "edge_labels",
     "graph_attributes", "node_attributes", "edge_attributes"});

// Empty if the set has no such part.
std::string TuPartPath(const std::string& prefix, std::string_view part) {
  for (const char* ending : {".txt", ".txt.gz"}) {
    std::string path = fmt::format("{}{}{}", prefix, part, ending);
    if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
      return path;
    }
  }
  return "";
}

// A file with one value a line, of which few differ.
class TuColumn {
 public:
  // Stays empty if there is no such part.
  absl::Status Read(const std::string& prefix, std::string_view part) {
    const std::string path = TuPartPath(prefix, part);
    if (path.empty()) return absl::OkStatus();
    GK_ASSIGN_OR_RETURN(TextInput input, TextInput::Open(path));
    name_ = input.name();
    absl::flat_hash_map<std::string, uint32_t> numbers;
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto line, input.NextLine());
      if (!line) return absl::OkStatus();
      const std::string value(Trimmed(*line));
      if (value.empty()) continue;
      const auto [entry, is_new] = numbers.try_emplace(value, values_.size());
      if (is_new) values_.push_back(value);
      rows_.push_back(entry->second);
    }
  }

  absl::Status CheckSize(size_t wanted, std::string_view of) const {
    if (name_.empty() || size() == wanted) return absl::OkStatus();
    return InvalidArgument("{}: has {}, but there are {} {}", name_,
                           Counted(size(), "line"), wanted, of);
  }

  const std::string& name() const { return name_; }
  size_t size() const { return rows_.size(); }
  size_t distinct() const { return values_.size(); }

  // Values are numbered in the order in which they first come.
  uint32_t number(size_t row) const { return size() > 0 ? rows_[row] : 0; }
  const std::string& value(size_t row) const { return values_[rows_[row]]; }

 private:
  std::string name_;
  std::vector<std::string> values_;
  std::vector<uint32_t> rows_;
};

struct TuEdge {
  uint32_t source;  // From 0.
  uint32_t target;
  uint32_t row;
};

class TuParser : public GraphParser {
 public:
  explicit TuParser(TextInput& input) : input_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    if (next_graph_ == 0) GK_RETURN_IF_ERROR(Load());
    const uint32_t graph = next_graph_++;
    if (graph >= graphs_.distinct()) return false;
    draft.header.directed = directed_;
    draft.header.id = graphs_.value(vertices_[next_vertex_]);
    GK_RETURN_IF_ERROR(AddGraphValues(draft));
    for (; next_vertex_ < vertices_.size() &&
           graphs_.number(vertices_[next_vertex_]) == graph;
         ++next_vertex_) {
      const uint32_t vertex = vertices_[next_vertex_];
      const size_t item = draft.AddVertex(std::to_string(vertex + 1));
      if (vertex_labels_.size() == 0) continue;
      draft.vertices.Set(item, kLabelKey, vertex_labels_.value(vertex));
    }
    for (; next_edge_ < edges_.size() &&
           graphs_.number(edges_[next_edge_].source) == graph;
         ++next_edge_) {
      AddEdge(edges_[next_edge_], draft);
    }
    return true;
  }

  std::vector<std::string> Warnings() const override { return warnings_; }

 private:
  void AddEdge(const TuEdge& edge, GraphDraft& draft) const {
    if (!directed_ && edge.source > edge.target) return;
    if (draft.edges.size() == 0) draft.line = edge.row + 1;
    const size_t item =
        draft.AddEdge(std::to_string(edge.source + 1),
                      std::to_string(edge.target + 1), edge.row + 1);
    if (edge_labels_.size() == 0) return;
    draft.edges.Set(item, kLabelKey, edge_labels_.value(edge.row));
  }

  absl::Status AddGraphValues(GraphDraft& draft) const {
    const int64_t number = WholeNumber(draft.header.id).value_or(0);
    if (number < 1 || std::cmp_greater(number, graphs_.distinct())) {
      return InvalidArgument("{}: graphs must be numbered from 1 to {}, not {}",
                             graphs_.name(), graphs_.distinct(),
                             Quote(draft.header.id));
    }
    if (classes_.size() > 0) {
      draft.header.class_name = classes_.value(number - 1);
    }
    if (graph_attributes_.size() > 0) {
      draft.SetAttribute("attributes", graph_attributes_.value(number - 1));
    }
    return absl::OkStatus();
  }

  absl::Status Load() {
    const auto prefix = TuPrefix(input_.path());
    if (!prefix || !HasTuIndicator(input_.path())) {
      return InvalidArgument(
          "{}: a TU data set is a folder with NAME_A.txt and "
          "NAME_graph_indicator.txt",
          input_.name());
    }
    GK_RETURN_IF_ERROR(graphs_.Read(*prefix, "graph_indicator"));
    GK_RETURN_IF_ERROR(classes_.Read(*prefix, "graph_labels"));
    GK_RETURN_IF_ERROR(graph_attributes_.Read(*prefix, "graph_attributes"));
    GK_RETURN_IF_ERROR(vertex_labels_.Read(*prefix, "node_labels"));
    GK_RETURN_IF_ERROR(edge_labels_.Read(*prefix, "edge_labels"));
    GK_RETURN_IF_ERROR(ReadEdges());
    GK_RETURN_IF_ERROR(classes_.CheckSize(graphs_.distinct(), "graphs"));
    GK_RETURN_IF_ERROR(
        graph_attributes_.CheckSize(graphs_.distinct(), "graphs"));
    GK_RETURN_IF_ERROR(vertex_labels_.CheckSize(graphs_.size(), "vertices"));
    GK_RETURN_IF_ERROR(edge_labels_.CheckSize(edges_.size(), "edges"));
    for (const char* part : {"node_attributes", "edge_attributes"}) {
      const std::string path = TuPartPath(*prefix, part);
      if (!path.empty()) warnings_.push_back(Printable(path) + ": is not read");
    }
    directed_ = !HasEachEdgeBothWays();
    const auto graph_of = [&](uint32_t vertex) {
      return graphs_.number(vertex);
    };
    vertices_.resize(graphs_.size());
    std::iota(vertices_.begin(), vertices_.end(), 0);
    std::ranges::stable_sort(vertices_, {}, graph_of);
    std::ranges::stable_sort(
        edges_, {}, [&](const TuEdge& edge) { return graph_of(edge.source); });
    return absl::OkStatus();
  }

  absl::Status ReadEdges() {
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
      if (!line) return absl::OkStatus();
      const std::string_view text = Trimmed(*line);
      if (text.empty()) continue;
      const size_t gap = std::min(text.size() - 1, text.find_first_of(",; \t"));
      const auto source = VertexAt(text.substr(0, gap));
      const auto target = VertexAt(text.substr(gap + 1));
      if (!source || !target) {
        return InvalidArgument("{}: expected two vertices from 1 to {}, not {}",
                               input_.Place(), graphs_.size(), Quote(text));
      }
      edges_.push_back(
          {*source, *target, static_cast<uint32_t>(edges_.size())});
    }
  }

  std::optional<uint32_t> VertexAt(std::string_view text) const {
    const int64_t number = WholeNumber(Trimmed(text)).value_or(0);
    if (number < 1 || std::cmp_greater(number, graphs_.size())) {
      return std::nullopt;
    }
    return number - 1;
  }

  // That is how the format writes undirected graphs.
  bool HasEachEdgeBothWays() const {
    std::vector<std::tuple<uint32_t, uint32_t, uint32_t>> up;
    std::vector<std::tuple<uint32_t, uint32_t, uint32_t>> down;
    for (const auto& [source, target, row] : edges_) {
      const uint32_t label = edge_labels_.number(row);
      if (source < target) up.emplace_back(source, target, label);
      if (source > target) down.emplace_back(target, source, label);
    }
    std::ranges::sort(up);
    std::ranges::sort(down);
    return up == down;
  }

  TextInput& input_;
  TuColumn graphs_;  // Of each vertex.
  TuColumn classes_;
  TuColumn graph_attributes_;
  TuColumn vertex_labels_;
  TuColumn edge_labels_;
  std::vector<uint32_t> vertices_;  // These two are sorted by graph.
  std::vector<TuEdge> edges_;
  bool directed_ = false;
  uint32_t next_graph_ = 0;
  size_t next_vertex_ = 0;
  size_t next_edge_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace

GraphFormat TuFormat() {
  return {
      "tu", {}, [](std::string_view) { return false; }, OpenParser<TuParser>};
}

std::optional<std::string> TuPrefix(const std::string& path) {
  for (const std::string_view ending : {"_A.txt", "_A.txt.gz"}) {
    if (!path.ends_with(ending)) continue;
    return path.substr(0, path.size() - ending.size() + 1);
  }
  return std::nullopt;
}

bool HasTuIndicator(const std::string& path) {
  return !TuPartPath(TuPrefix(path).value(), kTuParts[0]).empty();
}

bool IsTuCompanion(const std::string& path, const std::string& prefix) {
  if (path == std::filesystem::path(prefix).replace_filename("README.txt")) {
    return true;
  }
  if (!path.starts_with(prefix)) return false;
  const std::string rest = path.substr(prefix.size());
  return std::ranges::count(kTuParts, rest.substr(0, rest.find(".txt"))) > 0;
}

}  // namespace graphkin
