#include "core/drawing/render.h"

#include <set>

#include "absl/strings/str_replace.h"
#include "cgraph.h"
#include "core/formats/graphviz.h"
#include "expat.h"
#include "gmock/gmock.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin::drawing {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsSubsetOf;
using testing::Not;

// What an XML parser finds in a picture.
struct ParsedSvg {
  explicit ParsedSvg(const std::string& svg) {
    XML_Parser parser = XML_ParserCreate("UTF-8");
    XML_SetUserData(parser, this);
    XML_SetStartElementHandler(
        parser, [](void* data, const char* name, const char** attribute) {
          auto& self = *static_cast<ParsedSvg*>(data);
          self.elements.insert(name);
          for (; *attribute != nullptr; attribute += 2)
            self.attributes.insert(*attribute);
          self.in_text = std::string_view(name) == "text";
          if (self.in_text) self.texts.emplace_back();
        });
    XML_SetEndElementHandler(parser, [](void* data, const char*) {
      static_cast<ParsedSvg*>(data)->in_text = false;
    });
    XML_SetCharacterDataHandler(parser,
                                [](void* data, const char* text, int size) {
                                  auto& self = *static_cast<ParsedSvg*>(data);
                                  if (self.in_text)
                                    self.texts.back().append(text, size);
                                });
    EXPECT_EQ(XML_Parse(parser, svg.data(), svg.size(), 1), XML_STATUS_OK)
        << svg;
    XML_ParserFree(parser);
  }

  std::string AllText() const {
    std::string all;
    for (const std::string& text : texts) all += text;
    return all;
  }

  std::set<std::string> elements;
  std::set<std::string> attributes;
  std::vector<std::string> texts;
  bool in_text = false;
};

// The labels of the vertices and edges, as Graphviz would show them.
std::vector<std::string> LabelsInDot(const std::string& dot) {
  const auto lock = LockGraphviz();
  std::vector<std::string> labels;
  Agraph_t* graph = agmemread(dot.c_str());
  if (graph == nullptr) return labels;
  const auto add = [&](void* object) {
    labels.push_back(
        absl::StrReplaceAll(agget(object, std::string("label").data()),
                            {{"\\\\", "\\"}, {"\\n", "\n"}, {"&amp;", "&"}}));
  };
  for (Agnode_t* v = agfstnode(graph); v != nullptr; v = agnxtnode(graph, v)) {
    add(v);
    for (Agedge_t* e = agfstout(graph, v); e != nullptr; e = agnxtout(graph, e))
      add(e);
  }
  agclose(graph);
  return labels;
}

class RenderTest : public testing::Test {
 protected:
  Scene SceneOf(const Graph& graph, const std::string& id = "g") const {
    return stage.OfGraph({ToRecord(graph, table, {id}), graph});
  }

  static ParsedSvg Parsed(const Scene& scene) {
    return ParsedSvg(ToSvg(scene, {}).value().text);
  }

  LabelTable table{Ontology::Create({{"truck", {"car"}},
                                     {"rover", {"car"}},
                                     {"van", {"truck"}},
                                     {"HP:1", {}, "Seizure"}})
                       .value()};
  const Stage stage{table, 500};
};

TEST_F(RenderTest, ShowsAwkwardLabelsAsWritten) {
  std::string essay;
  for (int i = 0; i < 150; ++i) essay += "word" + std::to_string(i) + " ";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"</text><script>alert(1)</script>", ""},
      {R"(say "a" & 'b' &lt; ]]>)", ""},
      {R"(C:\new\N\)", ""},
      {"{0} %s", ""},
      {R"(<<IMG SRC="a.png"/>>)", ""},
      {R"("]; b [image="a.png)", ""},
      {"猫が犬を追う", ""},
      {"שלום, עולם!", ""},
      {essay, ""},
      {std::string(900, 'W'), ""},
      {std::string("a\0b\x1b\t\uffff", 8), R"(a\u0000b\u001b\t\uffff)"}};
  for (const auto& [label, escaped] : cases) {
    const std::string shown = escaped.empty() ? label : escaped;
    const LabelId id = table.Intern(label);
    const Scene scene = SceneOf(Graph(true, {id, id}, {{0, 1, id}}), "<i>\"");
    const ParsedSvg svg = Parsed(scene);
    EXPECT_EQ(svg.AllText(), "<i>\"" + shown + shown + shown);
    EXPECT_THAT(svg.elements,
                IsSubsetOf({"svg", "g", "title", "rect", "path", "text"}));
    EXPECT_EQ(LabelsInDot(ToDot(scene)), std::vector(3, shown));
  }
}

