// What each format of plain graphs means, and how it fails.

#include <thread>

#include "tests/core/formats/reading.h"

namespace graphkin {
namespace {

using testing::HasSubstr;

TEST(GraphMl, AppliesDefaultsAndReadsEveryGraph) {
  EXPECT_EQ(Reading("in.graphml", R"(<graphml>
    <key id="l" for="node" attr.name="label"><default>cat</default></key>
    <key id="l" for="edge" attr.name="relation"/>
    <key id="c" for="graph" attr.name="Class"/>
    <key id="y" for="graph" attr.name="year" attr.type="int"/>
    <graph id="one" edgedefault="directed">
      <edge source="a" target="b"><data key="l"> chases </data></edge>
      <node id="a"><data key="l"><![CDATA[<dog>]]></data></node><node id="b"/>
      <data key="c">play</data><data key="y">2020</data>
    </graph>
    <graph id="G" edgedefault="undirected"><node id="a"/></graph></graphml>)"),
            "one class=play year=2020 directed [a,b] <dog>,cat; 0>1:chases\n"
            "in#2 undirected [a] cat;");
}

TEST(GraphMl, KeepsTheMembersOfYedGroupsAndTheirLabels) {
  EXPECT_EQ(Reading("in.graphml", R"(<graphml xmlns:y="urn:y">
    <key id="n" for="node" yfiles.type="nodegraphics"/>
    <graph edgedefault="directed">
      <node id="g"><data key="n"><y:Realizers active="1">
          <y:GroupNode><y:NodeLabel>Group 1</y:NodeLabel></y:GroupNode>
          <y:GroupNode><y:NodeLabel>garden</y:NodeLabel></y:GroupNode>
        </y:Realizers></data>
        <graph edgedefault="directed">
          <node id="g::a"><data key="n"><y:ShapeNode><y:NodeLabel hasText="false"/>
            <y:NodeLabel>sow<y:LabelModel> <y:Smart/> </y:LabelModel>
            </y:NodeLabel></y:ShapeNode></data>
            <graph><node id="g::a::b" label="seed"/></graph></node>
        </graph></node>
      <edge source="g" target="g::a::b"><data key="e">
        <y:Arc><y:EdgeLabel>holds</y:EdgeLabel></y:Arc></data></edge>
    </graph></graphml>)"),
            "in#1 directed [g,g::a,g::a::b] garden,sow,seed; 0>2:holds");
}

TEST(GraphMl, NamesThePlaceAndCauseOfEachFault) {
  const auto graph = [](const std::string& members) {
    return "<graphml><graph edgedefault='directed'><node id='a'/>\n" + members +
           "</graph></graphml>";
  };
  const std::string loop = "<edge source='a' target='a' ";
  ExpectFaults(
      "in.graphml",
      {{graph("<node id='a'/>"), "in.graphml:2: vertex id \"a\" is repeated"},
       {graph("<node/>"), ":2: this <node> has no \"id\""},
       {graph("<edge source='a' target='b'/>"), "dangling"},
       {graph("<hyperedge/>"), "must have two ends"},
       {graph(loop + "/>" + loop + "directed='false'/>"), "--undirected"},
       {graph("<node id='b'>"), ":2: broken XML: mismatched tag"},
       {graph("") + "<graphml/>", "junk"},
       {"<graphml><graph>", "cut short"},
       {"<html/>", "expected the element <graphml>"},
       {"<!DOCTYPE graphml [<!ENTITY e SYSTEM 'other.xml'>]>" + graph("&e;"),
        "external entity"}});
}

TEST(Gexf, ReadsTitlesDefaultsAndNestedNodes) {
  const std::string text = R"(<gexf><graph defaultedgetype="directed">
    <attributes class="node"><attribute id="0" title="kind">
      <default>pet</default></attribute></attributes>
    <nodes><node id="a" label="Ann"><attvalues><attvalue for="0" value="child"/>
      </attvalues><nodes><node id="b" label="Rex"/></nodes></node></nodes>
    <edges><edge source="a" target="b" label="feeds" type="undirected"/></edges>
    </graph></gexf>)";
  EXPECT_EQ(Reading("in", text), "in#1 undirected [a,b] Ann,Rex; 0>1:feeds");
  EXPECT_EQ(Reading("in", text, {.vertex_label = "kind"}),
            "in#1 undirected [a,b] child,pet; 0>1:feeds");
}

TEST(Gxl, ReadsPaddedValuesAndSubgraphs) {
  EXPECT_EQ(Reading("in", R"(<!DOCTYPE gxl SYSTEM "gxl-1.0.dtd">
    <gxl><graph id="m" edgemode="undirected">
    <node id="a"><attr name="chem"><string>C  </string></attr></node>
    <node id="wrapper"><graph id="s">
      <node id="b"><attr name="chem"><string>O</string></attr></node></graph></node>
    <edge from="a" to="b"><attr name="valence"><int>2</int></attr></edge>
    </graph></gxl>)"),
            "m undirected [a,b] C,O; 0>1:2");
}

TEST(Gml, KeepsRepeatedEdgesAndLabelsWithoutAMultigraphFlag) {
  EXPECT_EQ(Reading("in", R"(Creator "x" # A comment.
    graph [ directed 1 label "roads"
      node [ id 7 label "inn" ] node [ id b label "inn" graphics [ x 1.5 ] ]
      node [ id 9 LabelGraphics [ text "caf&eacute; &amp; b&#97;r [1]" ] ]
      edge [ source 7 target b label "lane" ]
      edge [ source 7 target b label "lane" ] ]
    graph [ ])"),
            "roads label=roads directed [7,b,9] inn,inn,café & bar [1]; "
            "0>1:lane 0>1:lane\nin#2 undirected [] ;");
}

TEST(Gml, WarnsOfAnEdgeThatHasItsOwnDirection) {
  EXPECT_THAT(Reading("in",
                      "graph [ node [ id 1 ]\n"
                      "edge [ source 1 target 1 directed 1 ] ]"),
              HasSubstr("!in:2: an edge's own direction is not read"));
}

TEST(Gml, NamesThePlaceAndCauseOfEachFault) {
  ExpectFaults(
      "in.gml",
      {{"graph [\nnode [ id 1 ]", "in.gml:2: the GML is cut short"},
       {"graph [\nnode [ label \"a ]\nnode [ label \"b\" ] ]",
        ":2: a string is not closed"},
       {"graph [ node [ id ] ]", "a value for \"id\""},
       {"graph [ node [ label \"a\" ] ]", "has no \"id\""},
       {"graph [ node [ id 1 ] edge [ source 1 ] ]", "has no \"target\""},
       {"graph [ directed 2 ]", "must be 0 or 1"},
       {"graph [ ] ]", "expected a key"}});
}

TEST(Dot, LabelsAreWhatGraphvizShows) {
  EXPECT_EQ(Reading("in", R"(// Two graphs.
    digraph one { class=x
      a:port -> { b 2b } [label="to " + "\"it\""]
      a [label=<<b>bold</b><br/>&amp; not>]
      subgraph cluster { node [label="in \N\l"]; c }
    } strict graph { a -- b; b -- a })"),
            "one class=x directed [a,b,2b,c] bold & not,b,2b,in c; "
            "0>1:to \"it\" 0>2:to \"it\"\nin#2 undirected [a,b] a,b; 0>1");
}

TEST(Dot, KeepsNamesThatGraphvizWouldForget) {
  EXPECT_EQ(Reading("in", R"(digraph "%g" { "%1" -> "a\nb" [label="%"] })"),
            "%g directed [%1,a\\nb] %1,a\nb; 0>1:%");
}

TEST(Dot, NamesThePlaceAndCauseOfEachFault) {
  ExpectFaults("in.dot",
               {{"graph {}\ndigraph {\na -- b }", "in.dot:3: broken DOT"},
                {"digraph {\na [label=\"x] }", ":2: broken DOT: a string"},
                {"digraph { a /* }", "a comment is not closed"},
                {"digraph { a -> b", "no closing brace"},
                {"digraph { }\nmore", "in.dot:2"}});
}

TEST(Dot, IsReadOnManyThreadsAndAfterFaults) {
  std::vector<std::jthread> threads;
  for (const std::string name : {"a", "b", "c", "d"}) {
    threads.emplace_back([name] {
      for (int i = 0; i < 50; ++i) {
        EXPECT_THAT(Reading("in", "graph { -> x y z }"), HasSubstr("in:1: "));
        EXPECT_EQ(Reading("in", "graph {" + name + "}"),
                  fmt::format("in#1 undirected [{0}] {0};", name));
      }
    });
  }
}

TEST(Tgf, ReadsLabelsWithSpaces) {
  EXPECT_EQ(Reading("in", "1 big dog\n\"a b\"\n#\n1 \"a b\" barks at\n1 1\n"),
            "in#1 directed [1,a b] big dog,; 0>1:barks at 0>0");
  ExpectFaults("in.tgf", {{"1\n#\n1\n", "in.tgf:3: the edge from \"1\" has no"},
                          {"1\n#\n1 1\n#\n", "holds one graph"}});
}

TEST(Gspan, ReadsGraphsUpToTheEndMark) {
  EXPECT_EQ(
      Reading(
          "in.data",
          "t # 0 toxic\nv 0 C\nv 1 O\ne 0 1 2\n\nt # 1 * 7\nv 0 N\nt # -1\n"),
      "0 class=toxic undirected [0,1] C,O; 0>1:2\n1 support=7 undirected [0] "
      "N;");
  ExpectFaults("in.gspan", {{"t # 0\nv 0 C\ne 0\n", "in.gspan:3"},
                            {"t # 0\nw 0\n", "must start with t, v or e"},
                            {"v 0 C\n", "to start a graph"}});
}

TEST(EdgeList, GathersTheRowsOfEachGraph) {
  EXPECT_EQ(
      Reading("in.csv",
              "graph,source,target,label,source_label,target_label,class\n"
              "g,1,2,\"eats, \"\"raw\"\"\",cat,fish,x\n"
              "h,1,1,sees,dog,dog,y\n"
              "g,2,1,,,cat,\n"),
      "g class=x directed [1,2] cat,fish; 0>1:eats, \"raw\" 1>0\n"
      "h class=y directed [1] dog; 0>0:sees");
}

TEST(EdgeList, TakesGephisTypeForTheDirection) {
  EXPECT_EQ(Reading("in", "Source\tTarget\tType\na\tb\tUndirected\n"),
            "in#1 undirected [a,b] a,b; 0>1");
  EXPECT_EQ(Reading("in", "from,to,type\na,b,road\n"),
            "in#1 directed [a,b] a,b; 0>1:road");
}

TEST(EdgeList, SaysWhatItGuessesWithoutAHeader) {
  EXPECT_THAT(Reading("in.csv", "a,b\nb,c\n"),
              HasSubstr("a,b,c; 0>1 1>2\n!in.csv:1: no header names"));
  EXPECT_THAT(Reading("in.csv", "u,v,label\na,b,x\n"),
              HasSubstr("[a,b] a,b; 0>1:x\n!in.csv:1: no header names"));
  const std::string numbers = Reading("in", "# A note.\n1 2\n2 3\n");
  EXPECT_THAT(numbers, HasSubstr("[1,2,3] ,,; 0>1 1>2\n"));
  EXPECT_THAT(numbers, HasSubstr("--vertex-label id"));
  EXPECT_THAT(Reading("in.edgelist", "1 2 {'weight': 3}\n2 3 {}\n"),
              HasSubstr(",,; 0>1 1>2\n"));
}

TEST(EdgeList, ReadsWhatNetworkXAndPandasWrite) {
  EXPECT_THAT(Reading("in.edgelist",
                      "a b {'at': (1, 2), 'label': 'x, y', 'w': None}\n"
                      "# More.\nb c {'label': \"it's\"}\nc a {}\n"),
              HasSubstr("[a,b,c] a,b,c; 0>1:x, y 1>2:it's 2>0\n"));
  EXPECT_THAT(Reading("in.csv", "source,target,label\na,b,{'x'}\n"),
              HasSubstr("0>1:{'x'}"));
  EXPECT_THAT(Reading("in.csv", "source,target\n1.0,2\n2.0,3\n"),
              HasSubstr("[1,2,3] ,,; 0>1 1>2\n"));
  EXPECT_THAT(Reading("in.csv", "source,target\n# No, edge.\na,b\n"),
              HasSubstr("[a,b] a,b; 0>1\n!in.csv:2: this and other lines"));
}

TEST(EdgeList, NamesThePlaceAndCauseOfEachFault) {
  ExpectFaults(
      "in.csv",
      {{"source,target\na,b\nc\n", "in.csv:3: the row with \"c\""},
       {"source,target\na,b,c\n", "has 3 cells"},
       {"0,1,0\n1,0,1\n0,1,0\n", "as a matrix is"},
       {"%%MatrixMarket matrix\n2 2 1\n1 2\n", "Matrix Market"},
       {"a b {'label': 'x\\n'}\n", "in.csv:1: cannot read the attributes"},
       {"source,target,n\nTotal,,3\n", "the row with \"Total\""},
       {",a,b\na,0,1\nb,1,0\n", "as a matrix does"},
       {"source,target\n\"a,b\nc,d\n", ":2: a quote is opened"},
       {"source,target,class\na,b,x\nb,c,y\n", "an earlier row said"}});
}

TEST(Tu, ReadsAFolderAndFoldsEdgesThatGoBothWays) {
  const ScratchFolder folder;
  folder.Write("S_A.txt", "1, 2\n2, 1\n");
  folder.Write("S_graph_indicator.txt", "1\n1\n2\n");
  folder.Write("S_graph_labels.txt", "1\n-1\n");
  folder.Write("S_node_labels.txt", "0\n3\n0\n");
  folder.Write("S_edge_labels.txt", "4\n4\n");
  folder.Write("README.txt", "About the set.\n");
  EXPECT_EQ(Outcome(LoadGraphFile(folder.path())),
            "1 class=1 undirected [1,2] 0,3; 0>1:4\n"
            "2 class=-1 undirected [3] 0;");
  folder.Write("S_edge_labels.txt", "4\n5\n");
  EXPECT_THAT(Outcome(LoadGraphFile(folder.path())),
              HasSubstr(" directed [1,2] 0,3; 0>1:4 1>0:5"));
  // Text from a caller never leads to the files beside its name.
  EXPECT_THAT(Reading(folder.path() / "S_A.txt", "1, 2\n", {.format = "tu"}),
              HasSubstr("a TU data set is a folder"));
  folder.Write("S_node_labels.txt", "0\n3\n");
  EXPECT_TRUE(IsInvalid(LoadGraphFile(folder.path()),
                        "S_node_labels.txt: has 2 lines, but there are 3"));
}

}  // namespace
}  // namespace graphkin
