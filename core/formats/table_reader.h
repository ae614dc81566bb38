#ifndef GRAPHKIN_CORE_FORMATS_TABLE_READER_H_
#define GRAPHKIN_CORE_FORMATS_TABLE_READER_H_

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/formats/text_input.h"

namespace graphkin {

using TableCells = std::vector<std::string>;

struct TableRow {
  uint64_t line = 0;
  TableCells cells;
};

// A column's name in lower case, without spaces and punctuation.
std::string ColumnKey(std::string_view name);

// The column whose ColumnKey is the earliest of `keys` that any has.
std::optional<size_t> FindColumn(const TableCells& header,
                                 std::initializer_list<std::string_view> keys);

// Reads CSV and TSV as people save them. It finds the delimiter (tab, comma,
// semicolon or bar), and passes over blank rows, a title above the header, the
// header where it is repeated, and spaces around a cell that are not in quotes.
class TableReader {
 public:
  using IsHeader = absl::FunctionRef<bool(const TableCells&)>;

  // Whether runs of spaces part the cells of a table that has no delimiter.
  // Such tables may also have comments between their rows.
  enum class Spaces : uint8_t { kAreText, kMayDelimit };

  // Reads past the header: the first of the top rows that `is_header` accepts.
  // There may be none. `input` must outlive the reader.
  static absl::StatusOr<TableReader> Open(TextInput& input, IsHeader is_header,
                                          Spaces spaces = Spaces::kAreText);

  // Whether Open would find a header in text that starts with `head`.
  static bool HasHeader(std::string_view head, IsHeader is_header,
                        Spaces spaces = Spaces::kAreText);

  // Empty if there is none. It ends with its last named column.
  const TableCells& header() const { return header_; }

  // False at the end. A row may have fewer or more cells than the header.
  absl::StatusOr<bool> Next(TableRow& row);

  // Says so if lines that it has passed over so far may have been rows.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Layout;

  TableReader(TextInput& input, char delimiter, Spaces spaces)
      : input_(&input), delimiter_(delimiter), spaces_(spaces) {}

  static Layout FindLayout(std::string_view head, std::string_view extension,
                           IsHeader is_header, Spaces spaces);
  static Layout TryDelimiter(std::string_view head, char delimiter,
                             IsHeader is_header);

  absl::Status SkipTitle(uint64_t header_line);
  bool PassesOver(std::string_view line);
  absl::StatusOr<bool> ReadRow(TableRow& row);
  bool RepeatsHeader(const TableCells& cells) const;

  TextInput* input_;
  char delimiter_;
  Spaces spaces_;
  TableCells header_;
  bool at_top_ = true;
  bool saw_comment_ = false;
  std::vector<std::string> warnings_;
};

// The number of cells up to the last that is not empty.
size_t FilledWidth(std::span<const std::string> cells);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_TABLE_READER_H_
