// search and compare.

#include <string>
#include <vector>

#include "client/cli/explanations.h"
#include "client/cli/hits.h"
#include "client/cli/pictures/pictures.h"
#include "client/cli/pictures/reports.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

Json SearchJson(const v1::SearchResult& result) {
  return {{"id", result.id()},
          {"hits", Array(result.hits(), HitJson)},
          {"exact", result.exact()}};
}

std::string SearchText(const v1::SearchResult& result) {
  const std::string query = Printable(result.id());
  if (result.hits().empty()) return fmt::format("No hits for {}.\n", query);
  return fmt::format("Most like {}{}:\n{}", query, Caveat(result.exact()),
                     HitsText(result.hits()));
}

absl::Status Search(Session& session) {
  const bool reports = !session.options().report.empty();
  GK_RETURN_IF_ERROR(CheckReportFlag(session.options()));
  GK_ASSIGN_OR_RETURN(const Operands queries, ReadQueries(session));
  GK_ASSIGN_OR_RETURN(auto request,
                      NeighborRequest<v1::SearchRequest>(session));
  auto print = Paragraphs(session, SearchJson, SearchText);
  std::vector<v1::SearchResult> results;
  GK_RETURN_IF_ERROR(AskEach(session, &Client::Search, request,
                             {{queries, *request.mutable_queries()}},
                             [&](const v1::SearchResult& result) {
                               print(result);
                               if (reports) results.push_back(result);
                             }));
  if (!reports) return absl::OkStatus();
  return WriteSearchReport(session, request, queries, results);
}

Json CompareJson(const v1::CompareResult& result) {
  Json json = {{"first", result.first_id()},
               {"second", result.second_id()},
               {"score", result.score()},
               {"upper_bound", result.upper_bound()},
               {"exact", result.exact()}};
  if (result.has_shared()) json["shared"] = result.shared();
  if (result.has_alignment()) {
    json["precision"] = result.alignment().precision();
    json["recall"] = result.alignment().recall();
  }
  if (result.has_explanation())
    json["explanation"] = ExplanationJson(result.explanation());
  return json;
}

// The mean score and, of alignments, the figures of all pairs pooled, as Smatch
// reports them for a corpus.
class Averages {
 public:
  void Add(const v1::CompareResult& result) {
    ++pairs_;
    scores_ += result.score();
    exact_ &= result.exact();
    aligned_ = result.has_alignment();
    shared_ += result.shared();
    first_ += result.alignment().first_total();
    second_ += result.alignment().second_total();
  }

  size_t pairs() const { return pairs_; }

  Json ToJson() const {
    Json json = {{"pairs", pairs_},
                 {"mean_score", pairs_ == 0 ? Json() : Json(Mean())},
                 {"exact", exact_}};
    if (!aligned_) return json;
    json["precision"] = Share(shared_, first_);
    json["recall"] = Share(shared_, second_);
    json["f_score"] = Share(2 * shared_, first_ + second_);
    return json;
  }

  std::string ToText() const {
    if (pairs_ == 0) return "There are no pairs.\n";
    std::string text =
        fmt::format("Mean score of {}: {}{}.\n", Counted(pairs_, "pair"),
                    exact_ ? "" : "at least ", ScoreText(Mean()));
    if (!aligned_) return text;
    return text + fmt::format("Pooled: precision {}, recall {}, F-score {}.\n",
                              ScoreText(Share(shared_, first_)),
                              ScoreText(Share(shared_, second_)),
                              ScoreText(Share(2 * shared_, first_ + second_)));
  }

 private:
  static double Share(uint64_t part, uint64_t whole) {
    return whole == 0 ? 1
                      : static_cast<double>(part) / static_cast<double>(whole);
  }

  double Mean() const { return scores_ / static_cast<double>(pairs_); }

  size_t pairs_ = 0;
  double scores_ = 0;
  bool exact_ = true;
  bool aligned_ = false;
  uint64_t shared_ = 0;
  uint64_t first_ = 0;
  uint64_t second_ = 0;
};

class ComparePrinter {
 public:
  explicit ComparePrinter(Session& session) : session_(session) {}

  void Take(const v1::CompareResult& result) {
    session_.NoteExactness(result.exact());
    averages_.Add(result);
    if (session_.options().average) return;
    if (session_.options().json) {
      session_.console().Print(Line(CompareJson(result)));
      return;
    }
    const std::string score = ScoreText(result.score());
    const auto part = [&](double share) {
      return result.has_alignment() ? ScoreText(share) : "";
    };
    table_.Add({result.first_id(), result.second_id(), score,
                result.has_shared() ? std::to_string(result.shared()) : "",
                part(result.alignment().precision()),
                part(result.alignment().recall()), InexactText(result)});
    if (!result.has_explanation()) return;
    reasons_ += fmt::format(
        "\nWhy {} and {} score {}:\n{}", Printable(result.first_id()),
        Printable(result.second_id()), score,
        ExplanationText(result.explanation(), "first", "second"));
  }

  void Finish() {
    Console& console = session_.console();
    if (session_.options().average) {
      console.Print(session_.options().json ? Line(averages_.ToJson())
                                            : averages_.ToText());
    } else if (!table_.empty()) {
      console.Print(table_.Render() +
                    (averages_.pairs() > 1 ? averages_.ToText() : "") +
                    reasons_);
    }
  }

 private:
  Session& session_;
  Table table_{
      {"first", "second", ">score", ">shared", ">precision", ">recall", ""}};
  std::string reasons_;
  Averages averages_;
};

absl::Status Compare(Session& session) {
  const Options& options = session.options();
  if (options.dataset.empty() && !options.weights.empty() &&
      options.weights != "none") {
    return UsageError("--weights needs --dataset, to weigh features against");
  }
  if (options.average && options.explain)
    return UsageError("--average prints no pairs to --explain");
  GK_ASSIGN_OR_RETURN(const auto file, PictureFile::ForDrawFlag(options));
  GK_ASSIGN_OR_RETURN(const auto sides, ReadPairs(session));
  v1::CompareRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, options.dataset));
  *request.mutable_similarity() = SimilarityOf(options);
  request.set_explain(options.explain);
  request.set_explain_limit(options.explain_limit);
  ComparePrinter printer(session);
  GK_RETURN_IF_ERROR(
      AskEach(session, &Client::Compare, request,
              {{sides[0], *request.mutable_first()},
               {sides[1], *request.mutable_second()}},
              [&](const auto& result) { printer.Take(result); }));
  printer.Finish();
  return file ? DrawComparisons(session, request, sides, *file)
              : absl::OkStatus();
}

}  // namespace

Commands SimilarityCommands() {
  using enum Flag;
  return {
      {"search",
       "DATASET (QUERIES | --id ID)",
       1,
       2,
       "Find the graphs most like each query",
       "graphkin search cases.jsonl query.json --ontology terms.tsv -k 5 "
       "--explain",
       {kOntology, kId, kK, kMinScore, kMeasure, kExplain, kReport, kFilter,
        kRelation, kReading},
       Search},
      {"compare",
       "A B",
       0,
       2,
       "Score how alike graphs are, pair by pair",
       "graphkin compare a.json b.json --measure anti-unification --explain",
       {kOntology, kMeasure, kDataset, kId, kExplain, kDraw, kAverage,
        kRelation, kReading},
       Compare},
  };
}

}  // namespace graphkin::cli
