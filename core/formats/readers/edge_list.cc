// CSV and TSV with a row for each edge. The rows of a graph may stand anywhere,
// so all are read before the first graph is made.

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/readers/edge_columns.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/python_dict.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

constexpr auto kEdgeListSpaces = TableReader::Spaces::kMayDelimit;

using EdgeCells = std::vector<std::string_view>;

// pandas writes whole numbers so where a column has a gap.
std::string_view WithoutPointZero(std::string_view number) {
  if (number.ends_with(".0")) number.remove_suffix(2);
  return number;
}

// Makes the draft of one graph from its rows.
class EdgeRows {
 public:
  EdgeRows(const EdgeColumns& columns, GraphDraft& draft)
      : columns_(columns), draft_(draft) {}

  // The text of `cells` must outlive this.
  void Add(const EdgeCells& cells, uint64_t line) {
    if (draft_.edges.size() == 0) draft_.line = line;
    const size_t source = Vertex(cells[columns_.source], line);
    const size_t target = Vertex(cells[columns_.target], line);
    const size_t edge = draft_.AddEdge(ids_[source], ids_[target], line);
    for (const auto& [column, name] : columns_.of_edge) {
      const std::string_view value = cells[column];
      if (column == columns_.type &&
          (SameWord(value, "directed") || SameWord(value, "undirected"))) {
        draft_.NoteEdgeDirection(SameWord(value, "directed"), line);
      } else if (column == columns_.unnamed_last &&
                 (value.starts_with("{'") || value == "{}")) {
        SetAll(edge, value, line);
      } else if (!value.empty()) {
        draft_.edges.Set(edge, name, value);
      }
    }
    for (const auto& of : columns_.of_vertices) {
      Describe(source, of.name, cells[of.source], line);
      Describe(target, of.name, cells[of.target], line);
    }
    for (const auto& [column, name] : columns_.of_graph) {
      Describe(kGraph, name, cells[column], line);
    }
  }

 private:
  static constexpr size_t kGraph = ~size_t{0};

  // NetworkX ends each row with the edge's attributes.
  void SetAll(size_t edge, std::string_view dictionary, uint64_t line) {
    const std::optional<DictEntries> entries = ReadPythonDict(dictionary);
    if (!entries) {
      draft_.Reject(InvalidArgument("cannot read the attributes {}; save the "
                                    "graph as GraphML or JSON",
                                    Quote(dictionary)),
                    line);
      return;
    }
    for (const auto& [key, value] : *entries) {
      if (!value.empty()) draft_.edges.Set(edge, key, value);
    }
  }

  // The name is the label too, so it is compared as labels are.
  size_t Vertex(std::string_view name, uint64_t line) {
    const auto [entry, is_new] =
        vertices_.try_emplace(ToNfc(name), ids_.size());
    if (is_new) {
      ids_.push_back(entry->first);
      draft_.AddVertex(entry->first, line);
    }
    return entry->second;
  }

  // Rows may repeat what they say of a vertex or the graph, or leave it out.
  void Describe(size_t owner, std::string_view name, std::string_view value,
                uint64_t line) {
    if (value.empty()) return;
    const auto [said, is_new] = said_.try_emplace({owner, name}, value);
    if (is_new) {
      owner == kGraph ? draft_.SetAttribute(name, value)
                      : draft_.vertices.Set(owner, name, value);
    } else if (said->second != value && ToNfc(said->second) != ToNfc(value)) {
      draft_.Reject(
          InvalidArgument("the {} of {} is {}, but an earlier row said {}",
                          Printable(name),
                          owner == kGraph ? "the graph" : Quote(ids_[owner]),
                          Quote(value), Quote(said->second)),
          line);
    }
  }

  const EdgeColumns& columns_;
  GraphDraft& draft_;
  absl::flat_hash_map<std::string, size_t> vertices_;
  std::vector<std::string> ids_;
  std::map<std::pair<size_t, std::string_view>, std::string_view> said_;
};

