// What holds for all formats: encodings, detection, folders, options, limits.

#include <fstream>
#include <map>

#include "absl/strings/str_replace.h"
#include "core/formats/class_table.h"
#include "core/formats/graph_writer.h"
#include "tests/core/formats/reading.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string Utf16(std::u16string_view text, bool high_first) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(high_first ? unit >> 8 : unit);
    bytes += static_cast<char>(high_first ? unit : unit >> 8);
  }
  return bytes;
}

TEST(SavedFiles, GiveWhatTheCleanFileGives) {
  const std::string clean = "source,target,label\ncafé,b,x\nb,c,y\n";
  const std::u16string wide = u"source,target,label\ncafé,b,x\nb,c,y\n";
  const std::string wanted = "in#1 directed [café,b,c] café,b,c; 0>1:x 1>2:y";
  for (const std::string& text : std::vector<std::string>{
           clean, "\xef\xbb\xbf" + clean, Utf16(u"\ufeff" + wide, true),
           Utf16(u"\ufeff" + wide, false), Utf16(wide, false), Gzip(clean),
           Gzip(clean.substr(0, 9)) + Gzip(clean.substr(9)),
           "source,target,label\r\ncafé,b,x\r\nb,c,y",
           "source,target,label\rcafé,b,x\rb,c,y\r",
           "sep=;\nsource;target;label\ncafé;b;x\n;;\n\nb;c;y;\n",
           "Roads,,\n\n LABEL , Source,TARGET\n x ,cafe\u0301 , b\ny,b,c\n"}) {
    EXPECT_EQ(Reading("in.csv", text), wanted) << text;
    EXPECT_EQ(Reading("in", text), wanted) << text;
  }
  EXPECT_EQ(Reading("in", "source,target,label\ncaf\xe9,b,x\nb,c,y\n"),
            wanted + "\n!in: is not UTF-8, so it was read as Windows-1252");
  EXPECT_EQ(Reading("in", "graph e\u0301 { e\u0301 }"), "é undirected [é] é;");
}

TEST(SavedFiles, MayHaveNoBreakSpacesBetweenWords) {
  for (const auto& [name, text] : std::map<std::string, std::string>{
           {"in.dot", "graph { a -- b; b [label=c] }"},
           {"in.gml", "graph [ node [ id 1 label \"a\" ] ]"},
           {"in.gspan", "t # 0\nv 0 a\n"},
           {"in.tgf", "1 a\n#\n1 1 b\n"}}) {
    EXPECT_EQ(Reading(name, absl::StrReplaceAll(text, {{" ", "\u00a0"}})),
              Reading("in", text));
  }
}

TEST(SavedFiles, KeepCharactersAndLineEndsThatStraddleBlocks) {
  for (size_t size = 65'528; size < 65'536; ++size) {
    const std::string label = std::string(size, 'a') + "😀";
    EXPECT_TRUE(Reading("in.tgf", "1 " + label + "\r\n2\r\n") ==
                "in#1 directed [1,2] " + label + ",;");
  }
}

TEST(SavedFiles, NameTheCauseWhereTheyCannotBeRead) {
  const std::string packed = Gzip("graph { a }");
  ExpectFaults("in", {{packed.substr(0, 15), "in: the gzip is cut short"},
                      {"PK\x03\x04 sheet", "is packed with zip"},
                      {"1 é\n#\n1 1 \xe9\n", "in:3: the byte \\xe9"},
                      {std::string("graph { a\0 }", 12), "NUL"},
                      {"Dear reader,", "name it with --format"}});
}

TEST(Detection, TrustsEvidentContentThenTheNameAndAboveAllTheOption) {
  EXPECT_EQ(Reading("in.gml", "digraph { a }"), "in#1 directed [a] a;");
  EXPECT_THAT(Reading("in.gml", "digraph { a }", {.format = "GML"}),
              HasSubstr("broken GML"));
  EXPECT_EQ(Reading("in.tgf", "1 5\n2 5\n3 5\n"),
            "in#1 directed [1,2,3] 5,5,5;");
  EXPECT_EQ(Reading("in", "digraph { a }", {.format = "csv", .is_query = true}),
            "in#1 directed [a] a;");
  EXPECT_THAT(Reading("in", "", {.format = "xls"}),
              HasSubstr("there are: json"));
}

