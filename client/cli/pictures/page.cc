#include "client/cli/pictures/page.h"

#include "core/drawing/typography.h"
#include "fmt/core.h"

namespace graphkin::cli {
namespace {

constexpr size_t kBarColors = 8;

constexpr std::string_view kPageStyle = R"css(
* { box-sizing: border-box; print-color-adjust: exact; }
body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #0f172a;
  background: #fff; max-width: 76rem; margin: 0 auto; padding: 2rem 1.25rem; }
h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 .4rem; }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .6rem; padding-top: 1rem;
  border-top: 1px solid #dde3ea; break-after: avoid; }
h1, h2, p, figcaption, .wrap { overflow-wrap: anywhere; }
p { margin: .4rem 0; color: #475569; max-width: 50rem; }
strong { color: #0f172a; }
a { color: #1d56d8; }
bdi { white-space: pre-wrap; }
pre, code { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre { white-space: pre-wrap; margin: 0; padding: .75rem 1rem;
  border-top: 1px solid #dde3ea; }
.scroll { overflow-x: auto; margin: .8rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; padding: .3rem .7rem; border-bottom: 1px solid #e8edf2; }
th { color: #475569; font-size: .85rem; font-weight: 600; }
tr, figure { break-inside: avoid; }
.right { text-align: right; }
.bar { display: inline-block; width: 7rem; height: .55rem; border-radius: .3rem;
  background: #e8edf2; overflow: hidden; margin-right: .4rem; }
.bar span { display: block; height: 100%; }
.c0 { background: #1d56d8; } .c1 { background: #e08a1e; }
.c2 { background: #0f8b74; } .c3 { background: #b4479b; }
.c4 { background: #56b4e9; } .c5 { background: #b3401a; }
.c6 { background: #6d5bd0; } .c7 { background: #64748b; }
.line { white-space: nowrap; font-size: .85rem; }
.matrix td { text-align: center; min-width: 3.2rem; border: 2px solid #fff; }
.matrix th { border: 0; }
.matrix thead th { text-align: center; vertical-align: bottom; }
.matrix.wide td { min-width: 1.9rem; padding: .2rem; font-size: .8rem; }
.matrix.wide thead th { padding: .3rem 0; }
.matrix.wide thead bdi { writing-mode: vertical-rl; transform: rotate(180deg); }
figure { margin: 1.2rem 0; border: 1px solid #dde3ea; border-radius: .5rem;
  overflow: hidden; }
figcaption { background: #f6f8fb; padding: .45rem 1rem; font-weight: 600;
  border-bottom: 1px solid #dde3ea; }
svg { display: block; max-width: 100%; height: auto; }
figure svg { margin: 0 auto; }
td svg { max-height: 15rem; width: auto; }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  a { color: inherit; text-decoration: none; }
  .scroll { overflow: visible; }
  figure svg { max-height: 21cm; }
}
)css";

bool IsFlushRight(const std::string& heading) {
  return heading.starts_with('>');
}

}  // namespace

std::string Html(std::string_view text) {
  return "<bdi>" + drawing::EscapeMarkup(drawing::Visible(text)) + "</bdi>";
}

std::string BarHtml(double share, size_t color) {
  return fmt::format(
      R"(<span class="bar"><span class="c{}" style="width:{:.1f}%"></span></span>)",
      color % kBarColors, 100 * share);
}

void HtmlTable::Add(const std::vector<std::string>& cells) {
  rows_ += "<tr>";
  for (size_t i = 0; i < cells.size(); ++i) {
    rows_ += fmt::format("<td{}>{}</td>",
                         IsFlushRight(headings_[i]) ? R"( class="right")" : "",
                         cells[i]);
  }
  rows_ += "</tr>\n";
}

std::string HtmlTable::Render() const {
  std::string head;
  for (const std::string& heading : headings_) {
    head += IsFlushRight(heading)
                ? R"(<th class="right">)" + heading.substr(1) + "</th>"
                : "<th>" + heading + "</th>";
  }
  return fmt::format(
      "<div class=\"scroll\"><table>\n<thead><tr>{}</tr></thead>\n"
      "<tbody>\n{}</tbody></table></div>\n",
      head, rows_);
}

std::string PageHtml(std::string_view title, std::string_view summary,
                     std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
<p>{2}</p>
{3}</body>
</html>
)",
                     drawing::EscapeMarkup(drawing::Phrase(title)), kPageStyle,
                     summary, body);
}

}  // namespace graphkin::cli
