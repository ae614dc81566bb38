#include <algorithm>
#include <map>
#include <vector>

#include "client/cli/pictures/page.h"
#include "client/cli/pictures/pictures.h"
#include "client/cli/pictures/reports.h"
#include "client/cli/table.h"
#include "core/base/files.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

// Past the first, the matrix turns its headings. Past the second, a list of the
// commonest mistakes takes its place.
constexpr size_t kMaxClassesUpright = 8;
constexpr size_t kMaxClassesInMatrix = 30;

constexpr size_t kListedMistakes = 40;
constexpr size_t kListedFeatures = 15;
constexpr size_t kClassesOfFeature = 4;

struct ClassTally {
  size_t number = 0;
  uint64_t actual = 0;
  uint64_t predicted = 0;
  uint64_t right = 0;
};

using ClassTallies = std::map<std::string, ClassTally>;

ClassTallies TallyClasses(const v1::EvaluateResponse& found) {
  ClassTallies classes;
  for (const auto& cell : found.confusion()) {
    classes[cell.actual()].actual += cell.count();
    classes[cell.predicted()].predicted += cell.count();
    if (cell.actual() == cell.predicted())
      classes[cell.actual()].right = cell.count();
  }
  size_t number = 0;
  for (auto& [name, tally] : classes) tally.number = number++;
  return classes;
}

double ShareOf(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0
                    : static_cast<double>(part) / static_cast<double>(whole);
}

std::string ShareHtml(uint64_t part, uint64_t whole) {
  if (whole == 0) return "–";
  const double share = ShareOf(part, whole);
  return fmt::format("{}{:.1f}%", BarHtml(share), 100 * share);
}

// The shade tells the cell's share of its row, and leaves dark text legible.
std::string CellHtml(uint64_t count, uint64_t row, bool right) {
  if (count == 0) return R"(<td style="background:#f6f8fb">·</td>)";
  return fmt::format(
      R"html(<td style="background:rgba({},{:.2f})">{}</td>)html",
      right ? "59,130,246" : "240,150,30", 0.14 + 0.56 * ShareOf(count, row),
      count);
}

std::string MatrixHtml(const v1::EvaluateResponse& found,
                       const ClassTallies& classes) {
  std::vector counts(classes.size(), std::vector<uint64_t>(classes.size()));
  for (const auto& cell : found.confusion()) {
    counts[classes.at(cell.actual()).number]
          [classes.at(cell.predicted()).number] = cell.count();
  }
  std::string head;
  std::string rows;
  for (const auto& [name, tally] : classes) {
    head += R"(<th scope="col">)" + Html(name) + "</th>";
    rows += R"(<tr><th scope="row" class="right">)" + Html(name) + "</th>";
    for (size_t i = 0; i < classes.size(); ++i)
      rows +=
          CellHtml(counts[tally.number][i], tally.actual, i == tally.number);
    rows += "</tr>\n";
  }
  return fmt::format(
      "<h2>Confusion matrix</h2>\n<p>Rows are actual classes and columns "
      "predicted ones. Blue is right, amber is wrong.</p>\n"
      "<div class=\"scroll\"><table class=\"matrix{}\">\n"
      "<thead><tr><td></td>{}</tr></thead>\n<tbody>\n{}</tbody></table></"
      "div>\n",
      classes.size() > kMaxClassesUpright ? " wide" : "", head, rows);
}

std::string MistakesHtml(const v1::EvaluateResponse& found) {
  std::vector<const v1::EvaluateResponse::Cell*> cells;
  for (const auto& cell : found.confusion()) {
    if (cell.actual() != cell.predicted()) cells.push_back(&cell);
  }
  std::ranges::stable_sort(cells, std::greater(),
                           [](const auto* cell) { return cell->count(); });
  const size_t listed = std::min(cells.size(), kListedMistakes);
  HtmlTable table({"Actual", "Mistaken for", ">Graphs"});
  for (const auto* cell : std::span(cells).first(listed)) {
    table.Add({Html(cell->actual()), Html(cell->predicted()),
               std::to_string(cell->count())});
  }
  return fmt::format(
      "<h2>Confusions</h2>\n<p>There are too many classes for a matrix. These "
      "are the commonest {} of {}.</p>\n{}",
      listed, Counted(cells.size(), "confusion"), table.Render());
}

std::string ClassesHtml(const ClassTallies& classes) {
  HtmlTable table({"Class", ">Graphs", "Recall", "Precision"});
  for (const auto& [name, tally] : classes) {
    table.Add({Html(name), std::to_string(tally.actual),
               ShareHtml(tally.right, tally.actual),
               ShareHtml(tally.right, tally.predicted)});
  }
  return "<h2>By class</h2>\n" + table.Render();
}

