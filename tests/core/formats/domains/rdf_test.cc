#include "tests/core/formats/domains/shown.h"

namespace graphkin {
namespace {

TEST(Rdf, GivesOneGraphInEverySyntax) {
  const auto parts = [](const char* text) {
    return ShownParts(FirstRecord("pasted", text));
  };
  const auto wanted = testing::UnorderedElementsAre(
      "x:/a -x:/p- ", " -x:/q- 7", "x:/a -x:/q- hi", "x:/a -x:/p- x:/b");
  EXPECT_THAT(parts(R"(@base <x:/> . PREFIX e: <x:/>
      <a> e:p [ e:q 7 ], e:b, <b> ; e:q """hi"""@en .)"),
              wanted);
  EXPECT_THAT(parts("<x:/a> <x:/p> _:n .\n_:n <x:/q> \"7\"^^<x:/int> .\n"
                    "<x:/a> <x:/q> \"hi\"@en .\n<x:/a> <x:/p> <x:/b> ."),
              wanted);
  EXPECT_THAT(parts(R"(<!DOCTYPE rdf:RDF [<!ENTITY e "x:/">]>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
               xmlns:e="x:/" xml:base="x:/">
        <rdf:Description rdf:about="a" e:q="hi">
          <e:p rdf:parseType="Resource"><e:q>7</e:q></e:p>
          <e:p rdf:resource="&e;b"/>
        </rdf:Description></rdf:RDF>)"),
              wanted);
}

TEST(Rdf, ReadsCollectionsInXmlAsInTurtle) {
  EXPECT_THAT(ShownParts(FirstRecord("in.rdf", R"(
      <RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="x:">
        <e:T about="x:a"><e:p parseType="Collection">
          <Description about="x:b"/><Description about="x:c"/>
        </e:p></e:T></RDF>)")),
              testing::UnorderedElementsAreArray(ShownParts(FirstRecord(
                  "in.ttl", "<x:a> a <x:T>; <x:p> (<x:b> <x:c>) ."))));
}

TEST(Rdf, MergesOnlyEqualLiterals) {
  const GraphRecord graph = FirstRecord("in.ttl", R"(
      <x:a> <x:p> "1", "1"@en, 1, "x:a" . <x:b> <x:p> "1"@EN, "1" .)");
  EXPECT_EQ(graph.vertex_count(), 6);
  EXPECT_EQ(graph.edge_count(), 6);
}

TEST(Rdf, TurnsTypesIntoLabelsOnRequest) {
  const char* text =
      "<x:1> a <x:Valve>, <x:Pump>; <x:feeds> <x:2> . [] a <x:Tank> .";
  const ReadOptions options{.types_as_labels = true};
  EXPECT_EQ(FirstShown("in.ttl", text, options),
            "x:Pump -http://www.w3.org/1999/02/22-rdf-syntax-ns#type- x:Valve, "
            "x:Pump -x:feeds- x:2, x:Tank");
  EXPECT_THAT(ParseGraphs("in.ttl", text, options)->warnings,
              testing::ElementsAre(testing::HasSubstr("has several types")));
  EXPECT_THAT(
      FirstShown(
          "in.ttl",
          "<x:1> a <http://www.w3.org/2002/07/owl#NamedIndividual>, <x:Pump> .",
          options),
      testing::StartsWith("x:Pump -"));
}

TEST(Rdf, TellsTwoRingsOfBlankNodesFromOneTwiceAsLong) {
  const auto rings = [](int length) {
    std::string text;
    for (int i = 0; i < 6; ++i) {
      text += fmt::format("_:n{} <x:to> _:n{} .\n", i,
                          i / length * length + (i + 1) % length);
    }
    return FirstRecord("in.nt", text);
  };
  // A path of two edges, as one component.
  EXPECT_EQ(CommonSize(rings(3), rings(6)), 3);
  EXPECT_EQ(CommonSize(rings(6), rings(6)), 7);
}

TEST(Rdf, NamesThePlaceAndCauseOfEachFault) {
  const auto read = [](std::string text) {
    return ParseGraphs("in.ttl", "<x:a> <x:p> <x:b> .\n" + std::move(text));
  };
  EXPECT_TRUE(IsInvalid(read("e:a <x:p> 1 ."), "in.ttl:2: no @prefix"));
  for (const char* text : {"<x:a> <x:p> \"open .", "<x:a> <x:p> <x:b>", "<x:a>",
                           "<x:a> <x:p> [ <x:p> 1 .", "} <x:a> <x:p> 1 ."}) {
    EXPECT_TRUE(IsInvalid(read(text), "in.ttl:2: ")) << text;
  }
  EXPECT_TRUE(IsInvalid(ParseGraphs("in.rdf", "<a/>"), "not rdf:RDF"));
}

TEST(Rdf, RefusesPrefixesThatMultiplyTheText) {
  std::string text =
      fmt::format("@prefix : <x:{}> . :a :p (", std::string(2000, 'y'));
  for (int i = 0; i < 100'000; ++i) text += ": ";
  EXPECT_TRUE(IsInvalid(ParseGraphs("in.ttl", text + ") ."), "the limit"));
}

TEST(Rdf, RefusesDeepNestingButNotLongLists) {
  const auto nested = [](std::string_view open, std::string_view close, int n) {
    std::string text = "<x:a> <x:p> ";
    for (int i = 0; i < n; ++i) text += open;
    text += "1";
    for (int i = 0; i < n; ++i) text += close;
    return ParseGraphs("in.ttl", text + " .");
  };
  EXPECT_OK(nested("[ <x:p> ", "]", 256));
  EXPECT_OK(nested("(", ")", 256));
  EXPECT_TRUE(IsInvalid(nested("[ <x:p> ", "]", 100'000), "too deeply"));
  EXPECT_TRUE(IsInvalid(nested("(", ")", 100'000), "too deeply"));
  std::string list = "<x:a> <x:p> (";
  for (int i = 0; i < 5000; ++i) list += "[] ";
  EXPECT_EQ(FirstRecord("in.ttl", list + ") .").edge_count(), 10'001);
}

}  // namespace
}  // namespace graphkin
