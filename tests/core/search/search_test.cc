// The indexed searches against full scans.

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "core/base/thread_pool.h"
#include "core/search/fragment_search.h"
#include "core/search/pattern_search.h"
#include "core/store/revision.h"
#include "core/subsumption/matcher.h"
#include "hwy/targets.h"
#include "tests/reference/fragments.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

constexpr std::array kWeightings = {Weighting::kNone, Weighting::kGain,
                                    Weighting::kGainSquared,
                                    Weighting::kRarity};

using Ranked = std::vector<std::pair<double, std::string>>;  // -score, id.

class Search : public testing::Test {
 protected:
  void Start(std::shared_ptr<const Ontology> ontology, bool directed) {
    table = LabelTable(ontology);
    recipe = {InternAll(table, {"dog", "dog", "bat", "bird", "rock"}),
              InternAll(table, {"eats", "eats", "meets"}), directed, true};
    corpus = EmptyCorpus(std::move(ontology), std::make_shared<CacheStats>());
  }

  Graph Draw(uint32_t most_vertices) {
    const uint32_t vertices = random.Below(most_vertices + 1);
    return RandomGraph(random, recipe, vertices, random.Below(3));
  }

  // Adds or replaces `count` graphs with ids below `ids`, and removes a few.
  void Write(size_t count, size_t ids, uint32_t most_vertices = 7) {
    std::map<std::string, GraphRecord> graphs;
    while (graphs.size() < count) {
      const std::string id = std::to_string(random.Below(ids));
      const std::string kind =
          random.Pick(std::vector<std::string>{"", "a", "b", "c"});
      graphs[id] = ToRecord(Draw(most_vertices), table,
                            {id, kind, {{"last", id.substr(id.size() - 1)}}});
    }
    Change change{.directed = recipe.directed};
    for (auto& [id, graph] : graphs) change.upserts.push_back(graph);
    for (size_t i = 0; i < count / 4; ++i) {
      change.removals.push_back(std::to_string(random.Below(ids)));
    }
    corpus = Revise(*corpus, std::move(change));
  }

  std::vector<Feature> FeaturesOf(const GraphRecord& record) {
    auto list =
        FragmentFeatures(table).Of(FromRecord(record, table), {}).value();
    std::ranges::sort(list);
    return list;
  }

  Ranked Scan(const std::vector<Feature>& query, const CorpusWeights& weights) {
    Ranked all;
    for (const GraphRecord* graph : corpus->Graphs()) {
      auto& features = known_features_[graph];
      if (features.empty()) features = FeaturesOf(*graph);
      const auto weight = [&](Feature f) { return weights.Of(f); };
      all.emplace_back(-OverlapOf(query, features, weight).Score(),
                       graph->id());
    }
    std::ranges::sort(all);
    return all;
  }

  Ranked TopK(const FragmentSearch& search, const std::vector<Feature>& query,
              const RankingOptions& options) {
    Ranked ranked;
    const auto hits = search.TopK(query, options, context).value();
    for (const Hit& hit : hits)
      ranked.emplace_back(-hit.score, hit.graph->id());
    return ranked;
  }

  void ExpectTopKEqualsScan(const GraphRecord& query, Weighting weighting) {
    const auto search =
        FragmentSearch::Create(*corpus, weighting, {}, context).value();
    const auto features = FeaturesOf(query);
    const Ranked all = Scan(features, search.weights());
    // Every instruction set of this processor, the portable one too.
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      for (const size_t k : {1, 10, 200}) {
        EXPECT_EQ(TopK(search, features, {k}),
                  Ranked(all.begin(), all.begin() + std::min(k, all.size())))
            << hwy::TargetName(target);
      }
    }
    hwy::SetSupportedTargetsForTest(0);
  }

  void ExpectMatchEqualsScan(const GraphRecord& record, Relation relation) {
    LabelTable labels = corpus->labels().Fork();
    const Graph pattern = FromRecord(record, labels);
    const LabelOrder order(labels, LabelOrder::Star::kWildcard);
    std::vector<const GraphRecord*> expected;
    for (const GraphRecord* graph : corpus->Graphs()) {
      const Graph target = graph->ToGraph(labels, corpus->directed());
      Budget budget(Budget::kUnlimited);
      if (Subsumes({pattern, target, order, relation}, budget)->verdict ==
          Verdict::kYes) {
        expected.push_back(graph);
      }
    }
    const Matches found =
        PatternSearch::Create(*corpus, {}, context)
            ->Match(pattern, labels, {relation, Budget::kUnlimited}, context)
            .value();
    EXPECT_EQ(found.subsumed, expected) << Show(pattern, labels);
    EXPECT_TRUE(found.undecided.empty());
  }

  Random random{1};
  ThreadPool pool{2, 0};
  const Context context{&pool};
  LabelTable table;
  GraphRecipe recipe;
  std::shared_ptr<const Corpus> corpus;

 private:
  std::map<const GraphRecord*, std::vector<Feature>> known_features_;
};

