#include "core/similarity/properties.h"

#include <algorithm>
#include <cmath>
#include <latch>
#include <map>
#include <thread>
#include <tuple>

#include "core/base/shared_cache.h"
#include "core/base/thread_pool.h"
#include "core/graph/canonical.h"
#include "core/search/listing.h"
#include "core/search/property_search.h"
#include "core/similarity/property_text.h"
#include "core/store/revision.h"
#include "gmock/gmock.h"
#include "tests/reference/subsumption.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using testing::ElementsAre;
using testing::Pair;

constexpr std::array kWeightings = {Weighting::kNone, Weighting::kGain,
                                    Weighting::kGainSquared,
                                    Weighting::kRarity};

std::shared_ptr<const Corpus> CorpusOf(
    std::vector<GraphRecord> graphs,
    std::shared_ptr<const Ontology> ontology = nullptr) {
  return Revise(
      *EmptyCorpus(std::move(ontology), std::make_shared<CacheStats>()),
      {.upserts = std::move(graphs)});
}

GraphRecord Record(std::string id, std::string_view text,
                   std::string class_name = "") {
  LabelTable table;
  const Graph graph = ParseGraph(text, table);
  return ToRecord(graph, table, {std::move(id), std::move(class_name)});
}

std::vector<Member> MembersOf(const Corpus& corpus) {
  std::vector<Member> members;
  for (size_t part = 0; part < corpus.parts().size(); ++part) {
    const Corpus::Part& own = corpus.parts()[part];
    own.live->ForEach([&](size_t slot) {
      members.push_back({&own.segment->graph(slot), part, slot});
    });
  }
  return members;
}

Score Compare(const Graph& a, const Graph& b, const LabelTable& labels,
              const PropertyOptions& options = {},
              const PropertyWeigher* weigher = nullptr) {
  const PropertySet first = PropertiesOf(a, labels, options, {}).value();
  const PropertySet second = PropertiesOf(b, labels, options, {}).value();
  return ScoreProperties(
             {{{{a, first}, {b, second}}}, labels, options, weigher}, {})
      .value();
}

// Scores `query` against every graph, by id.
std::map<std::string, Score> Scan(const Corpus& corpus,
                                  const GraphRecord& query,
                                  PropertyCache& cache,
                                  const Context& context = {}) {
  LabelTable labels = corpus.labels().Fork();
  const Graph graph = FromRecord(query, labels);
  const auto search =
      PropertySearch::Create(corpus, {}, Weighting::kRarity, {}, cache, context)
          .value();
  const auto scorer = search.ScorerFor(graph, labels, context).value();
  std::map<std::string, Score> scores;
  for (const Member& member : MembersOf(corpus)) {
    scores.emplace(member.record->id(),
                   scorer->ScoreOf(member, 0, context).value());
  }
  return scores;
}

double Entropy(double a, double b) {
  const auto term = [&](double n) {
    return n == 0 ? 0 : n * std::log2((a + b) / n);
  };
  return term(a) + term(b);
}

