#include "tests/server/api_fixture.h"

namespace graphkin {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class DrawTest : public ApiTest {
 protected:
  absl::StatusOr<v1::DrawResponse> Draw(const std::string& request) const {
    return client.Draw(Text{R"(dataset: "pets" )" + request});
  }

  v1::Picture DrawOne(const std::string& request) const {
    return Draw(request).value().pictures().at(0);
  }
};

INSTANTIATE_TEST_SUITE_P(Each, DrawTest, testing::Bool());

TEST_P(DrawTest, DrawsGraphsInOrder) {
  const auto response =
      Draw(R"(graphs { graphs { id: "c" } graphs )" + Input("dog") + "}")
          .value();
  ASSERT_EQ(response.pictures_size(), 2);
  EXPECT_EQ(response.pictures(0).description(),
            "Graph c, with 3 vertices and 2 edges.");
  EXPECT_THAT(response.pictures(1).content(), HasSubstr(">Dog (dog)<"));
  EXPECT_GT(response.pictures(0).height(), response.pictures(1).height());
  EXPECT_GT(response.revision(), 0);
}

TEST_P(DrawTest, ScoresAsCompareDoes) {
  for (const char* measure :
       {"FRAGMENTS weights: WEIGHTS_RARITY", "PROPERTIES", "ANTI_UNIFICATION",
        "ANTI_UNIFICATION relation { transitive: true }",
        "ANTI_UNIFICATION relation { no_object_identity: true }",
        "ALIGNMENT"}) {
    SCOPED_TRACE(measure);
    const std::string pair = fmt::format(
        R"(first {} second {{ id: "a" }} similarity {{ measure: MEASURE_{} }})",
        Input("cat cat; 0>1:chases"), measure);
    const v1::Picture picture = DrawOne("comparisons {" + pair + "}");
    EXPECT_EQ(picture.comparison().DebugString(),
              client.Compare(Text{R"(dataset: "pets" )" + pair})
                  ->results(0)
                  .DebugString());
    EXPECT_THAT(picture.content(), HasSubstr("→ mammal"));
    ASSERT_GT(picture.legend_size(), 1);
    EXPECT_THAT(picture.content(), HasSubstr(picture.legend(1).fill()));
  }
}

TEST_P(DrawTest, DrawsThumbnails) {
  const v1::Picture picture = DrawOne(R"(compact: true comparisons {
    first { id: "c" } second { id: "d" } sides: PICTURE_SIDES_SECOND })");
  EXPECT_THAT(picture.content(), Not(HasSubstr(">cat<")));
  EXPECT_THAT(picture.content(), Not(HasSubstr(picture.legend(0).text())));
}

TEST_P(DrawTest, SaysWhetherAPatternMatches) {
  const auto response =
      Draw("matches { first " + Input("mammal cat; 0>1:meets") +
           R"(second { id: "a" } second { id: "d" } })")
          .value();
  EXPECT_EQ(response.pictures(0).verdict(), v1::VERDICT_YES);
  EXPECT_THAT(response.pictures(0).content(), HasSubstr("Dog (dog) → mammal"));
  EXPECT_EQ(response.pictures(1).verdict(), v1::VERDICT_NO);
  v1::DrawRequest request;
  *request.mutable_matches()->mutable_first() = Hopeless().first();
  *request.mutable_matches()->mutable_second() = Hopeless().second();
  request.mutable_matches()->set_budget(1000);
  request.set_format(v1::PICTURE_FORMAT_DOT);
  const v1::Picture unknown = client.Draw(request).value().pictures(0);
  EXPECT_EQ(unknown.verdict(), v1::VERDICT_UNKNOWN);
  EXPECT_THAT(unknown.content(), StartsWith("graph {"));
}

TEST_P(DrawTest, SaysWhatItLeftOut) {
  const auto picture = DrawOne(R"(max_nodes: 2 graphs { graphs { id: "c" } })");
  EXPECT_EQ(picture.omitted_node_count(), 1);
  EXPECT_EQ(picture.omitted_edge_count(), 1);
  EXPECT_THAT(picture.content(), HasSubstr(">Not drawn: 1 vertex and 1 edge<"));
}

TEST_P(DrawTest, DrawsTheOntology) {
  EXPECT_EQ(
      DrawOne(R"(ontology_parts { parts { terms: "hound" } })").description(),
      "The ontology around Dog (dog): 3 terms.");
  EXPECT_TRUE(Fails(Draw(R"(ontology_parts { parts { terms: "emu" } })"),
                    absl::StatusCode::kNotFound, "\"emu\""));
  EXPECT_TRUE(IsInvalid(client.Draw(Text{"ontology_parts { parts {} }"}),
                        "needs an ontology"));
}

TEST_P(DrawTest, RefusesWhatItCannotDraw) {
  EXPECT_TRUE(IsInvalid(Draw(""), "give one of"));
  EXPECT_TRUE(IsInvalid(Draw("graphs {} max_nodes: 1001"), "max_nodes"));
  EXPECT_TRUE(IsInvalid(Draw("graphs {} format: 9"), "format"));
  EXPECT_TRUE(IsInvalid(Draw("matches { sides: 9 }"), "sides"));
  std::string many;
  for (int i = 0; i <= 100; ++i) many += R"(graphs { id: "a" })";
  EXPECT_TRUE(IsInvalid(Draw("graphs {" + many + "}"), "at most 100"));
}

TEST_P(DrawTest, BoundsItsAnswer) {
  v1::DrawRequest request;
  request.set_format(v1::PICTURE_FORMAT_DOT);
  auto& matches = *request.mutable_matches();
  v1::Graph& large = *matches.add_second()->mutable_graph();
  for (int i = 0; i < 60; ++i) {
    v1::Node& node = *large.add_nodes();
    node.set_id(std::to_string(i));
    node.set_label(std::string(4000, '"'));
  }
  for (int i = 0; i < 100; ++i) matches.add_first()->mutable_graph();
  EXPECT_TRUE(Fails(client.Draw(request), absl::StatusCode::kResourceExhausted,
                    "32 MiB"));
}

}  // namespace
}  // namespace graphkin
