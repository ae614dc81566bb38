#include "core/formats/class_table.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/table_reader.h"

namespace graphkin {
namespace {

struct ClassColumns {
  size_t id = 0;
  size_t class_name = 1;
};

std::optional<size_t> GraphIdColumn(const TableCells& cells) {
  return FindColumn(cells, {"id", "graphid", "graph", "name", "file",
                            "filename", "molecule", "compound", "title"});
}

std::optional<size_t> GraphClassColumn(const TableCells& cells,
                                       std::string_view wanted) {
  if (!wanted.empty()) return FindColumn(cells, {ColumnKey(wanted)});
  return FindColumn(cells, {"class", "classname", "label", "graphlabel",
                            "category", "target"});
}

// Of two columns, it is enough that one has a known name.
absl::StatusOr<ClassColumns> ClassColumnsOf(const TableCells& header,
                                            std::string_view wanted) {
  auto id = GraphIdColumn(header);
  auto class_name = GraphClassColumn(header, wanted);
  if (header.size() == 2 && class_name && !id) id = 1 - *class_name;
  if (header.size() == 2 && id && wanted.empty()) class_name = 1 - *id;
  if (id && class_name && id != class_name) {
    return ClassColumns{*id, *class_name};
  }
  if (header.empty() && wanted.empty()) return ClassColumns{};
  std::string names;
  for (const std::string& name : header) names += " " + Quote(name);
  return InvalidArgument(
      "needs the columns \"id\" and {}, but has{}",
      wanted.empty() ? "\"class\" (or one that --class names)" : Quote(wanted),
      header.empty() ? " no header" : names);
}

}  // namespace

absl::StatusOr<std::shared_ptr<const ClassTable>> ClassTable::Read(
    TextInput input, std::string_view class_column) {
  const auto is_header = [&](const TableCells& cells) {
    return GraphIdColumn(cells) || GraphClassColumn(cells, class_column);
  };
  GK_ASSIGN_OR_RETURN(
      TableReader reader,
      TableReader::Open(input, is_header, TableReader::Spaces::kMayDelimit));
  const auto columns = ClassColumnsOf(reader.header(), class_column);
  if (!columns.ok()) return At(input.name(), columns.status());
  const size_t width = std::max<size_t>(2, reader.header().size());
  auto table = std::make_shared<ClassTable>();
  table->name_ = input.name();
  table->path_ = input.path();
  table->warnings_ = reader.warnings();
  for (TableRow row;;) {
    GK_ASSIGN_OR_RETURN(const bool has_more, reader.Next(row));
    if (!has_more) break;
    if (row.cells.size() < 2 || FilledWidth(row.cells) > width) {
      return InvalidArgument("{}: expected an id and a class in {}, not {}",
                             input.Place(row.line), Counted(width, "column"),
                             row.cells.size());
    }
    row.cells.resize(width);
    GK_RETURN_IF_ERROR(At(input.Place(row.line),
                          table->Add(row.cells[columns->id],
                                     ToNfc(row.cells[columns->class_name]))));
  }
  if (auto warning = input.EncodingWarning()) {
    table->warnings_.push_back(*std::move(warning));
  }
  return table;
}

absl::Status ClassTable::Add(std::string_view id, std::string class_name) {
  if (id.empty()) return InvalidArgument("has no id");
  const auto [entry, is_new] = rows_.try_emplace(ToNfc(id), size());
  if (is_new) {
    classes_.push_back(std::move(class_name));
  } else if (class_of(entry->second) != class_name) {
    return InvalidArgument("gives {} the class {}, but an earlier row gave {}",
                           Quote(id), Quote(class_name),
                           Quote(class_of(entry->second)));
  }
  return absl::OkStatus();
}

std::optional<size_t> ClassTable::FindRow(std::string_view id) const {
  const auto found = rows_.find(ToNfc(id));
  return found == rows_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace graphkin