TEST(Folders, AreReadInOrderWithTheNamesOfFilesAsIds) {
  const ScratchFolder folder;
  folder.Write("b/two.dot.gz", Gzip("digraph G { x }"));
  folder.Write("a.tgf", "1 y\n");
  folder.Write(".hidden.tgf", "1 z\n");
  folder.Write("notes.txt", "Not a graph!\n");
  EXPECT_THAT(Outcome(LoadGraphFile(folder.path())),
              AllOf(StartsWith("a directed [1] y;\nb/two directed [x] x;\n"),
                    HasSubstr("passed over 1 file")));
  folder.Write("a.gml", "graph [");
  EXPECT_TRUE(IsInvalid(LoadGraphFile(folder.path()), "a.gml:1"));
  EXPECT_THAT(Outcome(LoadGraphFile(folder.path(), {.skip_invalid = true})),
              HasSubstr("read 2 graphs and skipped 1"));
}

TEST(Ids, AreMadeUpWhereNamesRepeat) {
  EXPECT_THAT(Reading("in", "graph g {} graph g {}"),
              StartsWith("g undirected [] ;\nin#2 name=g undirected [] ;\n"
                         "!in: names are repeated"));
}

TEST(Attributes, AreChosenOrElseListed) {
  const std::string text = R"(graph [ toxic "yes" year 1
    node [ id 1 mass 12 shell 2 ] edge [ source 1 target 1 label "a" w 2 ] ])";
  EXPECT_THAT(Reading("in", text),
              HasSubstr(R"(--vertex-label picks among "mass", "shell")"));
  EXPECT_EQ(Reading("in", text,
                    {.vertex_label = "Mass",
                     .edge_label = "w",
                     .class_attribute = "toxic"}),
            "in#1 class=yes year=1 undirected [1] 12; 0>0:2");
  EXPECT_THAT(Reading("in", text, {.vertex_label = "id", .edge_label = "none"}),
              testing::EndsWith("[1] 1; 0>0"));
  EXPECT_THAT(Reading("in", text, {.edge_label = "kind"}),
              AllOf(StartsWith("error"), HasSubstr(R"(are: "label", "w")")));
  EXPECT_THAT(Reading("in", text, {.class_attribute = "kind"}),
              AllOf(StartsWith("error"), HasSubstr(R"("toxic", "year")")));
}

TEST(Attributes, AreNotGuessedFromStyling) {
  for (const std::string style :
       {"fontname=Times", "arrowhead=vee", "dir=back", "tooltip=far"}) {
    EXPECT_THAT(Reading("in.dot", "digraph { a -> b [" + style + "] }"),
                HasSubstr("a,b; 0>1\n"));
  }
}

TEST(Attributes, AreDoubtedAloud) {
  EXPECT_THAT(
      Reading("in.gml", R"(graph [ node [ id 0 label "0" element "C" ] ])"),
      HasSubstr("only repeat the numbers"));
  EXPECT_THAT(Reading("in.json", R"({"nodes": [{"id": "dog"}]})"),
              HasSubstr("--vertex-label id"));
  EXPECT_THAT(
      Reading(
          "in.json",
          R"({"nodes": [{"id": 0, "type": "x"}]} {"nodes": [{"id": 0, "name": "x"}]})"),
      HasSubstr("1 graph has no vertex labels where"));
}

