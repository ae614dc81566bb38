#include "core/formats/table_reader.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// A title may stand above the header, but the header must come this early.
constexpr size_t kTableRowsTried = 20;

// Cuts the lines of one row into cells.
class CellCutter {
 public:
  CellCutter(char delimiter, TableCells& cells)
      : delimiter_(delimiter), cells_(cells) {
    cells_.clear();
  }

  // Whether a quoted cell goes on in the next line.
  bool is_open() const { return is_open_; }

  absl::Status AddLine(std::string_view line) {
    if (delimiter_ == ' ' && !is_open_) line = Trimmed(line);
    if (is_open_) {
      cells_.back() += '\n';
      if (!TakeQuoted(line)) return absl::OkStatus();
      if (!EndsCell(line)) {
        return InvalidArgument("a quote is opened here and not closed");
      }
    } else {
      TakeCell(line);
    }
    while (!line.empty()) {
      line.remove_prefix(1);
      TakeCell(line);
    }
    return absl::OkStatus();
  }

 private:
  void SkipSpaces(std::string_view& line) const {
    const char* const spaces = delimiter_ == '\t' ? " " : " \t";
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(spaces)));
  }

  bool EndsCell(std::string_view& line) const {
    if (delimiter_ != ' ') SkipSpaces(line);
    return line.empty() || line[0] == delimiter_;
  }

  // Leaves `line` empty, or at a delimiter.
  void TakeCell(std::string_view& line) {
    SkipSpaces(line);
    cells_.emplace_back();
    if (line.starts_with('"')) {
      std::string_view rest = line.substr(1);
      if (!TakeQuoted(rest) || EndsCell(rest)) {
        line = rest;
        return;
      }
    }
    // Quotes that do not stand around the whole cell are part of its text.
    const size_t end = std::min(line.size(), PlainCellSize(line));
    cells_.back() = Trimmed(line.substr(0, end));
    line.remove_prefix(end);
  }

  size_t PlainCellSize(std::string_view line) const {
    if (delimiter_ != ' ') return line.find(delimiter_);
    // NetworkX ends a row with a dictionary, which has spaces in it.
    const bool is_dictionary = line.starts_with('{') && line.ends_with('}');
    return is_dictionary ? line.size() : line.find_first_of(" \t");
  }

  // Takes text up to and with the closing quote; false if there is none.
  bool TakeQuoted(std::string_view& line) {
    while (true) {
      const size_t quote = line.find('"');
      cells_.back() += line.substr(0, quote);
      is_open_ = quote == std::string_view::npos;
      line.remove_prefix(is_open_ ? line.size() : quote + 1);
      if (!line.starts_with('"')) return !is_open_;
      cells_.back() += '"';
      line.remove_prefix(1);
    }
  }

  const char delimiter_;
  TableCells& cells_;
  bool is_open_ = false;
};

size_t CountFilled(const TableCells& cells) {
  return cells.size() - std::ranges::count(cells, "");
}

// Excel's way to name the delimiter, on the first line.
bool NamesDelimiter(std::string_view line) {
  return line.size() == 5 && SameWord(line.substr(0, 4), "sep=");
}

bool IsTableComment(std::string_view line) {
  return line == "#" || line.starts_with("# ") || line.starts_with('%') ||
         NamesDelimiter(line);
}

// Two words and a dictionary, whose commas part no cells.
bool StartsWithNetworkXRow(std::string_view head) {
  std::string_view line;
  while (!head.empty() && (line.empty() || IsTableComment(line)))
    line = Trimmed(TakeLine(head));
  TakeWord(line);
  TakeWord(line);
  return (line.starts_with(" {'") || line == " {}") && line.ends_with('}');
}

}  // namespace

std::string ColumnKey(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (!absl::ascii_ispunct(c) && !absl::ascii_isspace(c)) {
      key += absl::ascii_tolower(c);
    }
  }
  return key;
}

std::optional<size_t> FindColumn(const TableCells& header,
                                 std::initializer_list<std::string_view> keys) {
  std::optional<size_t> best;
  const auto* best_key = keys.end();
  for (size_t i = 0; i < header.size(); ++i) {
    const auto* key = std::find(keys.begin(), best_key, ColumnKey(header[i]));
    if (key == best_key) continue;
    best = i;
    best_key = key;
  }
  return best;
}