// A dataset in two segments, with a removed graph and one without a class.
class RandomCorpus
    : public testing::TestWithParam<std::tuple<bool, Chains, bool>> {
 protected:
  RandomCorpus() {
    std::vector<GraphRecord> graphs;
    graphs.reserve(12);
    for (int i = 0; i < 12; ++i) {
      graphs.push_back(ToRecord(Draw(table_), table_,
                                {std::to_string(i), i % 3 == 0 ? "p" : "q"}));
    }
    corpus_ = Revise(*CorpusOf(graphs, table_.ontology()),
                     {{ToRecord(Draw(table_), table_, {"late"})}, {"4"}});
  }

  Graph Draw(LabelTable& labels, std::string_view extra = "dog") {
    const GraphRecipe recipe{InternAll(labels, {"dog", "bat", "*", extra}),
                             InternAll(labels, {"eats", "meets"}), true,
                             random_.OneIn(3)};
    const uint32_t vertices = random_.Between(1, 5);
    return RandomGraph(random_, recipe, vertices, random_.Below(3));
  }

  bool Holds(const Graph& property, const Graph& graph,
             const LabelTable& labels) const {
    const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
    return reference::Subsumes({property, graph, order, relation_});
  }

  double WeightByDefinition(const Graph& property, Weighting weighting,
                            const LabelTable& labels) const {
    if (weighting == Weighting::kNone) return 1;
    double having = 0;
    std::map<std::pair<bool, std::string_view>, double> n;
    for (const GraphRecord* record : corpus_->Graphs()) {
      const bool holds = Holds(property, record->ToGraph(labels, true), labels);
      having += holds ? 1 : 0;
      ++n[{holds, record->class_name()}];
    }
    const auto [p0, q0, p1, q1] = std::array{n[{false, "p"}], n[{false, "q"}],
                                             n[{true, "p"}], n[{true, "q"}]};
    const double gain =
        (Entropy(p0 + p1, q0 + q1) - Entropy(p0, q0) - Entropy(p1, q1)) /
        (p0 + q0 + p1 + q1);
    double weight = weighting == Weighting::kGain ? gain : gain * gain;
    if (weighting == Weighting::kRarity) {
      weight = std::log2((corpus_->size() + 1.0) / (having + 1));
    }
    return std::max(1.0, std::round(weight * 0x1p32));
  }

  double ScoreByDefinition(const Graph& a, const Graph& b, Weighting weighting,
                           const LabelTable& labels) const {
    std::map<std::string, Graph> properties;
    for (const Graph* graph : {&a, &b}) {
      Budget budget(Budget::kUnlimited);
      const auto whole =
          Disintegrate(*graph, labels, relation_, budget).value();
      for (const DisintegrationStep& step : whole.steps) {
        const Graph& property = step.remainder.property.graph;
        if (property.vertex_count() == 0) continue;
        properties.emplace(CanonicalKey(property, labels), property);
      }
    }
    double shared = 0;
    double all = 0;
    for (const auto& [key, property] : properties) {
      const double weight = WeightByDefinition(property, weighting, labels);
      all += weight;
      if (Holds(property, a, labels) && Holds(property, b, labels)) {
        shared += weight;
      }
    }
    return shared / all;
  }

  // Calls `check` with a query, each graph and their score, once the scorer has
  // been seen to agree with the comparison of one pair.
  template <typename Check>
  void ForEachPair(Weighting weighting, uint64_t budget, Check check) {
    const PropertyOptions options{relation_, budget};
    LabelTable labels = corpus_->labels().Fork();
    const Graph query = Draw(labels, "only in the query");
    const auto search =
        PropertySearch::Create(*corpus_, {}, weighting, options, cache_, {})
            .value();
    const auto scorer = search.ScorerFor(query, labels, {}).value();
    for (const Member& member : MembersOf(*corpus_)) {
      const Graph graph = member.record->ToGraph(labels, true);
      SCOPED_TRACE(Show(query, labels) + " and " + Show(graph, labels));
      const Score score = scorer->ScoreOf(member, 0, {}).value();
      EXPECT_EQ(score,
                Compare(graph, query, labels, options, &search.weights()));
      const double truth = ScoreByDefinition(query, graph, weighting, labels);
      EXPECT_GE(scorer->UpperBound(member), score.value);
      EXPECT_GE(scorer->UpperBound(member), truth - 1e-7);
      check(score, truth);
    }
  }

  Random random_{11};
  LabelTable table_{std::get<0>(GetParam()) ? Animals() : nullptr};
  Relation relation_ =
      ForOperators({std::get<1>(GetParam()), std::get<2>(GetParam())});
  std::shared_ptr<const Corpus> corpus_;
  PropertyCache cache_;
};