TEST_F(RenderTest, ShortensLabelsOnlyIfAllTogetherAreHuge) {
  std::vector labels(400, table.Intern(std::string(4000, 'x')));
  labels[0] = table.Intern(std::string(200, 'y'));
  const std::string dot = ToDot(SceneOf(Graph(true, labels, {})));
  EXPECT_LT(dot.size(), 300'000);
  EXPECT_THAT(dot, HasSubstr(std::string(200, 'y') + "\""));
  EXPECT_THAT(dot, HasSubstr("x…"));
}

TEST_F(RenderTest, StopsWhenCancelled) {
  Cancellation cancellation;
  cancellation.Cancel();
  const Scene scene = SceneOf(ParseGraph("a b c; 0>1 1>2", table));
  EXPECT_EQ(ToSvg(scene, {nullptr, &cancellation}).status().code(),
            absl::StatusCode::kCancelled);
}

TEST_F(RenderTest, ShowsWhyTwoGraphsAreAlike) {
  const Graph a = ParseGraph("truck HP:1 x; 0>1:has 0>2:has", table);
  const Graph b = ParseGraph("rover HP:1; 0>1:has", table);
  const Coloring coloring = ColorSharedPart(
      {&a, &b}, table,
      {ParseGraph("car HP:1; 0>1:has", table), {{{0, 1}, {0, 1}}}}, false);
  Scene scene = stage.OfPair(
      {{{ToRecord(a, table, {"a"}), a}, {ToRecord(b, table, {"b"}), b}}},
      coloring, "Alike");
  const ParsedSvg svg = Parsed(scene);
  EXPECT_THAT(svg.texts, Contains("1: truck, rover → car"));
  for (const char* twice : {"1", "2", "→ car", "Seizure (HP:1)"})
    EXPECT_THAT(svg.texts, Contains(twice).Times(2));
  for (const char* name : {"id", "style", "class", "href"})
    EXPECT_THAT(svg.attributes, Not(Contains(name)));
  EXPECT_THAT(ToDot(scene), HasSubstr("truck, rover → car"));
  EXPECT_EQ(LabelsInDot(ToDot(scene)).size(), 8);
  scene.Compact();
  EXPECT_THAT(Parsed(scene).texts, Not(Contains("1")));
}

TEST_F(RenderTest, ShowsTheSentenceOfAGraph) {
  const Graph graph = ParseGraph("bark-01 dog; 0>1:ARG0", table);
  const GraphRecord record =
      ToRecord(graph, table, {"g", "", {{"snt", "A dog barks."}}});
  const Scene scene = stage.OfGraph({record, graph});
  EXPECT_THAT(Parsed(scene).texts, Contains("A dog barks."));
  EXPECT_THAT(ToDot(scene), HasSubstr("A dog barks."));
}

TEST_F(RenderTest, DrawsAnyGraph) {
  Random random(6);
  const auto labels = InternAll(table, {"", "C", "double", "aromatic"});
  std::vector<Svg> all;
  for (uint32_t round = 0; round < 80; ++round) {
    const GraphRecipe recipe{labels, labels, random.OneIn(2), true};
    const Graph graph =
        round == 0 ? Graph() : RandomGraph(random, recipe, 1 + round / 6, 4);
    const Scene scene = SceneOf(graph);
    all.push_back(ToSvg(scene, {}).value());
    EXPECT_THAT(all.back().text, Not(HasSubstr("nan")));
    EXPECT_EQ(LabelsInDot(ToDot(scene)).size(),
              graph.vertex_count() + graph.edge_count());
  }
  EXPECT_THAT(ParsedSvg(Sheet(all).text).texts, Contains("No vertices"));
}

TEST_F(RenderTest, LeavesOutOnlyTheEdgeLabelsThatItAccountsFor) {
  const auto texts = [&](const char* graph) {
    return Parsed(SceneOf(ParseGraph(graph, table))).texts;
  };
  EXPECT_THAT(texts("C C O; 0-1:single 1-2:double"),
              testing::ElementsAre("g", "C", "C", "O"));
  const std::string star =
      "a b c d e f g h i; 0>1:has 0>2:has 0>3:has 0>4:has 0>5:has 0>6:has "
      "0>7:has 0>8:has";
  EXPECT_THAT(texts(star.c_str()), Contains("Edges without text: has"));
  EXPECT_THAT(texts((star + " 1>2").c_str()), Contains("has").Times(8));
}

TEST_F(RenderTest, ShowsTermsWithTheirAncestors) {
  const LabelId car = *table.Find("car");
  const auto texts = Parsed(stage.OfTerms(std::array{car}, {})).texts;
  EXPECT_THAT(texts, testing::IsSupersetOf(
                         {"*", "car", "truck", "rover", "+ 1 more child"}));
  EXPECT_THAT(texts, Not(Contains("van")));
  EXPECT_THAT(Parsed(stage.OfTerms({}, {})).texts, Contains("van"));
}

TEST_F(RenderTest, LeavesOutDescendantsBeforeAncestors) {
  const Scene scene =
      Stage(table, 2).OfTerms(std::array{*table.Find("car")}, 9);
  EXPECT_THAT(
      Parsed(scene).texts,
      testing::IsSupersetOf({"*", "car", "Not drawn: 3 vertices and 3 edges"}));
}

}  // namespace
}  // namespace graphkin::drawing
