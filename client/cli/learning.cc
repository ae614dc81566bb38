// classify, evaluate and tune.

#include <map>
#include <set>
#include <string>
#include <vector>

#include "client/cli/hits.h"
#include "client/cli/pictures/reports.h"
#include "client/cli/resources.h"
#include "core/base/text.h"

namespace graphkin::cli {
namespace {

// Beyond this, a list of the mistakes reads better than a square.
constexpr size_t kMaxClassesInSquare = 10;

std::string Percent(double share) {
  return fmt::format("{:.1f}%", 100 * share);
}

Json CandidateJson(const v1::Candidate& candidate) {
  return {{"measure", WordFor(candidate.choice().measure())},
          {"weights", WordFor(candidate.choice().weights())},
          {"k", candidate.choice().k()},
          {"accuracy", candidate.accuracy()}};
}

absl::Status CheckTuning(const Session& session, bool tunes) {
  const Options& options = session.options();
  if (tunes && (options.k > 0 || !options.weights.empty())) {
    return UsageError("tuning picks the weights and k, so give neither");
  }
  if (!options.keep) return absl::OkStatus();
  return tunes ? session.RequireServer() : UsageError("--keep needs --tune");
}

// Tunes on `dataset`, a registered name, and keeps the choice if asked to.
absl::StatusOr<v1::TuneResponse> TuneOn(Session& session,
                                        const std::string& dataset) {
  const Options& options = session.options();
  v1::TuneRequest request;
  request.set_dataset(dataset);
  GK_ASSIGN_OR_RETURN(*request.mutable_ontology(), session.Ontology());
  *request.mutable_similarity() = SimilarityOf(options);
  request.set_group_by(options.group_by);
  session.console().SetProgress("Tuning");
  GK_ASSIGN_OR_RETURN(auto tuned, session.Ask(&Client::Tune, request));
  session.NoteExactness(tuned.exact());
  if (options.keep) {
    v1::SetDatasetDefaultsRequest keep;
    keep.set_dataset(dataset);
    *keep.mutable_defaults() = tuned.best().choice();
    GK_RETURN_IF_ERROR(
        session.client().SetDatasetDefaults(keep, session.call()).status());
  }
  return tuned;
}

std::string PickText(const v1::TuneResponse& tuned, bool kept) {
  return fmt::format(
      "{} {}, right for {} of {} held out", kept ? "picked and kept" : "picked",
      FlagsFor(tuned.best().choice()), Percent(tuned.best().accuracy()),
      Counted(tuned.graph_count(), "graph"));
}

absl::Status Tune(Session& session) {
  GK_RETURN_IF_ERROR(CheckTuning(session, true));
  GK_ASSIGN_OR_RETURN(const std::string dataset,
                      session.Dataset(session.argument(0)));
  GK_ASSIGN_OR_RETURN(const auto tuned, TuneOn(session, dataset));
  Json json = CandidateJson(tuned.best());
  json["candidates"] = Array(tuned.candidates(), CandidateJson);
  json["exact"] = tuned.exact();
  Table table({"weights", ">k", ">accuracy"});
  for (const v1::Candidate& candidate : tuned.candidates()) {
    table.Add({WordFor(candidate.choice().weights()),
               std::to_string(candidate.choice().k()),
               Percent(candidate.accuracy())});
  }
  return Report(session, json,
                fmt::format("{}\nTuning {}.", table.Render(),
                            PickText(tuned, session.options().keep)));
}

Json ClassifyJson(const v1::ClassifyResult& result) {
  return {{"id", result.id()},
          {"class", OrNull(result.class_name())},
          {"neighbors", Array(result.neighbors(), HitJson)},
          {"exact", result.exact()}};
}

std::string ClassifyText(const v1::ClassifyResult& result) {
  const std::string query = Printable(result.id());
  if (result.neighbors().empty())
    return fmt::format("No graph could vote on {}.\n", query);
  return fmt::format("{} is classed as {}, by the vote of:\n{}", query,
                     Printable(result.class_name()),
                     HitsText(result.neighbors()));
}

absl::Status Classify(Session& session) {
  GK_RETURN_IF_ERROR(CheckTuning(session, session.options().tune));
  if (!session.options().tune && !session.options().group_by.empty()) {
    return UsageError("--group-by needs --tune");
  }
  GK_ASSIGN_OR_RETURN(const Operands queries, ReadQueries(session));
  GK_ASSIGN_OR_RETURN(auto request,
                      NeighborRequest<v1::ClassifyRequest>(session));
  if (session.options().tune) {
    GK_ASSIGN_OR_RETURN(const auto tuned, TuneOn(session, request.dataset()));
    session.console().Note("tuning " + PickText(tuned, session.options().keep));
    request.mutable_similarity()->set_weights(tuned.best().choice().weights());
    request.set_k(tuned.best().choice().k());
  }
  return AskEach(session, &Client::Classify, request,
                 {{queries, *request.mutable_queries()}},
                 Paragraphs(session, ClassifyJson, ClassifyText));
}

// By actual class, and then by predicted class.
using Confusion = std::map<std::string, std::map<std::string, uint64_t>>;

std::string ConfusionText(Confusion confusion) {
  std::set<std::string> classes;
  Table mistakes({"actual", "mistaken for", ">graphs"});
  for (const auto& [actual, row] : confusion) {
    classes.insert(actual);
    for (const auto& [predicted, count] : row) {
      if (predicted != actual)
        mistakes.Add({actual, predicted, std::to_string(count)});
    }
  }
  if (classes.size() > kMaxClassesInSquare)
    return mistakes.empty() ? "" : mistakes.Render();
  std::vector<std::string> headings = {"actual \\ predicted"};
  for (const std::string& name : classes) headings.push_back(">" + name);
  Table square(headings);
  for (const std::string& actual : classes) {
    std::vector<std::string> cells = {actual};
    for (const std::string& predicted : classes)
      cells.push_back(std::to_string(confusion[actual][predicted]));
    square.Add(cells);
  }
  return square.Render();
}

absl::Status Evaluate(Session& session) {
  const Options& options = session.options();
  GK_RETURN_IF_ERROR(CheckTuning(session, options.tune));
  GK_RETURN_IF_ERROR(CheckReportFlag(options));
  v1::EvaluateRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, session.argument(0)));
  *request.mutable_similarity() = SimilarityOf(options);
  request.set_k(options.k);
  request.set_folds(options.folds);
  request.set_group_by(options.group_by);
  request.set_tune(options.tune);
  session.console().SetProgress("Evaluating");
  GK_ASSIGN_OR_RETURN(const auto found,
                      session.Ask(&Client::Evaluate, request));
  session.NoteExactness(found.exact());
  Confusion confusion;
  for (const auto& cell : found.confusion())
    confusion[cell.actual()][cell.predicted()] = cell.count();
  std::map<std::string, size_t> picks;
  for (const v1::Candidate& pick : found.tuned())
    ++picks[FlagsFor(pick.choice())];
  std::string text = ConfusionText(confusion);
  for (const auto& [flags, count] : picks) {
    text += fmt::format("\nTuning picked {} in {} of {}.", flags, count,
                        Counted(found.tuned_size(), "run"));
  }
  text += fmt::format("\nAccuracy {}: {} of {} right, held out in {}.",
                      Percent(found.accuracy()), found.correct_count(),
                      Counted(found.graph_count(), "graph"),
                      Counted(found.fold_count(), "fold"));
  GK_RETURN_IF_ERROR(Report(session,
                            {{"accuracy", found.accuracy()},
                             {"correct", found.correct_count()},
                             {"graphs", found.graph_count()},
                             {"folds", found.fold_count()},
                             {"confusion", confusion},
                             {"tuned", Array(found.tuned(), CandidateJson)},
                             {"exact", found.exact()}},
                            text));
  if (options.report.empty()) return absl::OkStatus();
  return WriteEvaluationReport(session, request, found);
}

}  // namespace

Commands LearningCommands() {
  using enum Flag;
  return {
      {"classify",
       "DATASET (QUERIES | --id ID)",
       1,
       2,
       "Give each query the class of its nearest graphs",
       "graphkin classify cases.jsonl query.json --ontology terms.tsv --tune",
       {kOntology, kId, kVoters, kMeasure, kTune, kKeep, kGroupBy, kExplain,
        kMinScore, kFilter, kRelation, kReading},
       Classify},
      {"evaluate",
       "DATASET",
       1,
       1,
       "Cross-validate classify on a dataset",
       "graphkin evaluate cases.jsonl --weights gain -k 3 --folds 5",
       {kOntology, kVoters, kMeasure, kTune, kFolds, kGroupBy, kReport,
        kRelation, kReading},
       Evaluate},
      {"tune",
       "DATASET",
       1,
       1,
       "Pick the weights and k that classify a dataset best",
       "graphkin --server 127.0.0.1:7470 tune cases --keep",
       {kOntology, kMeasure, kKeep, kGroupBy, kRelation, kReading},
       Tune},
  };
}

}  // namespace graphkin::cli
