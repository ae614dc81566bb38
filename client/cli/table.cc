#include "client/cli/table.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "absl/strings/str_replace.h"
#include "core/base/text.h"
#include "fmt/core.h"

namespace graphkin::cli {

Table::Table(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    flush_right_.push_back(heading.starts_with('>'));
    if (flush_right_.back()) heading.erase(0, 1);
  }
  Add(std::move(headings));
}

void Table::Add(std::vector<std::string> cells) {
  cells.resize(flush_right_.size());
  for (std::string& cell : cells) cell = Printable(cell);
  rows_.push_back(std::move(cells));
}

std::string Table::Render(std::string_view indent) const {
  std::vector<size_t> widths(flush_right_.size());
  for (size_t c = 0; c < widths.size(); ++c) {
    for (const auto& row : std::span(rows_).subspan(1)) {
      if (row[c].empty()) continue;
      widths[c] = std::max(
          {widths[c], DisplayWidth(row[c]), DisplayWidth(rows_[0][c]), 1UL});
    }
  }
  std::string text;
  for (const auto& row : rows_) {
    std::string line(indent);
    for (size_t c = 0; c < widths.size(); ++c) {
      if (widths[c] == 0) continue;
      const std::string gap(widths[c] - DisplayWidth(row[c]), ' ');
      line += (flush_right_[c] ? gap + row[c] : row[c] + gap) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string TsvCell(const std::string& text) {
  const bool plain = text.find_first_of("\"\t\r\n") == std::string::npos &&
                     !text.starts_with(' ') && !text.ends_with(' ');
  return plain ? text : '"' + absl::StrReplaceAll(text, {{"\"", "\"\""}}) + '"';
}

std::string WeightText(double weight) {
  if (weight >= 100 || weight == std::floor(weight))
    return fmt::format("{:.0f}", weight);
  return fmt::format("{:.3g}", weight);
}

}  // namespace graphkin::cli
