#include <chrono>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "google/protobuf/descriptor.h"
#include "server/api/method.h"
#include "tests/server/api_fixture.h"

namespace graphkin {
namespace {

using absl::StatusCode;
using testing::ElementsAre;
using testing::HasSubstr;

INSTANTIATE_TEST_SUITE_P(Each, ApiTest, testing::Bool(), [](const auto& mode) {
  return mode.param ? "Remote" : "Embedded";
});

std::vector<v1::Graph> Export(const Client& client,
                              const std::string& request) {
  std::vector<v1::Graph> graphs;
  EXPECT_OK(client.ExportDataset(Text{request}, [&](const auto& response) {
    graphs.insert(graphs.end(), response.graphs().begin(),
                  response.graphs().end());
    return absl::OkStatus();
  }));
  return graphs;
}

TEST(Api, ImplementsEveryMethodOfItsServices) {
  const api::Methods methods = api::AllMethods();
  for (const api::Method& method : methods) {
    const auto* service = method.descriptor->service();
    for (int m = 0; m < service->method_count(); ++m) {
      EXPECT_EQ(std::ranges::count(methods, service->method(m),
                                   &api::Method::descriptor),
                1)
          << service->method(m)->name();
    }
  }
}

TEST_P(ApiTest, SearchRanksTiesByIdAndExplainsInTheUsersIds) {
  const auto found =
      client.Search(Text{R"(dataset: "pets" k: 3 explain: true queries )" +
                         Input("cat hound stone; 1>0:chases")});
  ASSERT_OK(found);
  const auto& hits = found->results(0).hits();
  EXPECT_THAT(Ids(hits), ElementsAre("a", "b", "c"));
  EXPECT_EQ(hits[0].class_name(), "play");
  EXPECT_THAT(found->warnings(), ElementsAre(HasSubstr(R"("stone" (1 use))")));
  const v1::FragmentExplanation& why = hits[0].explanation().fragments();
  EXPECT_DOUBLE_EQ(
      hits[0].score(),
      why.shared_weight() / (why.shared_weight() + why.first_only_weight()));
  const v1::Fragment& edge = why.shared(1);
  EXPECT_EQ(edge.text(), "(Dog (dog))-[chases]->(cat)");
  EXPECT_THAT(edge.first().places(0).nodes(), ElementsAre("v1", "v0"));
  EXPECT_THAT(edge.second().places(0).nodes(), ElementsAre("v0", "v1"));
}

TEST_P(ApiTest, AStoredQueryIsLeftOutOfItsOwnHits) {
  const auto found =
      client.Search(Text{R"(dataset: "pets" queries { id: "a" } min_score: 0.01
                                           filter { classes: "play" classes: "" })"});
  ASSERT_OK(found);
  EXPECT_THAT(Ids(found->results(0).hits()), ElementsAre("d", "c"));
}

TEST_P(ApiTest, CompareAgreesWithSearchUnderWeights) {
  const std::string common =
      R"(dataset: "pets" similarity { weights: WEIGHTS_GAIN } )";
  const auto found = client.Search(Text{common + R"(queries { id: "c" })"});
  const auto compared = client.Compare(Text{
      common + R"(first { id: "c" } second { id: "a" } second { id: "c" })"});
  ASSERT_OK(compared);
  EXPECT_EQ(compared->results(0).score(), found->results(0).hits(0).score());
  EXPECT_EQ(compared->results(1).score(), 1);
}

TEST_P(ApiTest, SubsumesGivesItsWitnessOrSaysUnknown) {
  const auto found = client.Subsumes(Text{
      R"(dataset: "pets" relation { transitive: true } second { id: "c" } first )" +
      Input("cat mammal mammal; 0>1:meets 0>2:meets") + " first " +
      Input("cat dog; 0>1:meets")});
  ASSERT_OK(found);
  EXPECT_EQ(found->results(0).verdict(), v1::VERDICT_NO);
  EXPECT_EQ(found->results(1).mapping(1).second(), "v2");
  EXPECT_EQ(client.Subsumes(Hopeless(100'000))->results(0).verdict(),
            v1::VERDICT_UNKNOWN);
}

TEST_P(ApiTest, MatchListsUndecidedGraphsApart) {
  const v1::SubsumesRequest hard = Hopeless();
  v1::PutDatasetRequest put = Text{R"(name: "hard")"};
  *put.add_graphs() = hard.first(0).graph();
  *put.add_graphs() = hard.second(0).graph();
  ASSERT_OK(client.PutDataset(put));
  const auto found = client.Match(
      Text{R"(dataset: "hard" patterns { id: "ring" } budget: 50000)"});
  ASSERT_OK(found);
  EXPECT_THAT(found->results(0).matches(), ElementsAre("ring"));
  EXPECT_THAT(found->results(0).undecided(), ElementsAre("grid"));
}

TEST_P(ApiTest, WritesAreVisibleAndExportedAsWritten) {
  v1::AddGraphsRequest add = Text{R"(dataset: "pets")"};
  *add.add_graphs() = Proto("hound; 0>0:x 0>0:x", "a", "alone");
  (*add.mutable_graphs(0)->mutable_metadata())["by"] = "me";
  *add.add_graphs() = Proto("", "e");
  const auto added = client.AddGraphs(add);
  ASSERT_OK(added);
  EXPECT_EQ(added->added_count(), 1);
  EXPECT_EQ(added->replaced_count(), 1);
  const auto removed =
      client.RemoveGraphs(Text{R"(dataset: "pets" ids: "c" ids: "c")"});
  EXPECT_EQ(removed->removed_count(), 1);
  const auto graphs = Export(client, R"(name: "pets")");
  EXPECT_THAT(Ids(graphs), ElementsAre("a", "b", "d", "e"));
  EXPECT_EQ(graphs[0].DebugString(), add.graphs(0).DebugString());
  const auto matched = client.Match(
      Text{R"(dataset: "pets" max_ids: 2 patterns )" + Input("dog")});
  EXPECT_EQ(matched->revision(), removed->dataset().revision());
  EXPECT_EQ(matched->results(0).count(), 3);
  EXPECT_THAT(matched->results(0).matches(), ElementsAre("a", "b"));
  ASSERT_OK(client.DeleteDataset(Text{R"(name: "pets")"}));
  EXPECT_OK(client.DeleteOntology(Text{R"(name: "animals")"}));
}

TEST_P(ApiTest, LargeUploadsAndAnswersGoInSmallMessages) {
  constexpr size_t kCount = 6000;
  size_t made = 0;
  ASSERT_OK(client.PutDataset(Text{R"(name: "large")"}, [&](v1::Graph& graph) {
    graph = Proto("a", std::string(1000, 'x') + std::to_string(made));
    return made++ < kCount;
  }));
  EXPECT_EQ(Export(client, R"(name: "large")").size(), kCount);
  std::vector<size_t> counts = {0};
  ASSERT_OK(client.StreamMatches(
      Text{R"(match { dataset: "large" patterns )" + Input("a") + " patterns " +
           Input("*") + " }"},
      [&](const v1::StreamMatchesResponse& response) {
        EXPECT_LT(response.ByteSizeLong(), 2 << 20);
        for (const v1::MatchResult& result : response.results()) {
          counts.back() += result.matches_size();
          counts.push_back(0);
        }
        if (response.continued()) counts.pop_back();
        return absl::OkStatus();
      }));
  EXPECT_THAT(counts, ElementsAre(kCount, kCount, 0));
}

TEST_P(ApiTest, AnUploadThatBreaksOffStoresNothing) {
  size_t made = 0;
  const auto source = [&](v1::Graph& graph) -> absl::StatusOr<bool> {
    if (++made > 50) return absl::DataLossError("the disk broke");
    graph = Proto(std::string(100'000, 'x'), std::to_string(made));
    return true;
  };
  EXPECT_TRUE(Fails(client.AddGraphs(Text{R"(dataset: "pets")"}, source),
                    StatusCode::kDataLoss));
  EXPECT_EQ(client.GetDataset(Text{R"(name: "pets")"})->dataset().graph_count(),
            4);
}

TEST_P(ApiTest, ListsComeInPages) {
  for (const char* name : {R"(name: "b")", R"(name: "a")"}) {
    ASSERT_OK(client.PutDataset(Text{name}));
  }
  v1::ListDatasetsRequest request = Text{"page_size: 2"};
  const auto first = client.ListDatasets(request).value();
  request.set_page_token(first.next_page_token());
  const auto second = client.ListDatasets(request).value();
  EXPECT_EQ(first.datasets(1).name(), "b");
  EXPECT_EQ(second.datasets(0).name(), "pets");
  EXPECT_EQ(second.next_page_token(), "");
  EXPECT_EQ(client.ListOntologies({})->ontologies(0).label_count(), 5);
}

TEST_P(ApiTest, BadWritesGetTheirCodeAndCause) {
  const auto add = [&](const std::string& graphs) {
    return client.AddGraphs(
        Text{R"(dataset: "pets" graphs { id: "new" } )" + graphs});
  };
  EXPECT_TRUE(IsInvalid(add(R"(graphs { id: "new" origin: "f:2" })"),
                        R"(f:2: graph id "new" is repeated)"));
  EXPECT_TRUE(IsInvalid(add(R"(graphs { id: "x" edges { source: "1" } })"),
                        R"(graphs[1]: graph "x": edges[0]: the edge)"));
  EXPECT_TRUE(IsInvalid(add("graphs {}"), "has no id"));
  EXPECT_TRUE(
      IsInvalid(add(R"(graphs { id: "x" directed: false })"), "--undirected"));
  EXPECT_TRUE(Fails(add("expected_revision: 99"), StatusCode::kAborted));
  const std::string taken = Export(client, R"(name: "pets")")[0].id();
  EXPECT_TRUE(Fails(add("no_replace: true graphs { id: '" + taken + "' }"),
                    StatusCode::kAlreadyExists, taken));
  EXPECT_EQ(Export(client, R"(name: "pets")").size(), 4);
  EXPECT_TRUE(IsInvalid(
      client.PutOntology(
          Text{R"(name: "animals" terms { label: "a" parents: "a" })"}),
      "cycle"));
  EXPECT_TRUE(Fails(client.PutDataset(Text{R"(name: "x" ontology: "none")"}),
                    StatusCode::kNotFound));
}

TEST_P(ApiTest, BadQueriesGetTheirCodeAndCause) {
  const auto search = [&](const std::string& text) {
    return client.Search(Text{text});
  };
  EXPECT_TRUE(
      Fails(search(R"(dataset: "none")"), StatusCode::kNotFound, "\"none\""));
  EXPECT_TRUE(IsInvalid(search(""), "dataset"));
  const std::string pets = R"(dataset: "pets" )";
  EXPECT_TRUE(
      Fails(search(pets + R"(queries { id: "z" })"), StatusCode::kNotFound));
  EXPECT_TRUE(IsInvalid(search(pets + "queries {}"), "queries[0]"));
  EXPECT_TRUE(IsInvalid(search(pets + "min_score: nan"), "min_score"));
  EXPECT_TRUE(
      IsInvalid(search(pets + "similarity { measure: 99 }"), "measure"));
  EXPECT_TRUE(
      IsInvalid(search(pets + "queries " + Input("a b; 0-1")), "--undirected"));
  ASSERT_OK(client.PutDataset(Text{R"(name: "bare" graphs { id: "1" })"}));
  EXPECT_TRUE(
      Fails(search(R"(dataset: "bare" similarity { weights: WEIGHTS_GAIN })"),
            StatusCode::kFailedPrecondition, "class"));
  EXPECT_TRUE(Fails(search(R"(dataset: "bare" ontology: "animals")"),
                    StatusCode::kFailedPrecondition, "flat labels"));
  EXPECT_TRUE(
      IsInvalid(client.Compare(Text{"first {} first {}"}), "cannot pair"));
  EXPECT_TRUE(IsInvalid(
      client.Subsumes(
          Text{"relation { disjoint_chains: true no_object_identity: true }"}),
      "identity"));
}

TEST_P(ApiTest, DeadlinesAndStopsEndACall) {
  const auto soon =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(50);
  EXPECT_TRUE(Fails(client.Subsumes(Hopeless(), {soon}),
                    StatusCode::kDeadlineExceeded));
  std::jthread caller([&](const std::stop_token& stop) {
    EXPECT_TRUE(Fails(client.Subsumes(Hopeless(), {.stop = stop}),
                      StatusCode::kCancelled));
  });
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
}

}  // namespace
}  // namespace graphkin