TEST_F(Search, TopKEqualsAFullScanAfterManyWrites) {
  Start(Animals(), true);
  for (const size_t count : {1500, 500, 150, 40, 3, 1}) Write(count, 2500);
  ASSERT_GT(corpus->parts().size(), 3);
  for (const Weighting weighting : kWeightings) {
    for (const uint32_t size : {0, 2, 7, 30}) {
      ExpectTopKEqualsScan(ToRecord(Draw(size), table, {}), weighting);
    }
  }
}

TEST_F(Search, TopKEqualsAFullScanOverSeveralFullSegments) {
  Start(nullptr, false);
  Write(2 * Segment::kMaxSize + 10, 1'000'000, 3);
  ExpectTopKEqualsScan(ToRecord(Draw(3), table, {}), Weighting::kRarity);
}

TEST_F(Search, WeightsFollowTheTextbookOnLiveGraphsOnly) {
  Start(nullptr, false);
  for (const size_t count : {40, 12, 3}) Write(count, 50);
  std::vector<reference::Example> examples;
  std::map<std::string, size_t> positions;
  for (const GraphRecord* graph : corpus->Graphs()) {
    positions[std::string(graph->id())] = examples.size();
    examples.push_back({reference::Fragments(FromRecord(*graph, table), table),
                        std::string(graph->class_name())});
  }
  const Graph query = RandomGraph(random, recipe, 6, 1);
  for (const Weighting weighting : kWeightings) {
    const auto search =
        FragmentSearch::Create(*corpus, weighting, {}, context).value();
    for (const auto& [score, id] :
         TopK(search, FeaturesOf(ToRecord(query, table, {})), {})) {
      EXPECT_NEAR(-score,
                  reference::FragmentScore(reference::Fragments(query, table),
                                           examples[positions[id]].features,
                                           weighting, examples),
                  1e-8);
    }
  }
}

TEST_F(Search, FiltersAndFloorsApplyBeforeTheCutAtK) {
  Start(nullptr, true);
  for (const size_t count : {1200, 100}) Write(count, 2000);
  const GraphRecord* own = corpus->Graphs()[700];
  const auto query = FeaturesOf(*own);
  const Filter filter{
      {"a", ""},
      {{"last",
        {"1", "2", std::string(own->id().substr(own->id().size() - 1))}}}};
  const auto search =
      FragmentSearch::Create(*corpus, Weighting::kRarity, filter, context)
          .value();
  Ranked all = Scan(query, search.weights());
  std::erase_if(all, [&](const auto& hit) {
    const GraphRecord* graph = corpus->Find(hit.second);
    return graph == own || graph->class_name() > "a" ||
           std::ranges::count(filter.metadata[0].values,
                              graph->Metadata()[0].second) == 0;
  });
  EXPECT_EQ(TopK(search, query, {20, 0, own}),
            Ranked(all.begin(), all.begin() + 20));
  const double floor = -all[5].first;
  std::erase_if(all, [&](const auto& hit) { return -hit.first < floor; });
  EXPECT_EQ(TopK(search, query, {1000, floor, own}), all);
}

TEST_F(Search, MatchEqualsAFullScanUnderEveryRelation) {
  for (int round = 0; round < 4; ++round) {
    Start(round % 2 == 0 ? Animals() : nullptr, round < 2);
    for (const size_t count : {200, 30}) Write(count, 300, 9);
    for (int i = 0; i < 25; ++i) {
      const Graph pattern = WithRaisedLabels(
          random, Draw(5), {table, LabelOrder::Star::kWildcard}, 3);
      for (const Relation relation : reference::kRelations) {
        ExpectMatchEqualsScan(ToRecord(pattern, table, {}), relation);
      }
    }
  }
}

TEST_F(Search, MatchFindsGraphsThatAreTooLargeForItsShortcuts) {
  Start(nullptr, true);
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  for (VertexId v = 0; v < 2000; ++v) {
    labels.push_back(table.Intern(std::to_string(v)));
    if (v > 0) edges.push_back({0, v, table.Intern("")});
  }
  corpus = Revise(*corpus, {{ToRecord({true, labels, edges}, table, {"hub"})}});
  for (const char* pattern : {"0 5 1999; 0>1 0>2", "0 5; 1>0"}) {
    ExpectMatchEqualsScan(ToRecord(ParseGraph(pattern, table), table, {}), {});
  }
}

TEST_F(Search, AgreesWithFullScansOnRealGraphs) {
  SKIP_WITHOUT_TEST_DATA();
  Start(LoadOntology("sponge"), true);
  const std::vector<GraphRecord> graphs = LoadGraphs("sponge");
  corpus = Revise(*corpus, {graphs});
  for (const Weighting weighting : kWeightings) {
    const GraphRecord query = random.Pick(graphs);
    ExpectTopKEqualsScan(query, weighting);
    const Graph pattern = WithRaisedLabels(
        random, RandomPiece(random, FromRecord(query, table), 8),
        {table, LabelOrder::Star::kWildcard}, 2);
    ExpectMatchEqualsScan(ToRecord(pattern, table, {}), {});
  }
}

}  // namespace
}  // namespace graphkin