// Of each class, the share that has a feature. Of many, those with most graphs.
std::string SupportHtml(const v1::Support& support,
                        const ClassTallies& classes) {
  const auto having = [&](const std::string& name) -> uint64_t {
    const auto found = support.by_class().find(name);
    return found == support.by_class().end() ? 0 : found->second;
  };
  std::vector<std::string> names;
  for (const auto& [name, tally] : classes) {
    if (classes.size() <= kClassesOfFeature || having(name) > 0)
      names.push_back(name);
  }
  const size_t listed = std::min(names.size(), kClassesOfFeature);
  if (listed < classes.size())
    std::ranges::stable_sort(names, std::greater(), having);
  std::string html;
  for (const std::string& name : std::span(names).first(listed)) {
    const ClassTally& tally = classes.at(name);
    html +=
        fmt::format(R"(<div class="line">{}{}: {} of {}</div>)",
                    BarHtml(ShareOf(having(name), tally.actual), tally.number),
                    Html(name), having(name), tally.actual);
  }
  if (listed == names.size()) return html;
  return html + fmt::format(R"(<div class="line">and {} more</div>)",
                            names.size() - listed);
}

// The evaluation's own features and weights where it has any, and else
// fragments and their gain.
v1::Similarity TellingSimilarity(v1::Similarity used) {
  if (used.measure() != v1::MEASURE_PROPERTIES) {
    used.set_measure(v1::MEASURE_FRAGMENTS);
    used.clear_relation();
  }
  if (used.weights() == v1::WEIGHTS_NONE) used.set_weights(v1::WEIGHTS_GAIN);
  return used;
}

absl::StatusOr<std::string> FeaturesHtml(Session& session,
                                         const v1::EvaluateRequest& evaluation,
                                         const v1::Similarity& used,
                                         const ClassTallies& classes) {
  v1::ListPropertiesRequest list;
  list.set_dataset(evaluation.dataset());
  *list.mutable_similarity() = TellingSimilarity(used);
  list.set_page_size(kListedFeatures);
  session.console().SetProgress("Weighing features");
  GK_ASSIGN_OR_RETURN(const auto page,
                      session.Ask(&Client::ListProperties, list));
  v1::DrawRequest request = DrawRequestLike(list, session.options());
  request.set_compact(true);
  auto& graphs = *request.mutable_graphs();
  for (const v1::ListedProperty& feature : page.properties()) {
    if (feature.has_graph())
      *graphs.add_graphs()->mutable_graph() = feature.graph();
  }
  Pictures pictures;
  GK_RETURN_IF_ERROR(AskPictures(session, request, {}, pictures));
  auto picture = pictures.begin();
  HtmlTable table({">Weight", "Feature", "Graphs that have it"});
  for (const v1::ListedProperty& feature : page.properties()) {
    const std::string copies =
        feature.copies() > 1 ? fmt::format("{} or more of ", feature.copies())
                             : "";
    table.Add({WeightText(feature.weight()),
               feature.has_graph() ? (picture++)->content()
                                   : copies + R"(<code class="wrap">)" +
                                         Html(feature.text()) + "</code>",
               SupportHtml(feature.support(), classes)});
  }
  return fmt::format(
      "<h2>Weightiest features{}</h2>\n<p>The first {} of {} {}, over the "
      "whole "
      "dataset.{}</p>\n{}",
      Caveat(page.exact()), page.properties_size(), page.total_size(),
      SimilarityHtml(list.similarity()),
      used.weights() == v1::WEIGHTS_NONE && !evaluation.tune()
          ? " The evaluation did not use these weights."
          : "",
      table.Render());
}

std::string VotingText(const v1::EvaluateRequest& request) {
  if (request.tune()) return ", with the weights and k tuned in each fold";
  return request.k() > 0 ? fmt::format(", with k = {}", request.k()) : "";
}

}  // namespace

absl::Status WriteEvaluationReport(Session& session,
                                   const v1::EvaluateRequest& request,
                                   const v1::EvaluateResponse& found) {
  GK_ASSIGN_OR_RETURN(
      v1::Similarity used,
      WithDefaults(session, request.dataset(), request.similarity()));
  if (request.tune()) used.set_weights(v1::WEIGHTS_NONE);
  const ClassTallies classes = TallyClasses(found);
  GK_ASSIGN_OR_RETURN(const std::string features,
                      FeaturesHtml(session, request, used, classes));
  const std::string summary = fmt::format(
      "<strong>Accuracy {:.1f}%</strong>{}: {} of {} right, held out in {}. "
      "Scored by {}{}.",
      100 * found.accuracy(), Caveat(found.exact()), found.correct_count(),
      Counted(found.graph_count(), "graph"),
      Counted(found.fold_count(), "fold"), SimilarityHtml(used),
      VotingText(request));
  const std::string confusions = classes.size() <= kMaxClassesInMatrix
                                     ? MatrixHtml(found, classes)
                                     : MistakesHtml(found);
  return WriteWholeFile(session.options().report,
                        PageHtml("Evaluation of " + request.dataset(), summary,
                                 confusions + features + ClassesHtml(classes)));
}

}  // namespace graphkin::cli
