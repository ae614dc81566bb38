#ifndef GRAPHKIN_CLIENT_CLI_TABLE_H_
#define GRAPHKIN_CLIENT_CLI_TABLE_H_

#include <string>
#include <string_view>
#include <vector>

#include "core/base/score_text.h"  // IWYU pragma: export

namespace graphkin::cli {

// Aligned columns for people. Cells may hold any text; it is made printable.
class Table {
 public:
  // A column whose heading starts with '>' is set flush right.
  explicit Table(std::vector<std::string> headings);

  void Add(std::vector<std::string> cells);

  bool empty() const { return rows_.size() == 1; }

  // Columns with nothing in them are left out.
  std::string Render(std::string_view indent = "") const;

 private:
  std::vector<bool> flush_right_;
  std::vector<std::vector<std::string>> rows_;
};

// A cell of a TSV file, in quotes where reading would otherwise change it.
std::string TsvCell(const std::string& text);

std::string WeightText(double weight);

// What to add to a heading whose answer is not `exact`.
inline const char* Caveat(bool exact) {
  return exact ? "" : ", as far as the budget went";
}

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_TABLE_H_