class EdgeListParser : public GraphParser {
 public:
  EdgeListParser(TextInput& input, const ReadOptions& options)
      : input_(input), options_(options) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    if (!std::exchange(is_loaded_, true)) GK_RETURN_IF_ERROR(Load());
    if (!graphs_.empty()) {
      MakeDraft(graphs_.front(), draft);
      graphs_.pop_front();
      return true;
    }
    if (broken_rows_.empty()) return false;
    draft.Reject(broken_rows_.front().first, broken_rows_.front().second);
    broken_rows_.pop_front();
    return true;
  }

  std::vector<std::string> Warnings() const override { return warnings_; }

 private:
  struct PackedGraph {
    std::string id;
    // For each row: its line, its number of cells and those, each before a NUL.
    std::string rows = {};
  };

  absl::Status Load() {
    if (input_.Peek().starts_with("%%MatrixMarket")) {
      return InvalidArgument(
          "{}: Matrix Market files are not read; save the graph as an edge "
          "list",
          input_.name());
    }
    GK_ASSIGN_OR_RETURN(
        TableReader table,
        TableReader::Open(input_, EdgeColumns::IsHeader, kEdgeListSpaces));
    header_ = table.header();
    if (header_.empty()) {
      GK_RETURN_IF_ERROR(StartWithoutHeader(table));
    } else {
      GK_RETURN_IF_ERROR(NameColumns(input_.line()));
    }
    for (TableRow row; columns_;) {
      GK_ASSIGN_OR_RETURN(const bool has_more, table.Next(row));
      if (!has_more) break;
      GK_RETURN_IF_ERROR(Keep(row));
    }
    if (only_numerals_ && header_.size() > 2 && rows_ == header_.size() &&
        (rows_ > 3 || only_bits_)) {
      return InvalidArgument(
          "{}: is a square of numbers, as a matrix is; an edge list of this "
          "shape needs the header \"source\" and \"target\"",
          input_.name());
    }
    warnings_.insert(warnings_.begin(), table.warnings().begin(),
                     table.warnings().end());
    WarnOfNames();
    return absl::OkStatus();
  }

  // Words above numbers are a header, and so are words that end in a usual one.
  static bool IsUnknownHeader(const TableCells& first,
                              const TableCells& second) {
    if (first.size() < 2 || std::ranges::any_of(first, IsNumeral)) return false;
    return std::ranges::any_of(second, IsNumeral) ||
           FindColumn(first, {"label", "type", "relation", "weight"}) >= 2U;
  }

  absl::Status StartWithoutHeader(TableReader& table) {
    TableRow first;
    TableRow second;
    GK_ASSIGN_OR_RETURN(const bool has_first, table.Next(first));
    if (!has_first) return absl::OkStatus();
    GK_ASSIGN_OR_RETURN(const bool has_second, table.Next(second));
    if (first.cells[0].empty()) {
      return InvalidArgument(
          "{}: starts with an empty cell, as a matrix does; an edge list needs "
          "the columns \"source\" and \"target\"",
          input_.Place(first.line));
    }
    if (SameWord(first.cells[0], "id")) {
      return InvalidArgument(
          "{}: starts with the column \"id\", and has no \"source\" and "
          "\"target\"; a table of classes goes after --classes",
          input_.Place(first.line));
    }
    const bool is_header =
        IsUnknownHeader(first.cells, has_second ? second.cells : TableCells());
    if (is_header) header_ = first.cells;
    only_numerals_ = only_bits_ = !is_header;
    header_.resize(std::max<size_t>(2, first.cells.size()));
    GK_RETURN_IF_ERROR(NameColumns(first.line));
    if (!std::ranges::all_of(first.cells, IsNumeral)) {
      warnings_.push_back(fmt::format(
          "{}: no header names the columns \"source\" and \"target\", so they "
          "are the first two, and this row is {}",
          input_.Place(first.line), is_header ? "the header" : "an edge"));
    }
    if (!is_header) GK_RETURN_IF_ERROR(Keep(first));
    return has_second ? Keep(second) : absl::OkStatus();
  }

  absl::Status NameColumns(uint64_t line) {
    if (header_.size() > kMaxColumns) {
      return InvalidArgument("{}: has more columns than the limit of {}",
                             input_.Place(line), kMaxColumns);
    }
    for (const std::string& name : header_) {
      GK_RETURN_IF_ERROR(At(input_.Place(line), CheckAttributeName(name)));
    }
    columns_.emplace(header_, options_.class_attribute);
    return absl::OkStatus();
  }

  absl::Status CheckRow(const TableCells& cells) const {
    if (cells.size() > header_.size()) {
      return InvalidArgument("has {} cells, but there are {} columns",
                             cells.size(), header_.size());
    }
    for (const auto& [column, what] :
         {std::pair(std::optional(columns_->source), "source"),
          std::pair(std::optional(columns_->target), "target"),
          std::pair(columns_->graph, "graph")}) {
      if (column && (*column >= cells.size() || cells[*column].empty())) {
        return InvalidArgument(
            "the row with {} has no {}",
            Quote(*std::ranges::find_if_not(cells, &std::string::empty)), what);
      }
    }
    return absl::OkStatus();
  }

  absl::Status Keep(TableRow& row) {
    TableCells& cells = row.cells;
    cells.resize(FilledWidth(cells));
    if (absl::Status fault = CheckRow(cells); !fault.ok()) {
      if (!options_.skip_invalid) return At(input_.Place(row.line), fault);
      broken_rows_.emplace_back(std::move(fault), row.line);
      return absl::OkStatus();
    }
    for (const size_t column : {columns_->source, columns_->target}) {
      ends_are_numbers_ &=
          WholeNumber(WithoutPointZero(cells[column])).has_value();
      header_is_vertex_ |= cells[column] == header_[columns_->source] ||
                           cells[column] == header_[columns_->target];
    }
    ++rows_;
    for (size_t i = 0; only_numerals_ && i < cells.size(); ++i) {
      only_numerals_ = IsNumeral(cells[i]);
      const std::string_view whole = WithoutPointZero(cells[i]);
      only_bits_ &= whole == "0" || whole == "1";
    }
    const std::string id =
        columns_->graph ? ToNfc(cells[*columns_->graph]) : "";
    const auto [entry, is_new] = positions_.try_emplace(id, graphs_.size());
    if (is_new) graphs_.push_back({id});
    std::string& rows = graphs_[entry->second].rows;
    rows += fmt::format("{}{}{}{}", row.line, '\0', cells.size(), '\0');
    for (const std::string& cell : cells) (rows += cell) += '\0';
    return absl::OkStatus();
  }

  void WarnOfNames() {
    if (header_is_vertex_) {
      warnings_.push_back(
          fmt::format("{}: {} and {} are read as the header, though a vertex "
                      "has such a name",
                      input_.name(), Quote(header_[columns_->source]),
                      Quote(header_[columns_->target])));
    }
    if (ends_are_numbers_ && !graphs_.empty() &&
        columns_->of_vertices.empty() && options_.vertex_label.empty()) {
      warnings_.push_back(
          input_.name() +
          ": vertices have only numbers, so all are alike; --vertex-label id "
          "makes those their labels");
    }
  }

  void MakeDraft(const PackedGraph& graph, GraphDraft& draft) const {
    draft.header.id = graph.id;
    draft.ids_are_labels = !ends_are_numbers_ && columns_->of_vertices.empty();
    std::string_view rest = graph.rows;
    const auto take = [&] {
      const size_t end = rest.find('\0');
      return std::exchange(rest, rest.substr(end + 1)).substr(0, end);
    };
    EdgeRows rows(*columns_, draft);
    for (EdgeCells cells; !rest.empty();) {
      const int64_t line = *WholeNumber(take());
      cells.assign(header_.size(), {});
      std::generate_n(cells.begin(), *WholeNumber(take()), take);
      if (ends_are_numbers_) {
        for (const size_t end : {columns_->source, columns_->target})
          cells[end] = WithoutPointZero(cells[end]);
      }
      rows.Add(cells, line);
    }
  }

  TextInput& input_;
  const ReadOptions& options_;
  bool is_loaded_ = false;
  TableCells header_;  // As wide as the table, even if it has none.
  std::optional<EdgeColumns> columns_;
  absl::flat_hash_map<std::string, size_t> positions_;  // In graphs_.
  std::deque<PackedGraph> graphs_;
  std::deque<std::pair<absl::Status, uint64_t>> broken_rows_;
  uint64_t rows_ = 0;
  // Of all cells; false where there is a header.
  bool only_numerals_ = false;
  bool only_bits_ = false;
  bool ends_are_numbers_ = true;
  bool header_is_vertex_ = false;
  std::vector<std::string> warnings_;
};

// It has a header, or its first rows are pairs of numbers.
bool LooksLikeEdgeList(std::string_view head) {
  if (TableReader::HasHeader(head, EdgeColumns::IsHeader)) return true;
  for (int rows = 0; rows < 3 && !head.empty();) {
    const std::string_view line = Trimmed(TakeLine(head));
    if (line.empty() || line[0] == '#' || line[0] == '%') continue;
    if (line.find_first_not_of("0123456789.,; \t") != std::string_view::npos ||
        line.find_first_of(",; \t") == std::string_view::npos) {
      return false;
    }
    if (++rows == 3 || head.empty()) return true;
  }
  return false;
}

}  // namespace

GraphFormat EdgeListFormat() {
  return {"csv",
          {"tsv", "edges", "edgelist"},
          LooksLikeEdgeList,
          OpenParser<EdgeListParser>,
          /*is_guess=*/true};
}

}  // namespace graphkin
