#include "core/formats/readers/edge_columns.h"

#include <array>
#include <map>
#include <utility>

#include "core/formats/words.h"

namespace graphkin {
namespace {

struct EndNames {
  std::string_view source;
  std::string_view target;
};

// As ColumnKey spells them, the likeliest first.
constexpr auto kEndNames = std::to_array<EndNames>(
    {{"source", "target"},     {"source", "destination"},
     {"source", "dest"},       {"from", "to"},
     {"src", "dst"},           {"src", "dest"},
     {"src", "tgt"},           {"origin", "destination"},
     {"origin", "dest"},       {"subject", "object"},
     {"parent", "child"},      {"head", "tail"},
     {"start", "end"},         {"node1", "node2"},
     {"nodea", "nodeb"},       {"vertex1", "vertex2"},
     {"id1", "id2"},           {"gene1", "gene2"},
     {"protein1", "protein2"}, {"sender", "receiver"},
     {"sender", "recipient"},  {"caller", "callee"}});

struct Ends {
  size_t source;
  size_t target;
  EndNames names;
};

// The first column that has each key.
using ColumnsByKey = std::map<std::string, size_t>;

ColumnsByKey ByKey(const TableCells& header) {
  ColumnsByKey columns;
  for (size_t i = 0; i < header.size(); ++i) {
    columns.emplace(ColumnKey(header[i]), i);
  }
  return columns;
}

std::optional<Ends> FindEnds(const ColumnsByKey& columns) {
  for (const EndNames& names : kEndNames) {
    for (const char* suffix : {"", "id", "node", "nodeid", "vertex", "name"}) {
      const auto source = columns.find(std::string(names.source) + suffix);
      const auto target = columns.find(std::string(names.target) + suffix);
      if (source == columns.end() || target == columns.end()) continue;
      return Ends{source->second, target->second, names};
    }
  }
  return std::nullopt;
}

// "Source label" without its first `letters`, and the gap after them.
std::string NameAfter(std::string_view name, size_t letters) {
  const size_t start = name.find_first_not_of(" _-.:", letters);
  return std::string(start == std::string_view::npos ? name
                                                     : name.substr(start));
}

}  // namespace

bool EdgeColumns::IsHeader(const TableCells& cells) {
  return FindEnds(ByKey(cells)).has_value();
}

EdgeColumns::EdgeColumns(const TableCells& header,
                         std::string_view class_column)
    : graph(FindColumn(header, {"graph", "graphid", "graphname", "gid"})),
      type(FindColumn(header, {"type"})) {
  const ColumnsByKey columns = ByKey(header);
  const Ends ends = FindEnds(columns).value_or(Ends{0, 1, kEndNames[0]});
  source = ends.source;
  target = ends.target;
  if (header.back().empty()) unnamed_last = header.size() - 1;
  std::vector<bool> is_used(header.size());
  is_used[source] = is_used[target] = true;
  if (graph) is_used[*graph] = true;
  for (const auto& [key, column] : columns) {
    if (is_used[column] || !key.starts_with(ends.names.source)) continue;
    const size_t letters = ends.names.source.size();
    const auto other =
        columns.find(std::string(ends.names.target) + key.substr(letters));
    if (other == columns.end()) continue;
    of_vertices.push_back(
        {column, other->second, NameAfter(header[column], letters)});
    is_used[column] = is_used[other->second] = true;
  }
  for (size_t i = 0; i < header.size(); ++i) {
    if (is_used[i]) continue;
    const std::string& name = header[i];
    const std::string key = ColumnKey(name);
    if (!name.empty() && SameWord(name, class_column)) {
      of_graph.push_back({i, name});
    } else if (key == "class" || key == "graphclass" || key == "graphlabel") {
      of_graph.push_back({i, "class"});
    } else if (key.starts_with("graph") &&
               NameAfter(name, 5).size() + 5 < name.size()) {
      of_graph.push_back({i, NameAfter(name, 5)});
    } else {
      of_edge.push_back(
          {i, name.empty() ? "column " + std::to_string(i + 1) : name});
    }
  }
}

}  // namespace graphkin
