#include <string>
#include <utility>
#include <vector>

#include "core/formats/graph_reader.h"
#include "gmock/gmock.h"
#include "tests/support/graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

struct Loaded {
  std::vector<GraphRecord> records;
  std::vector<std::string> shown;  // "id@origin=graph".
  std::vector<std::string> warnings;
};

absl::StatusOr<Loaded> Load(std::string text, const ReadOptions& options = {}) {
  const auto reader =
      ReadGraphs(TextInput::FromText("in.json", std::move(text)), options);
  Loaded loaded;
  LabelTable table;
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto graph, reader->Next());
    if (!graph) break;
    loaded.records.push_back(graph->record);
    loaded.shown.push_back(
        fmt::format("{}@{}={}", graph->record.id(), graph->origin,
                    Show(FromRecord(graph->record, table), table)));
  }
  loaded.warnings = reader->Warnings();
  return loaded;
}

TEST(NodeLink, ReadsLinesArraysAndPrettyPrintedObjects) {
  const std::string a = R"({"id":"a","nodes":[{"id":1,"label":"}\""}]})";
  const std::string b = "{\n \"nodes\": [\n{\"id\": 1}\n ]\n}";
  EXPECT_THAT(Load(a + "\r\n\r\n" + a)->shown,
              ElementsAre("a@in.json:1=}\";", "a@in.json:3=}\";"));
  EXPECT_THAT(Load("\xef\xbb\xbf[" + b + ",\n" + a + "]")->shown,
              ElementsAre("in#1@in.json:1=;", "a@in.json:6=}\";"));
  EXPECT_THAT(Load(" [ ]\n")->shown, IsEmpty());
}

TEST(NodeLink, ReadsWhatNetworkXWrites) {
  const Loaded loaded = Load(R"({
    "directed": false, "multigraph": true,
    "graph": {"name": "grid", "class": 1.0, "year": 2020},
    "metadata": {"tags": ["x"]},
    "links": [{"source": [0, 0], "target": [0,1], "key": 0, "label": 2.5},
              {"source": [0, 0], "target": [0,1], "key": 1, "label": null}],
    "nodes": [{"id": [0, 0], "label": true}, {"id": [0, 1], "label": 7}]})")
                            .value();
  EXPECT_THAT(loaded.shown, ElementsAre("grid@in.json:1=true 7; 0-1:2.5 0-1"));
  EXPECT_EQ(loaded.records[0].class_name(), "1");
  EXPECT_THAT(loaded.records[0].Metadata(),
              ElementsAre(Pair("name", "grid"), Pair("tags", R"(["x"])"),
                          Pair("year", "2020")));
  EXPECT_THAT(loaded.warnings, IsEmpty());
}

TEST(NodeLink, LeavesAnUnstatedDirectionOpen) {
  EXPECT_EQ(Load(R"({"nodes":[]})")->records[0].directed(), std::nullopt);
  EXPECT_EQ(Load(R"({"nodes":[],"directed":true})", {.undirected = true})
                ->records[0]
                .directed(),
            false);
}

TEST(NodeLink, WarnsOfLabelsUnderAnotherName) {
  EXPECT_THAT(
      Load(R"({"nodes":[{"id":1,"element":"C","charge":0}]})")->warnings,
      ElementsAre(HasSubstr(R"(taken from "element")")));
}

TEST(NodeLink, NamesThePlaceAndCauseOfEachFault) {
  const std::string good = "{\"nodes\":[]}\n";
  for (const auto& [text, message] :
       std::vector<std::pair<std::string, std::string>>{
           {good + "{\"nodes\":[{\"id\":1},\n" + good,
            "in.json:2: broken JSON"},
           {good + "{\"id\":\"a\n" + good, "in.json:2: broken JSON"},
           {"{\n\"nodes\": [\n{\"id\": 1,}\n]}",
            "in.json:3: broken JSON at column 10"},
           {"[" + good + good + "]", "in.json:2: expected ',' or ']'"},
           {"[" + good, "the array is never closed"},
           {"nodes", "in.json:1: expected a graph as a JSON object"},
           {good + "{\"id\":\"é\xe9\"}", "in.json:2: the byte \\xe9"},
           {"\xff\xfe{", "UTF-16"},
           {R"({"id":"g","nodes":[{"id":1},{"id":"1"}]})",
            R"(in.json:1: graph "g": vertex id "1" is repeated)"},
           {R"({"nodes":[{"id":1}],"edges":[{"source":1,"target":2}]})",
            R"(the edge from "1" to "2" is dangling)"},
           {R"({"nodes":[{"label":"a"}]})", R"(nodes[0]: has no "id")"},
           {R"({"nodes":[{"id":1,"label":"a","label":"b"}]})", "is repeated"},
           {R"({"nodes":[{"id":1,"label":["a"]}]})", "a string or a number"},
           {R"({"nodes":{}})", R"("nodes" must be an array)"},
           {R"({"vertices":[]})", R"(it has no "nodes")"},
           {R"({"nodes":[],"edges":[],"links":[]})", "has both"},
           {R"({"nodes":[],"adjacency":[[]]})", R"(the list "adjacency")"},
           {R"({"nodes":[],"directed":"no"})", "true or false"},
           {R"({"nodes":[],"id":"a","graph":{"id":"b"}})", "given twice"},
           {"{\"a\":" + std::string(5000, '[') + std::string(5000, ']') + "}",
            "in.json:1: cannot read the JSON"},
       }) {
    EXPECT_TRUE(IsInvalid(Load(text), message));
  }
}

TEST(NodeLink, KeepsMetadataThatIsNamedLikeAField) {
  const GraphRecord record =
      Load(R"({"id":"a","nodes":[],"metadata":{"id":"b","metadata":"c"}})")
          ->records[0];
  EXPECT_EQ(record.id(), "a");
  EXPECT_THAT(record.Metadata(),
              ElementsAre(Pair("id", "b"), Pair("metadata", "c")));
}

TEST(TextInput, SaysWhyAFileCannotBeRead) {
  EXPECT_TRUE(Fails(TextInput::Open("no/such.json"),
                    absl::StatusCode::kNotFound, "no/such.json: cannot open"));
  EXPECT_TRUE(IsInvalid(TextInput::Open("."), "is a folder"));
}

}  // namespace
}  // namespace graphkin
