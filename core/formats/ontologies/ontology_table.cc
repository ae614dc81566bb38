#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/table_reader.h"

namespace graphkin {
namespace {

struct TermColumns {
  size_t child = 0;
  size_t parent = 1;
  std::optional<size_t> name = {};
  size_t count = 2;
  // As opposed to links, where a root has no row.
  bool lists_all_terms = false;
};

std::optional<TermColumns> FindTermColumns(const TableCells& header) {
  const auto child = FindColumn(
      header, {"child", "childid", "subclass", "id", "code", "term", "label"});
  const auto parent = FindColumn(
      header, {"parent", "parentid", "parentcode", "superclass", "broader"});
  if (!child || !parent) return std::nullopt;
  auto name =
      FindColumn(header, {"name", "title", "display", "description", "label"});
  if (name == child) name.reset();
  const bool lists_all_terms = child == FindColumn(header, {"id", "code"});
  return TermColumns{*child, *parent, name, header.size(), lists_all_terms};
}

bool IsTermHeader(const TableCells& cells) {
  return FindTermColumns(cells).has_value();
}

absl::StatusOr<Term> TermOfRow(TableCells& cells, const TermColumns& columns) {
  if (cells.size() == 1) {
    return InvalidArgument(
        "expected a child and a parent with a tab or a comma between them, but "
        "found {}",
        Quote(cells[0]));
  }
  if (FilledWidth(cells) > columns.count) {
    return InvalidArgument(
        "has more than {} columns; give each parent a row of its own",
        columns.count);
  }
  cells.resize(columns.count);
  if (cells[columns.child].empty()) return InvalidArgument("has no child");
  Term term{std::move(cells[columns.child])};
  if (!cells[columns.parent].empty()) {
    term.parents.push_back(std::move(cells[columns.parent]));
  }
  if (columns.name) term.name = std::move(cells[*columns.name]);
  return term;
}

// Such a parent is most often "NULL", "1.0" for "1", or several in one cell.
void WarnOfUnlistedParents(std::string_view file_name, OntologyFile& file) {
  absl::flat_hash_set<std::string> known;
  for (const Term& term : file.terms) known.insert(ToNfc(term.label));
  std::vector<std::string_view> unlisted;
  for (const Term& term : file.terms) {
    for (const std::string& parent : term.parents) {
      if (parent != "*" && known.insert(ToNfc(parent)).second)
        unlisted.push_back(parent);
    }
  }
  if (unlisted.empty()) return;
  file.warnings.push_back(fmt::format(
      "{}: {} no row, such as {}; each is taken for a root", file_name,
      Counted(unlisted.size(), "parent has", "parents have"),
      Quote(unlisted[0])));
}

}  // namespace

bool LooksLikeOntologyTable(std::string_view head) {
  return TableReader::HasHeader(head, IsTermHeader);
}

absl::StatusOr<OntologyFile> ReadOntologyTable(TextInput& input) {
  GK_ASSIGN_OR_RETURN(auto table, TableReader::Open(input, IsTermHeader));
  const std::optional<TermColumns> header = FindTermColumns(table.header());
  OntologyFile file{.terms = {}, .warnings = table.warnings()};
  for (TableRow row;;) {
    GK_ASSIGN_OR_RETURN(const bool found, table.Next(row));
    if (!found) break;
    auto term = TermOfRow(row.cells, header.value_or(TermColumns()));
    if (!term.ok()) return At(input.Place(row.line), term.status());
    file.terms.push_back(*std::move(term));
  }
  if (header && header->lists_all_terms)
    WarnOfUnlistedParents(input.name(), file);
  if (header) return file;
  if (file.terms.empty()) return InvalidArgument("{}: is empty", input.name());
  file.warnings.push_back(fmt::format(
      "{}: no header names the columns \"child\" and \"parent\"; they are read "
      "in that order",
      input.name()));
  return file;
}

}  // namespace graphkin
