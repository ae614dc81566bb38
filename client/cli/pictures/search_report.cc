#include <algorithm>

#include "client/cli/explanations.h"
#include "client/cli/hits.h"
#include "client/cli/pictures/page.h"
#include "client/cli/pictures/pictures.h"
#include "client/cli/pictures/reports.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/drawing/typography.h"

namespace graphkin::cli {
namespace {

// More would make a page that browsers labor over.
constexpr size_t kMaxPicturesInReport = 200;

// Of the query beside each of its first `count` hits.
absl::StatusOr<Pictures> DrawHits(Session& session,
                                  const v1::SearchRequest& search,
                                  const Operands& query,
                                  const v1::SearchResult& result, int count) {
  Pictures pictures;
  if (count == 0) return pictures;
  v1::DrawRequest request = DrawRequestLike(search, session.options());
  v1::DrawRequest::Comparisons& pairs = *request.mutable_comparisons();
  *pairs.mutable_similarity() = search.similarity();
  Operands hits;
  for (int i = 0; i < count; ++i) hits.emplace_back(result.hits(i).id());
  GK_RETURN_IF_ERROR(AskPictures(
      session, request,
      {{query, *pairs.mutable_first()}, {hits, *pairs.mutable_second()}},
      pictures));
  return pictures;
}

std::string FigureHtml(const std::string& anchor, size_t rank,
                       const v1::Hit& hit, const v1::Picture& picture) {
  std::string why;
  if (hit.has_explanation()) {
    why = fmt::format("<pre>{}</pre>", drawing::EscapeMarkup(ExplanationText(
                                           hit.explanation(), "query", "hit")));
  }
  return fmt::format(
      "<figure id=\"{}\"><figcaption>{}. {}</figcaption>\n{}{}</figure>\n",
      anchor, rank, Html(hit.id()), picture.content(), why);
}

// `number` tells the query from the others.
std::string QueryHtml(size_t number, const v1::SearchResult& result,
                      const Pictures& pictures) {
  const std::string heading = fmt::format(
      "<h2>Most like {}{}</h2>\n", Html(result.id()), Caveat(result.exact()));
  if (result.hits().empty()) return heading + "<p>No hits.</p>\n";
  const bool classed = std::ranges::any_of(
      result.hits(),
      [](const v1::Hit& hit) { return !hit.class_name().empty(); });
  HtmlTable table({">Rank", "Graph", classed ? "Class" : "", "Score"});
  std::string figures;
  size_t rank = 0;
  for (const v1::Hit& hit : result.hits()) {
    std::string name = Html(hit.id());
    if (++rank <= pictures.size()) {
      const std::string anchor = fmt::format("hit-{}-{}", number, rank);
      name = fmt::format(R"(<a href="#{}">{}</a>)", anchor, name);
      figures += FigureHtml(anchor, rank, hit, pictures[rank - 1]);
    }
    table.Add({std::to_string(rank), name, Html(hit.class_name()),
               fmt::format("{}{} {}", BarHtml(hit.score()),
                           ScoreText(hit.score()), InexactText(hit))});
  }
  return heading + table.Render() + figures;
}

}  // namespace

absl::Status WriteSearchReport(Session& session,
                               const v1::SearchRequest& request,
                               const Operands& queries,
                               std::span<const v1::SearchResult> results) {
  GK_ASSIGN_OR_RETURN(
      const v1::Similarity similarity,
      WithDefaults(session, request.dataset(), request.similarity()));
  std::string body;
  size_t hits = 0;
  size_t drawn = 0;
  for (size_t i = 0; i < results.size(); ++i) {
    // What room is left goes evenly to the queries that are left.
    const size_t left = results.size() - i;
    const size_t share = (kMaxPicturesInReport - drawn + left - 1) / left;
    GK_ASSIGN_OR_RETURN(
        const Pictures pictures,
        DrawHits(session, request, {queries[i]}, results[i],
                 std::min(static_cast<int>(share), results[i].hits_size())));
    body += QueryHtml(i + 1, results[i], pictures);
    hits += results[i].hits_size();
    drawn += pictures.size();
  }
  std::string summary = fmt::format(
      "{} for {}, scored by {}. Each picture has the query on the left.",
      Counted(hits, "hit"), Counted(results.size(), "query", "queries"),
      SimilarityHtml(similarity));
  if (drawn < hits)
    summary += fmt::format(" Only {} of the hits are drawn.", drawn);
  return WriteWholeFile(
      session.options().report,
      PageHtml("Search in " + request.dataset(), summary, body));
}

}  // namespace graphkin::cli