TEST(Classes, AreJoinedById) {
  const auto table = [](const char* text) {
    return ClassTable::Read(TextInput::FromText("c.csv", text));
  };
  const auto classes = table("Class;ID\nx;a\ny;c\n").value();
  EXPECT_EQ(Reading("in", "graph a {} graph b {}", {.classes = classes}),
            "a class=x undirected [] ;\nb undirected [] ;\n"
            "!in: c.csv has no row for 1 graph, such as \"b\"\n"
            "!in: has no graph for 1 row of c.csv");
  EXPECT_THAT(Reading("in", "graph b {}", {.classes = classes}),
              StartsWith("error: in: c.csv has a row for none"));
  EXPECT_TRUE(IsInvalid(table("a,x\na,y\n"), "c.csv:2: gives \"a\" the class"));
}

TEST(SkipInvalid, GoesOnAndListsWhatItSkipped) {
  for (const char* text :
       {"{\"nodes\":[]}\n{\"nodes\":[\n{\"nodes\":[]}\n",
        "graph {}\ngraph { -> }\ngraph {}\n", "t # 0\nt # 1 \xe9é\nt # 2\n",
        "graph [ ]\ngraph [ node [ ] ]\ngraph [ ]\n",
        "graph,from,to\ng,a\ng,a,b\nh,a,b\n",
        "<gxl><graph/>\n<graph><node/></graph><graph/></gxl>"}) {
    EXPECT_THAT(Reading("in", text), StartsWith("error: in:2: ")) << text;
    EXPECT_THAT(Reading("in", text, {.skip_invalid = true}),
                AllOf(HasSubstr("!skipped in:2: "),
                      HasSubstr("read 2 graphs and skipped 1")));
  }
}

TEST(Limits, RefuseWhatWouldNestOrGrowTooFar) {
  std::string entities = "<!ENTITY e0 'laugh'>";
  std::string vertices;
  for (int i = 1; i < 10; ++i) {
    entities += fmt::format("<!ENTITY e{} '{}'>", i,
                            Times(10, fmt::format("&e{};", i - 1)));
  }
  for (int i = 0; i < 1000; ++i) vertices += fmt::format("v{} ", i);
  const std::string large(500'000, 'x');
  ExpectFaults(
      "in",
      {{"<gxl>" + Times(300, "<a>"), "nested deeper than the limit"},
       {"graph [" + Times(300, " a ["), "nested deeper than the limit"},
       {"graph " + Times(300, "{"), "nested deeper than the limit"},
       {"<!DOCTYPE gxl [" + entities + "]><gxl>&e9;</gxl>", "amplification"},
       {fmt::format("graph {{ {{{0}}} -- {{{0}}} }}", vertices), "more edges"},
       {"<graphml><key id='label'><default>" + large +
            "</default></key><graph>" + Times(2000, "<node id=''/>") +
            "</graph></graphml>",
        "expands to more than"},
       {"<graphml><key id='" + large + "'/></graphml>", "name of an attribute"},
       {"source,target" + Times(2000, ",x"), "more columns than the limit"},
       {Times(40, Gzip("{\"nodes\":[]}" + std::string(1 << 20, ' '))),
        "unpacks to more than"}});
}

TEST(RealFiles, HaveTheCountsOfOtherReaders) {
  SKIP_WITHOUT_TEST_DATA();
  std::ifstream table(TestDataPath("formats/expected.tsv"));
  std::string name;
  std::array<size_t, 3> wanted = {};
  bool directed = false;
  int files = 0;
  for (std::string rest; std::getline(table, rest) &&
                         table >> name >> wanted[0] >> wanted[1] >> wanted[2] >>
                             std::boolalpha >> directed;) {
    const auto file = LoadGraphFile(TestDataPath("formats/" + name));
    if (LacksRdkit(file.status())) continue;
    ASSERT_OK(file);
    std::array<size_t, 3> counts = {file->graphs.size()};
    for (const SourcedGraph& graph : file->graphs) {
      counts[1] += graph.record.vertex_count();
      counts[2] += graph.record.edge_count();
      EXPECT_EQ(graph.record.directed().value_or(true), directed) << name;
    }
    EXPECT_EQ(counts, wanted) << name;
    ++files;
  }
  EXPECT_GT(files, 30);
}

}  // namespace
}  // namespace graphkin
