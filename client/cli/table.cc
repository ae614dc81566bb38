#include "client/cli/table.h"

#include <algorithm>
#include <span>
#include <utility>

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

std::string ScoreText(double score) {
  if (score > 0 && score < 0.0001) return fmt::format("{:.0e}", score);
  return fmt::format("{:.4f}", score < 1 ? std::min(score, 0.9999) : score);
}

}  // namespace graphkin::cli
