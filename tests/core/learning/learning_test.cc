#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/base/thread_pool.h"
#include "core/learning/classifier.h"
#include "core/learning/evaluation.h"
#include "core/learning/folds.h"
#include "core/learning/left_out_fragments.h"
#include "gtest/gtest.h"
#include "tests/support/random_corpus.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using Predictions = std::map<std::string, std::string>;  // By id.

Predictions PredictionsOf(const Evaluation& evaluation) {
  Predictions found;
  for (const auto& [graph, class_name] : evaluation.predictions) {
    found.emplace(graph->id(), class_name);
  }
  return found;
}

std::vector<std::pair<std::string, double>> Listed(const SearchResult& result) {
  std::vector<std::pair<std::string, double>> listed;
  listed.reserve(result.hits.size());
  for (const auto& [graph, score] : result.hits) {
    listed.emplace_back(graph->id(), score.value);
  }
  return listed;
}

// Built from nothing, so that it cannot know of the fold.
std::shared_ptr<const Corpus> Rebuilt(const Corpus& corpus, const Fold& fold) {
  std::vector<GraphRecord> rest;
  for (const GraphRecord* graph : corpus.Graphs()) {
    if (std::ranges::count(fold, graph) == 0) rest.push_back(*graph);
  }
  return CorpusOf(rest, corpus.labels().ontology());
}

Predictions PredictByRebuilding(const Corpus& corpus,
                                const EvaluationOptions& options) {
  std::vector<Fold> folds = Groups(corpus, options.group_by).value();
  if (options.folds != 0) folds = Deal(folds, options.folds);
  Predictions predictions;
  for (const Fold& fold : folds) {
    const auto training = Rebuilt(corpus, fold);
    MeasureOptions measure = options.measure;
    size_t k = options.k;
    if (options.tune) {
      const Tuning tuning =
          Tune(*training, measure, options.group_by, {}).value();
      measure.weighting = tuning.best.weighting;
      k = tuning.best.k;
    }
    const auto classifier = Classifier::Create(*training, measure, {}, {});
    for (const GraphRecord* graph : fold) {
      if (graph->class_name().empty()) continue;
      predictions.emplace(graph->id(),
                          classifier->Classify(*graph, {k}, {})->class_name);
    }
  }
  return predictions;
}

class LearningTest : public testing::Test {
 protected:
  GraphRecord Record(std::string id, std::string class_name,
                     std::string_view text) {
    return ToRecord(ParseGraph(text, table), table,
                    {std::move(id), std::move(class_name)});
  }

  LabelTable table;
  Random random{1};
  ThreadPool pool{3, 1};
  Context context{&pool};
};

TEST_F(LearningTest, ATieGoesToTheNearestClassAndTheClasslessDoNotVote) {
  const auto corpus =
      CorpusOf({Record("0", "", "a b c d"), Record("1", "z", "a b c"),
                Record("2", "y", "a b"), Record("3", "y", "a")});
  const auto classifier = Classifier::Create(*corpus, {}, {}, context);
  const GraphRecord query = Record("q", "", "a b c d");
  EXPECT_EQ(classifier->Classify(query, {2}, context)->class_name, "z");
  EXPECT_EQ(classifier->Classify(query, {3}, context)->class_name, "y");
  EXPECT_EQ(classifier->Classify(query, {9}, context)->neighbors.hits.size(),
            3);
  EXPECT_EQ(classifier->Classify(query, {3, 0.99}, context)->class_name, "");
}

TEST_F(LearningTest, SaysWhatIsMissing) {
  constexpr auto kPrecondition = absl::StatusCode::kFailedPrecondition;
  const auto classless = CorpusOf({Record("0", "", "a")});
  EXPECT_TRUE(Fails(Classifier::Create(*classless, {}, {}, context),
                    kPrecondition, "have a class"));
  EXPECT_TRUE(Fails(Evaluate(*classless, {}, context), kPrecondition, "two"));
  const auto two = CorpusOf({Record("0", "x", "a"), Record("1", "y", "b")});
  EXPECT_EQ(Evaluate(*two, {{.weighting = Weighting::kGain}}, context)->correct,
            0);
  EXPECT_TRUE(IsInvalid(Evaluate(*two, {.k = 0}, context), "k must"));
  EXPECT_TRUE(IsInvalid(Evaluate(*two, {.folds = 1}, context), "at least 2"));
  EXPECT_TRUE(IsInvalid(Evaluate(*two, {.folds = 3}, context), "too many"));
  EXPECT_TRUE(IsInvalid(Evaluate(*two, {.group_by = "lab"}, context), "lab"));
  EXPECT_TRUE(Fails(Evaluate(*two, {.tune = true}, context), kPrecondition,
                    "inside a fold"));
}

