#include "core/formats/ontology_reader.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {
namespace {

// A title may stand above the header, but the header must come this early.
constexpr size_t kMaxHeaderRow = 10;

constexpr size_t kAbsent = ~size_t{0};

struct Row {
  uint64_t line;
  std::vector<std::string> cells;
};

struct Columns {
  size_t child = 0;
  size_t parent = 1;
  size_t name = kAbsent;
  size_t count = 2;
};

// Spreadsheets put quotes around some cells, and double those inside.
std::string CellText(absl::string_view cell) {
  cell = absl::StripAsciiWhitespace(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') {
    return std::string(cell);
  }
  return absl::StrReplaceAll(cell.substr(1, cell.size() - 2), {{"\"\"", "\""}});
}

bool AreEmpty(std::span<const std::string> cells) {
  return std::ranges::all_of(cells, &std::string::empty);
}

absl::StatusOr<std::vector<Row>> ReadRows(TextInput& input) {
  std::vector<Row> rows;
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto line, input.NextLine());
    if (!line) return rows;
    if (line->find('\r') != std::string_view::npos) {
      return InvalidArgument("{}: lines must end in LF or CRLF, not CR alone",
                             input.Place());
    }
    Row row{input.line(), {}};
    for (const absl::string_view cell :
         absl::StrSplit(absl::string_view(line->data(), line->size()), '\t')) {
      row.cells.push_back(CellText(cell));
    }
    if (!AreEmpty(row.cells)) rows.push_back(std::move(row));
  }
}

std::optional<Columns> AsHeader(const Row& row) {
  const auto find = [&](const char* name) {
    for (size_t i = 0; i < row.cells.size(); ++i) {
      if (absl::EqualsIgnoreCase(row.cells[i], name)) return i;
    }
    return kAbsent;
  };
  const size_t child = find("child");
  const size_t parent = find("parent");
  if (child == kAbsent || parent == kAbsent) return std::nullopt;
  return Columns{child, parent, find("name"), row.cells.size()};
}

absl::StatusOr<Term> AsTerm(Row row, const Columns& columns) {
  std::vector<std::string>& cells = row.cells;
  if (cells.size() == 1) {
    return InvalidArgument(
        "expected a child and a parent with a tab between them, but found {}",
        Quote(cells[0]));
  }
  cells.resize(std::max(cells.size(), columns.count));
  if (!AreEmpty(std::span(cells).subspan(columns.count))) {
    return InvalidArgument(
        "has more than {} columns; give each parent a row of its own",
        columns.count);
  }
  if (cells[columns.child].empty()) return InvalidArgument("has no child");
  Term term{std::move(cells[columns.child])};
  if (!cells[columns.parent].empty()) {
    term.parents.push_back(std::move(cells[columns.parent]));
  }
  if (columns.name != kAbsent) term.name = std::move(cells[columns.name]);
  return term;
}

}  // namespace

absl::StatusOr<OntologyFile> ReadOntology(TextInput input) {
  GK_ASSIGN_OR_RETURN(std::vector<Row> rows, ReadRows(input));
  if (rows.empty()) return InvalidArgument("{}: is empty", input.name());
  OntologyFile file;
  std::optional<Columns> header;
  size_t first = 0;
  // A title fills one cell. Above a row of more, a header would be a link.
  while (!header && first < std::min(rows.size(), kMaxHeaderRow)) {
    header = AsHeader(rows[first]);
    if (!AreEmpty(std::span(rows[first++].cells).subspan(1))) break;
  }
  if (!header) {
    first = 0;
    file.warnings.push_back(fmt::format(
        "{}: no header names the columns \"child\" and \"parent\"; they are "
        "read in that order",
        input.name()));
  }
  const Columns columns = header.value_or(Columns());
  for (Row& row : std::span(rows).subspan(first)) {
    const uint64_t line = row.line;
    if (header && AsHeader(row)) continue;  // As in two files joined.
    auto term = AsTerm(std::move(row), columns);
    if (!term.ok()) return At(input.Place(line), term.status());
    file.terms.push_back(*std::move(term));
  }
  return file;
}

}  // namespace graphkin
