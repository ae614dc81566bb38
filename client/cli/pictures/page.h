// Reports: HTML pages that load nothing and run nothing.

#ifndef GRAPHKIN_CLIENT_CLI_PICTURES_PAGE_H_
#define GRAPHKIN_CLIENT_CLI_PICTURES_PAGE_H_

#include <string>
#include <string_view>
#include <vector>

namespace graphkin::cli {

// Users' text as markup, which does not pull its neighbors right to left.
std::string Html(std::string_view text);

// A bar that is `share` full, in one of eight colors.
std::string BarHtml(double share, size_t color = 0);

// Headings and cells are markup. A column whose heading starts with '>' is set
// flush right.
class HtmlTable {
 public:
  explicit HtmlTable(std::vector<std::string> headings)
      : headings_(std::move(headings)) {}

  void Add(const std::vector<std::string>& cells);
  std::string Render() const;

 private:
  std::vector<std::string> headings_;
  std::string rows_;
};

// `title` is text; `summary` and `body` are markup.
std::string PageHtml(std::string_view title, std::string_view summary,
                     std::string_view body);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_PICTURES_PAGE_H_
