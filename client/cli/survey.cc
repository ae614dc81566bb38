// matrix and properties.

#include <string>
#include <vector>

#include "client/cli/graph_text.h"
#include "client/cli/queries.h"
#include "client/cli/table.h"

namespace graphkin::cli {
namespace {

// A spreadsheet would run a cell that starts like a formula.
std::string IdCell(const std::string& id) {
  return TsvCell(id.find_first_of("=+-@") == 0 ? "'" + id : id);
}

class MatrixPrinter {
 public:
  explicit MatrixPrinter(Session& session) : session_(session) {}

  void Take(const v1::StreamMatrixResponse& response) {
    const bool json = session_.options().json;
    session_.ShowWarnings(response);
    if (ids_.empty() && !json)
      session_.console().Print("first\tsecond\tscore\tupper_bound\texact\n");
    for (const std::string& id : response.ids())
      ids_.push_back(json ? Json(id).dump() : IdCell(id));
    for (const auto& row : response.rows()) {
      session_.NoteExactness(row.upper_bounds().empty());
      session_.console().Print(Lines(ids_[rows_++], row, json));
    }
    session_.console().SetProgress(
        fmt::format("Scoring: {} of {} rows done", rows_, ids_.size()));
  }

 private:
  std::string Lines(const std::string& id,
                    const v1::StreamMatrixResponse::Row& row, bool json) const {
    const auto form =
        fmt::runtime(json ? "{{\"first\":{},\"second\":{},\"score\":{},\"upper_"
                            "bound\":{},\"exact\":{}}}\n"
                          : "{}\t{}\t{}\t{}\t{}\n");
    std::string lines;
    for (int column = 0; column < row.scores_size(); ++column) {
      const double score = row.scores(column);
      const auto bound = row.upper_bounds().find(column);
      const bool exact = bound == row.upper_bounds().end();
      lines += fmt::format(form, id, ids_[column], score,
                           exact ? score : bound->second, exact);
    }
    return lines;
  }

  Session& session_;
  std::vector<std::string> ids_;  // Ready to print.
  size_t rows_ = 0;
};

absl::Status Matrix(Session& session) {
  v1::StreamMatrixRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, session.argument(0)));
  *request.mutable_similarity() = SimilarityOf(session.options());
  *request.mutable_filter() = FilterOf(session.options());
  MatrixPrinter printer(session);
  const auto take = [&](const v1::StreamMatrixResponse& response) {
    printer.Take(response);
    return absl::OkStatus();
  };
  return session.client().StreamMatrix(request, take, session.call());
}

Json ListedJson(const v1::ListedProperty& property) {
  Json json = {{"text", property.text()},
               {"copies", property.copies()},
               {"weight", property.weight()}};
  AddSupport(property.support(), json);
  json["undecided_count"] = property.undecided_count();
  if (property.has_graph()) json["graph"] = GraphJson(property.graph());
  return json;
}

absl::Status Properties(Session& session) {
  const Options& options = session.options();
  v1::ListPropertiesRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, session.argument(0)));
  *request.mutable_similarity() = SimilarityOf(options);
  request.set_page_size(options.page_size);
  request.set_page_token(options.page_token);
  session.console().SetProgress("Listing");
  GK_ASSIGN_OR_RETURN(const auto page,
                      session.Ask(&Client::ListProperties, request));
  session.NoteExactness(page.exact());
  Table table({">weight", ">graphs", "by class", "property"});
  for (const v1::ListedProperty& property : page.properties()) {
    if (options.json) {
      session.console().Print(Line(ListedJson(property)));
      continue;
    }
    table.Add({WeightText(property.weight()),
               std::to_string(property.support().count()),
               ClassesText(property.support()),
               property.copies() > 1
                   ? fmt::format("{} or more of {}", property.copies(),
                                 property.text())
                   : property.text()});
  }
  if (!table.empty()) session.console().Print(table.Render());
  if (!page.next_page_token().empty()) {
    session.console().Note(fmt::format(
        "there are {} in all; for the next page, add --page-token {}",
        page.total_size(), page.next_page_token()));
  }
  return absl::OkStatus();
}

}  // namespace

Commands SurveyCommands() {
  using enum Flag;
  return {
      {"matrix",
       "DATASET",
       1,
       1,
       "Score all pairs of a dataset, as TSV or JSON Lines",
       "graphkin matrix cases.jsonl --weights rarity > scores.tsv",
       {kOntology, kMeasure, kFilter, kRelation, kReading},
       Matrix},
      {"properties",
       "DATASET",
       1,
       1,
       "List a dataset's properties or fragments by weight",
       "graphkin properties cases.jsonl --weights gain --page-size 10",
       {kOntology, kMeasure, kPage, kRelation, kReading},
       Properties},
  };
}

}  // namespace graphkin::cli