TEST_P(RandomCorpus, ScoresAreThoseOfTheDefinition) {
  for (const Weighting weighting : kWeightings) {
    ForEachPair(weighting, kDefaultDisintegrationBudget,
                [](const Score& score, double truth) {
                  EXPECT_TRUE(score.exact);
                  EXPECT_NEAR(score.value, truth, 1e-7);
                });
  }
}

TEST_P(RandomCorpus, BoundsHoldPastTheBudget) {
  int inexact = 0;
  for (const Weighting weighting : kWeightings) {
    ForEachPair(weighting, random_.Between(300, 3000),
                [&](const Score& score, double truth) {
                  inexact += score.exact ? 0 : 1;
                  EXPECT_LE(score.value, truth + 1e-7);
                  EXPECT_GE(score.upper_bound, truth - 1e-7);
                });
  }
  EXPECT_GT(inexact, 0);
}

INSTANTIATE_TEST_SUITE_P(Properties, RandomCorpus,
                         testing::Combine(testing::Bool(),
                                          testing::Values(Chains::kNone,
                                                          Chains::kShared),
                                          testing::Bool()));

TEST(PropertiesTest, ARenumberedCopyScoresOneOnAnyBudget) {
  LabelTable table;
  Random random(3);
  const Graph graph = RandomGraph(random, {{kTop}, {kTop}, false}, 60, 60);
  for (const uint64_t budget : {0, 1000, 300'000}) {
    EXPECT_EQ(Compare(graph, Renumbered(random, graph), table, {{}, budget}),
              Score::Exactly(1));
  }
}

TEST(PropertiesTest, AnEmptyGraphIsLikeOnlyItself) {
  LabelTable table;
  EXPECT_EQ(Compare(Graph(), Graph(), table), Score::Exactly(1));
  EXPECT_EQ(Compare(Graph(), ParseGraph("a", table), table), Score::Exactly(0));
}

TEST(PropertiesTest, ExplainsWhatIsSharedAndWhere) {
  LabelTable table;
  const Graph a = ParseGraph("c h h; 0>1 0>2", table);
  const Graph b = ParseGraph("o c h; 1>0 1>2", table);
  const PropertySet first = PropertiesOf(a, table, {}, {}).value();
  const PropertySet second = PropertiesOf(b, table, {}, {}).value();
  const PropertyPair pair{{{{a, first}, {b, second}}}, table};
  const auto found = ExplainProperties(pair, 1, {}).value();
  EXPECT_EQ(found.score, Score::Exactly(0.5));
  EXPECT_EQ(found.shared.count, 2U);
  ASSERT_EQ(found.shared.top.size(), 1U);
  const ExplainedProperty& shared = found.shared.top[0];
  EXPECT_EQ(shared.text, "(c)");
  EXPECT_THAT(shared.places, ElementsAre(ElementsAre(0), ElementsAre(1)));
  EXPECT_EQ(found.only[0].top.at(0).text, "(h)<--(c)-->(h)");
  EXPECT_EQ(found.only[1].top.at(0).text, "(o)");
  EXPECT_THAT(found.only[1].top[0].places,
              ElementsAre(ElementsAre(), ElementsAre(0)));
  EXPECT_EQ(found.undecided.count, 0U);
}

TEST(PropertiesTest, TextShowsBranchesCyclesAndOnlyTheStartOfLargeGraphs) {
  LabelTable table;
  const auto text = [&](std::string_view graph) {
    return PropertyText(ParseGraph(graph, table), table);
  };
  EXPECT_EQ(text("b a c; 1>0:x 0>2"), "(a)-[x]->(b)-->(c)");
  EXPECT_EQ(text("h c h o; 1-0 1-2 1-3"), "(c) {--(h) x2, --(o)}");
  EXPECT_EQ(text("a; 0>0:x"), "(a)#1-[x]->#1");
  std::string bundle = "a b;";
  for (int i = 0; i < 30; ++i) bundle += " 0>1";
  EXPECT_EQ(text(bundle), "(a) {-->#1 x23, -->(b)#1} and 6 more edges");
}

std::vector<GraphRecord> Molecules() {
  return {
      Record("1", "c o; 0>1", "acid"), Record("2", "c o h; 0>1 0>2", "acid"),
      Record("3", "c n; 0>1", "base"), Record("4", "c h h; 0>1 0>2", "base")};
}

TEST(ListingTest, ListsPropertiesByWeightAndPages) {
  const auto corpus = CorpusOf(Molecules());
  PropertyCache cache;
  const auto list = [&](size_t offset, size_t limit) {
    return ListProperties(*corpus, {Weighting::kGain, offset, limit}, {}, cache,
                          {})
        .value();
  };
  const Listing all = list(0, 100);
  EXPECT_TRUE(all.exact);
  ASSERT_EQ(all.features.size(), all.total);
  EXPECT_EQ(all.features[0].text, "(o)");
  EXPECT_EQ(all.features[0].weight.least, Weight{1} << 32);
  EXPECT_EQ(all.features[0].support, 2U);
  EXPECT_THAT(all.features[0].support_by_class, ElementsAre(Pair("acid", 2)));
  EXPECT_EQ(list(2, 1).features.at(0).text, all.features[2].text);
  EXPECT_TRUE(list(100, 1).features.empty());
}

TEST(ListingTest, ListsTheFragmentsOfLiveGraphs) {
  const auto corpus = Revise(*CorpusOf(Molecules()), {.removals = {"3"}});
  const Listing all = ListFragments(*corpus, {.limit = 1000}, {}).value();
  EXPECT_EQ(all.features[0].text, "(c)");
  EXPECT_THAT(all.features[0].support_by_class,
              ElementsAre(Pair("acid", 2), Pair("base", 1)));
  std::map<std::pair<std::string, uint64_t>, uint64_t> supports;
  for (const ListedFeature& one : all.features) {
    supports[{one.text, one.copies}] = one.support;
  }
  EXPECT_EQ(supports.at({"(h)", 1}), 2U);
  EXPECT_EQ(supports.at({"(h)", 2}), 1U);
  EXPECT_FALSE(supports.contains({"(n)", 1}));
}

TEST(ListingTest, GainNeedsClasses) {
  PropertyCache cache;
  EXPECT_TRUE(Fails(ListProperties(*CorpusOf({Record("1", "a")}),
                                   {Weighting::kGain}, {}, cache, {}),
                    absl::StatusCode::kFailedPrecondition, "class"));
}

TEST(PropertyCacheTest, AWriteCostsOnlyWhatItAdds) {
  PropertyCache cache;
  const GraphRecord query = Record("query", "c o; 0>1");
  const auto first = CorpusOf(Molecules());
  Scan(*first, query, cache);
  EXPECT_EQ(cache.disintegration_usage().misses, 4U);

  const uint64_t supports = cache.support_usage().misses;
  Scan(*Revise(*first, {.removals = {"2"}}), query, cache);
  EXPECT_EQ(cache.support_usage().misses, supports);

  Scan(*Revise(*first, {{Record("5", "s")}}), query, cache);
  EXPECT_EQ(cache.disintegration_usage().misses, 5U);
}

TEST(PropertyCacheTest, TellsOntologiesRelationsAndBudgetsApart) {
  PropertyCache cache;
  const auto ask = [&](const std::shared_ptr<const Ontology>& ontology,
                       std::string_view text, const PropertyOptions& options) {
    LabelTable table(ontology);
    EXPECT_OK(cache.Properties(ParseGraph(text, table), table, options, {}));
  };
  ask(nullptr, "a b; 0>1", {});
  ask(nullptr, "a b; 0-1", {});
  ask(nullptr, "a c; 0>1", {});  // The same LabelIds.
  ask(nullptr, "a b; 0>1", {.budget = 5});
  ask(nullptr, "a b; 0>1", {{Chains::kNone, false}});
  ask(ParseOntology("a<b"), "a b; 0>1", {});
  ask(ParseOntology("b<a"), "a b; 0>1", {});  // Perhaps at the same address.
  EXPECT_EQ(cache.disintegration_usage().hits, 0U);
  ask(nullptr, "a b; 0>1", {});
  EXPECT_EQ(cache.disintegration_usage().hits, 1U);
}

TEST(PropertyCacheTest, NeitherItsSizeNorThreadsChangeAScore) {
  const auto corpus = CorpusOf(Molecules());
  const GraphRecord query = Record("query", "c h p; 0>1 0>2");
  PropertyCache roomy;
  const auto expected = Scan(*corpus, query, roomy);
  ThreadPool pool(2, 8);
  for (const size_t bytes : {0, 3000, 1 << 20}) {
    PropertyCache cache(bytes);
    std::vector<std::jthread> requests(4);
    for (std::jthread& request : requests) {
      request = std::jthread(
          [&] { EXPECT_EQ(Scan(*corpus, query, cache, {&pool}), expected); });
    }
    requests.clear();
    const CacheUsage usage = cache.disintegration_usage();
    EXPECT_LE(usage.bytes + cache.support_usage().bytes, bytes);
    EXPECT_EQ(usage.misses, usage.entries + usage.evictions);
    EXPECT_EQ(usage.evictions == 0, bytes == 1 << 20);
  }
}

struct Blob {
  size_t Bytes() const { return bytes; }

  size_t bytes;
};

absl::StatusOr<Blob> SmallBlob() { return Blob{10'000}; }

TEST(SharedCacheTest, EvictsTheLeastRecentlyUsed) {
  SharedCache<Blob> cache(25'000);
  for (const char* key : {"a", "b", "a", "c", "a"}) {
    ASSERT_OK(cache.Get(nullptr, key, {}, SmallBlob));
  }
  ASSERT_OK(cache.Get(nullptr, "too large", {},
                      [] { return absl::StatusOr<Blob>(Blob{30'000}); }));
  const CacheUsage usage = cache.usage();
  EXPECT_EQ(usage.hits, 2U);
  EXPECT_EQ(usage.evictions, 2U);
  EXPECT_EQ(usage.entries, 2U);
}

TEST(SharedCacheTest, AWaiterMayLeaveOrTakeOverFromAFailure) {
  SharedCache<Blob> cache(25'000);
  std::latch started(1);
  std::latch may_fail(1);
  const std::jthread failing([&] {
    const auto found =
        cache.Get(nullptr, "a", {}, [&]() -> absl::StatusOr<Blob> {
          started.count_down();
          may_fail.wait();
          return absl::CancelledError("gone");
        });
    EXPECT_TRUE(Fails(found, absl::StatusCode::kCancelled));
  });
  started.wait();
  Cancellation cancellation;
  cancellation.Cancel();
  EXPECT_TRUE(
      Fails(cache.Get(nullptr, "a", {nullptr, &cancellation}, SmallBlob),
            absl::StatusCode::kCancelled));
  may_fail.count_down();
  EXPECT_OK(cache.Get(nullptr, "a", {}, SmallBlob));
  EXPECT_EQ(cache.usage().entries, 1U);
}

TEST(PropertiesTest, IsExactAndSymmetricOnThePapersData) {
  SKIP_WITHOUT_TEST_DATA();
  Random random(5);
  for (const char* name : {"trains900", "sponge", "toxicology"}) {
    LabelTable table(LoadOntology(name));
    const std::vector<GraphRecord> records = LoadGraphs(name);
    for (int round = 0; round < 10; ++round) {
      const Graph a = FromRecord(random.Pick(records), table);
      const Graph b = FromRecord(random.Pick(records), table);
      const Score score = Compare(a, b, table);
      EXPECT_TRUE(score.exact) << name;
      EXPECT_EQ(score, Compare(Renumbered(random, b), a, table)) << name;
    }
  }
}

}  // namespace
}  // namespace graphkin
