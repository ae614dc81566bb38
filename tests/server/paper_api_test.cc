// The calls for the paper's calculus, its measures and classification. What
// they compute is tested in the core; these test what reaches a client.

#include <cmath>
#include <string>
#include <vector>

#include "tests/server/api_fixture.h"

namespace graphkin {
namespace {

using absl::StatusCode;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string kPets = R"(dataset: "pets" )";

std::string Shown(const v1::Graph& graph) {
  LabelTable table;
  return Show(FromRecord(api::FromProto(graph).value(), table), table);
}

TEST_P(ApiTest, EachMeasureScoresAlikeInEveryCallAndExplainsItself) {
  for (const std::string measure :
       {"FRAGMENTS", "PROPERTIES", "ANTI_UNIFICATION", "ALIGNMENT"}) {
    SCOPED_TRACE(measure);
    const std::string common =
        fmt::format("{} similarity {{ measure: MEASURE_{} }} ", kPets, measure);
    const auto pair =
        client.Compare(Text{common + R"(first { id: "c" } second { id: "a" })"})
            .value()
            .results(0);
    const auto hit =
        client.Search(Text{common + R"(queries { id: "c" } explain: true)"})
            .value()
            .results(0)
            .hits(0);
    EXPECT_EQ(hit.id(), "a");
    EXPECT_EQ(hit.score(), pair.score());
    EXPECT_GT(hit.explanation().ByteSizeLong(), 50);
    v1::StreamMatrixResponse matrix;
    ASSERT_OK(client.StreamMatrix(Text{common}, [&](const auto& part) {
      matrix.MergeFrom(part);
      return absl::OkStatus();
    }));
    ASSERT_THAT(matrix.ids(), ElementsAre("a", "b", "c", "d"));
    EXPECT_EQ(matrix.rows(2).scores(0), pair.score());
    EXPECT_EQ(matrix.rows(0).scores(1), 1);
    const auto vote = client.Classify(Text{common + R"(queries { id: "a" })"})
                          .value()
                          .results(0);
    EXPECT_EQ(vote.class_name(), "fight");
    EXPECT_EQ(client.Evaluate(Text{common}).value().correct_count(), 1);
  }
}

TEST_P(ApiTest, AnAlignmentShowsItsPairsAndWhatIsLeft) {
  const auto found = client.Compare(Text{
      R"(ontology: "animals" explain: true similarity { measure: MEASURE_ALIGNMENT } first )" +
      Input("dog stone; 0>1:chases") + " second " + Input("cat")});
  ASSERT_OK(found);
  const v1::CompareResult& result = found->results(0);
  EXPECT_EQ(result.shared(), 1);
  EXPECT_DOUBLE_EQ(result.alignment().precision(), 1.0 / 5);
  EXPECT_DOUBLE_EQ(result.alignment().recall(), 1.0 / 2);
  const v1::Correspondence& same = result.explanation().alignment();
  EXPECT_EQ(Shown(same.common()), "mammal;");
  EXPECT_EQ(same.second_nodes(0).label(), "cat");
  EXPECT_EQ(same.first_only().nodes(0).id(), "v1");
  EXPECT_EQ(same.first_only().edges(0).label(), "chases");
}

TEST_P(ApiTest, ADatasetKeepsWhatTuningPicked) {
  const auto tuned =
      client.Tune(Text{kPets + "similarity { measure: MEASURE_ALIGNMENT }"});
  ASSERT_OK(tuned);
  EXPECT_EQ(tuned->best().choice().measure(), v1::MEASURE_ALIGNMENT);
  ASSERT_OK(client.SetDatasetDefaults(
      Text{kPets + "defaults { weights: WEIGHTS_RARITY k: 3 }"}));
  ASSERT_OK(client.RemoveGraphs(Text{kPets + R"(ids: "d")"}));
  const auto neighbors = [&](const std::string& rest) {
    return client.Classify(Text{kPets + "queries " + Input("cat") + rest})
        .value()
        .results(0)
        .neighbors();
  };
  ASSERT_EQ(neighbors("").size(), 3);
  EXPECT_EQ(neighbors("")[0].score(),
            neighbors("similarity { weights: WEIGHTS_RARITY }")[0].score());
  EXPECT_NE(neighbors("")[0].score(),
            neighbors("similarity { weights: WEIGHTS_NONE }")[0].score());
  EXPECT_EQ(neighbors("similarity { measure: MEASURE_ALIGNMENT }").size(), 1);
  EXPECT_TRUE(IsInvalid(
      client.SetDatasetDefaults(Text{
          kPets +
          "defaults { measure: MEASURE_ALIGNMENT weights: WEIGHTS_GAIN }"}),
      "no weights"));
}

TEST_P(ApiTest, RefinementsComeInPagesWithTheUsersIds) {
  v1::RefineRequest request = Text{
      R"(heading: HEADING_DOWN labels: "x" labels: "y" graphs )" + Input("x")};
  const auto whole = client.Refine(request).value().results(0);
  request.set_page_size(3);
  std::vector<std::string> paged;
  do {
    const auto page = client.Refine(request).value().results(0);
    for (const v1::Refinement& one : page.refinements())
      paged.push_back(one.DebugString());
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  ASSERT_EQ(paged.size(), whole.refinements_size());
  EXPECT_EQ(paged[4], whole.refinements(4).DebugString());
  EXPECT_THAT(Ids(whole.refinements(0).graph().nodes()),
              ElementsAre("v0", "n1"));
  EXPECT_TRUE(IsInvalid(client.Refine({}), "heading"));
}

TEST_P(ApiTest, RefiningWithinADatasetCountsByClassAtOneRevision) {
  v1::RefineRequest request =
      Text{kPets + "heading: HEADING_DOWN within: true page_size: 1 graphs " +
           Input("mammal")};
  const auto found = client.Refine(request).value().results(0);
  EXPECT_EQ(found.support().count(), 4);
  EXPECT_EQ(Shown(found.refinements(0).graph()), "dog;");
  EXPECT_EQ(found.refinements(0).support().by_class().at("play"), 2);
  ASSERT_OK(client.RemoveGraphs(Text{kPets + R"(ids: "d")"}));
  request.set_page_token(found.next_page_token());
  EXPECT_TRUE(Fails(client.Refine(request), StatusCode::kAborted, "changed"));
}

TEST_P(ApiTest, APathEndsAtTheSecondGraphOrSaysWhyThereIsNone) {
  const auto path = client.FindPath(
      Text{kPets + R"(second { id: "a" } first )" + Input("mammal")});
  ASSERT_OK(path);
  const auto& steps = path->results(0).steps();
  const v1::Graph& last = steps[steps.size() - 1].graph();
  EXPECT_EQ(last.nodes(0).id(), "v0");
  EXPECT_EQ(last.edges(0).label(), "chases");
  EXPECT_EQ(path->results(0).mapping_size(), 2);
  EXPECT_TRUE(Fails(
      client.FindPath(Text{kPets + R"(first { id: "a" } second { id: "d" })"}),
      StatusCode::kFailedPrecondition, R"("a" and "d")"));
}

TEST_P(ApiTest, TheLatticeCallsMapToTheirInputs) {
  const auto common = client.AntiUnify(Text{
      kPets +
      R"(groups { graphs { id: "a" } graphs { id: "c" } graphs { id: "d" } })"});
  ASSERT_OK(common);
  const v1::MappedGraph& dog = common->results(0).graphs(0);
  EXPECT_EQ(Shown(dog.graph()), "dog;");
  EXPECT_EQ(dog.mappings(1).pairs(0).second(), "v2");
  EXPECT_TRUE(IsInvalid(client.AntiUnify(Text{"groups {}"}), "two"));

  const std::string pair = kPets + R"(first { id: "d" } second { id: "a" } )";
  EXPECT_EQ(client.Unify(Text{pair})
                .value()
                .results(0)
                .graphs(0)
                .graph()
                .nodes_size(),
            2);
  EXPECT_TRUE(IsInvalid(
      client.Unify(Text{pair + "relation { transitive: true }"}), "plain"));
  EXPECT_GT(client.FindRemainder(Text{pair})
                .value()
                .results(0)
                .remainder()
                .nodes_size(),
            0);

  const auto apart = client.Disintegrate(Text{kPets + R"(graphs { id: "d" })"})
                         .value()
                         .results(0);
  ASSERT_EQ(apart.steps_size(), 3);
  EXPECT_EQ(Shown(apart.steps(0).result()), "mammal;");
  EXPECT_THAT(Ids(apart.steps(0).remainder().nodes()), ElementsAre("v0"));
}

TEST_P(ApiTest, InspectGivesShapesAndSize) {
  const auto found = client
                         .Inspect(Text{R"(ontology: "animals" graphs )" +
                                       Input("dog * *; 0>1:* 1>0:* 1>2:*")})
                         .value()
                         .results(0);
  EXPECT_EQ(found.size(), 1 + 3 + 2);
  EXPECT_TRUE(found.connected());
  EXPECT_FALSE(found.dag());
  EXPECT_THAT(found.bridges(), ElementsAre(2));
}

TEST_P(ApiTest, PropertiesAreListedByWeight) {
  const auto listed = client.ListProperties(
      Text{kPets + "page_size: 2 similarity { weights: WEIGHTS_RARITY }"});
  ASSERT_OK(listed);
  EXPECT_GT(listed->total_size(), 2);
  EXPECT_EQ(listed->properties(0).support().count(), 1);
  EXPECT_DOUBLE_EQ(std::round(100 * listed->properties(0).weight()), 132);
  EXPECT_THAT(listed->next_page_token(), HasSubstr("2"));
  EXPECT_TRUE(
      IsInvalid(client.ListProperties(
                    Text{kPets + "similarity { measure: MEASURE_ALIGNMENT }"}),
                "listed"));
}

}  // namespace
}  // namespace graphkin