TEST_F(LearningTest, LeavingOutEqualsWeighingAnew) {
  std::vector<GraphRecord> records = RandomRecords(random, 40);
  records.push_back(Record("alone", "rare", "dog unicorn; 0>1:eats"));
  const auto corpus = PatchworkOf(random, records, Animals());
  const Fold graphs = Deal(Groups(*corpus, "").value(), 1)[0];
  for (const Weighting weighting :
       {Weighting::kGain, Weighting::kGainSquared, Weighting::kRarity}) {
    std::vector<SearchResult> found(graphs.size());
    ASSERT_OK(SearchLeavingOut(
        *corpus, weighting, graphs, 50, context,
        [&](size_t i, const SearchResult& result) { found[i] = result; }));
    for (size_t i = 0; i < graphs.size(); ++i) {
      const auto rest = Rebuilt(*corpus, {graphs[i]});
      const auto classifier =
          Classifier::Create(*rest, {.weighting = weighting}, {}, {});
      EXPECT_EQ(Listed(found[i]),
                Listed(classifier->Classify(*graphs[i], {50}, {})->neighbors));
    }
  }
}

TEST_F(LearningTest, EvaluationEqualsTrainingWithoutEachFold) {
  const std::vector<GraphRecord> records = RandomRecords(random, 30);
  const auto plain = CorpusOf(records);
  const auto patchwork = PatchworkOf(random, records);
  const MeasureOptions gain{.weighting = Weighting::kGain};
  for (const EvaluationOptions& options : std::vector<EvaluationOptions>{
           {.k = 3},
           {.measure = gain},
           {.measure = gain, .k = 4, .folds = 2},
           {.measure = gain, .group_by = "site"},
           {.folds = 3, .tune = true},
           {.folds = 3, .group_by = "site", .tune = true},
           {.measure = {Measure::kAlignment}, .k = 3},
           {.measure = {Measure::kAntiUnification}, .folds = 3, .tune = true},
           {.measure = {Measure::kProperties}},
           {.measure = {Measure::kProperties, Weighting::kGain}},
           {.measure = {Measure::kProperties}, .folds = 2, .tune = true}}) {
    const auto evaluation = Evaluate(*patchwork, options, context);
    ASSERT_OK(evaluation);
    EXPECT_TRUE(evaluation->exact);
    EXPECT_EQ(PredictionsOf(*evaluation), PredictByRebuilding(*plain, options));
    size_t diagonal = 0;
    for (auto [name, row] : evaluation->confusion) diagonal += row[name];
    EXPECT_EQ(diagonal, evaluation->correct);
  }
}

TEST_F(LearningTest, FoldsKeepGroupsWholeAndClassesEven) {
  const auto corpus = CorpusOf(RandomRecords(random, 100));
  std::map<std::string_view, std::set<const Fold*>> by_site;
  const std::vector<Fold> grouped = Deal(Groups(*corpus, "site").value(), 3);
  for (const Fold& fold : grouped) {
    for (const GraphRecord* graph : fold) {
      for (const auto& [key, site] : graph->Metadata()) {
        by_site[site].insert(&fold);
      }
    }
  }
  for (const auto& [site, folds] : by_site) EXPECT_EQ(folds.size(), 1);

  std::set<int64_t> counts;
  for (const Fold& fold : Deal(Groups(*corpus, "").value(), 4)) {
    counts.insert(std::ranges::count(fold, "y", &GraphRecord::class_name));
  }
  EXPECT_LE(*counts.rbegin() - *counts.begin(), 1);
}

TEST_F(LearningTest, TuningReportsWhatEvaluationFinds) {
  const auto corpus = CorpusOf(RandomRecords(random, 40));
  const Tuning tuning = Tune(*corpus, {}, "", context).value();
  EXPECT_EQ(tuning.candidates.size(), 24);
  for (const auto& [weighting, k, accuracy] : tuning.candidates) {
    EXPECT_EQ(accuracy,
              Evaluate(*corpus, {{.weighting = weighting}, k}, {})->accuracy());
    EXPECT_LE(accuracy, tuning.best.accuracy);
  }
  EXPECT_EQ(Evaluate(*corpus, {.tune = true}, context)->tunings.size(), 10);
}

// The commonest class is 66% of them, and the choice of folds moves the
// accuracy on so few graphs by several points.
TEST_F(LearningTest, TuningLearnsFromMolecules) {
  SKIP_WITHOUT_TEST_DATA();
  const auto corpus = CorpusOf(LoadGraphs("MUTAG"), nullptr, false);
  EXPECT_GE(Evaluate(*corpus, {.folds = 5, .tune = true}, context)->accuracy(),
            0.78);
}

}  // namespace
}  // namespace graphkin