size_t FilledWidth(std::span<const std::string> cells) {
  size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

struct TableReader::Layout {
  char delimiter = '\t';
  uint64_t header_line = 0;  // Counted from where the head starts; 0 for none.
  size_t split_rows = 0;     // Of those tried, how many have several cells.
};

TableReader::Layout TableReader::TryDelimiter(std::string_view head,
                                              char delimiter,
                                              IsHeader is_header) {
  Layout layout = {delimiter};
  TableCells cells;
  size_t rows = 0;
  for (uint64_t line = 1; !head.empty() && rows < kTableRowsTried; ++line) {
    std::string_view text = TakeLine(head);
    const bool is_comment = IsTableComment(text);
    if (text.starts_with("# ")) text.remove_prefix(2);
    CellCutter(delimiter, cells).AddLine(text).IgnoreError();
    if (CountFilled(cells) > 1 && is_header(cells)) {
      layout.header_line = line;
      // A comment may speak of columns, above the row that names them.
      if (!is_comment) break;
    } else if (CountFilled(cells) > 0 && !is_comment) {
      if (layout.header_line > 0) break;
      ++rows;
      layout.split_rows += cells.size() > 1 ? 1 : 0;
    }
  }
  return layout;
}

TableReader::Layout TableReader::FindLayout(std::string_view head,
                                            std::string_view extension,
                                            IsHeader is_header, Spaces spaces) {
  // Semicolons go first, as tables that use them have commas in their numbers.
  std::string delimiters = extension == "csv" ? ";,\t|" : "\t;,|";
  if (spaces == Spaces::kMayDelimit) delimiters += ' ';
  if (spaces == Spaces::kMayDelimit && StartsWithNetworkXRow(head))
    delimiters = " ";
  if (std::string_view rest = head; NamesDelimiter(TakeLine(rest))) {
    delimiters = head[4];
  }
  Layout best = {delimiters[0]};
  for (const char delimiter : delimiters) {
    const Layout layout = TryDelimiter(head, delimiter, is_header);
    // Spaces would find a header in any title or cell that has the right words.
    if (delimiter == ' ' && 2 * best.split_rows > layout.split_rows) break;
    if (layout.header_line > 0) return layout;
    if (layout.split_rows > best.split_rows) best = layout;
  }
  return best;
}

bool TableReader::HasHeader(std::string_view head, IsHeader is_header,
                            Spaces spaces) {
  return FindLayout(head, "", is_header, spaces).header_line > 0;
}

absl::StatusOr<TableReader> TableReader::Open(TextInput& input,
                                              IsHeader is_header,
                                              Spaces spaces) {
  const Layout layout =
      FindLayout(input.Peek(), input.extension(), is_header, spaces);
  TableReader reader(input, layout.delimiter, spaces);
  if (layout.header_line > 0) {
    GK_RETURN_IF_ERROR(reader.SkipTitle(layout.header_line));
  }
  return reader;
}

absl::Status TableReader::SkipTitle(uint64_t header_line) {
  size_t widest = 0;
  for (uint64_t i = 0; i < header_line; ++i) {
    GK_ASSIGN_OR_RETURN(const auto line, input_->NextLine());
    std::string_view text = line.value_or("");
    const bool is_comment = IsTableComment(text);
    if (text.starts_with("# ")) text.remove_prefix(2);
    CellCutter(delimiter_, header_).AddLine(text).IgnoreError();
    if (!is_comment && i + 1 < header_line) {
      widest = std::max(widest, CountFilled(header_));
    }
  }
  header_.resize(FilledWidth(header_));
  if (widest > 1) {
    warnings_.push_back(fmt::format(
        "{}: the rows above this header are taken for a title, and not read",
        input_->Place()));
  }
  at_top_ = false;
  return absl::OkStatus();
}

bool TableReader::PassesOver(std::string_view line) {
  if (at_top_) return IsTableComment(line);
  if (spaces_ == Spaces::kAreText || !line.starts_with("# ")) return false;
  // Only between spaces is it certain that this is no row.
  if (delimiter_ != ' ' && !std::exchange(saw_comment_, true)) {
    warnings_.push_back(input_->Place() +
                        ": this and other lines that start with \"# \" are "
                        "taken for comments; put such a cell in quotes");
  }
  return true;
}

absl::StatusOr<bool> TableReader::ReadRow(TableRow& row) {
  CellCutter cutter(delimiter_, row.cells);
  row.line = input_->line() + 1;
  do {
    GK_ASSIGN_OR_RETURN(const auto line, input_->NextLine());
    if (!line && !cutter.is_open()) return false;
    if (!line ||
        (cutter.is_open() && row.cells.back().size() > kMaxLineBytes)) {
      return InvalidArgument("{}: a quote is opened here and not closed",
                             input_->Place(row.line));
    }
    if (!cutter.is_open() && PassesOver(*line)) return true;
    if (absl::Status status = cutter.AddLine(*line); !status.ok()) {
      return At(input_->Place(row.line), status);
    }
  } while (cutter.is_open());
  return true;
}

bool TableReader::RepeatsHeader(const TableCells& cells) const {
  return std::ranges::equal(std::span(cells).first(FilledWidth(cells)), header_,
                            SameWord);
}

absl::StatusOr<bool> TableReader::Next(TableRow& row) {
  do {
    GK_ASSIGN_OR_RETURN(const bool has_more, ReadRow(row));
    if (!has_more) return false;
  } while (FilledWidth(row.cells) == 0 || RepeatsHeader(row.cells));
  at_top_ = false;
  return true;
}

}  // namespace graphkin
