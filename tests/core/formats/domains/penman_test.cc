#include "tests/core/formats/domains/shown.h"

namespace graphkin {
namespace {

TEST(Penman, TurnsInverseRolesButNotThoseThatMerelyEndInOf) {
  EXPECT_EQ(FirstShown("in.amr", R"((r / ring :consist-of (g / gold)
      :ARG1-of (l / lose-02 :prep-out-of (p / pocket))
      :consist-of-of (h / hoard)))"),
            "ring -consist-of- gold, lose-02 -ARG1- ring, "
            "lose-02 -prep-out-of- pocket, hoard -consist-of- ring");
}

TEST(Penman, MakesAVertexOfEachVariableAndEachUseOfAConstant) {
  const std::string text =
      R"((a / and :op1 b :op2 (b / bee :quant 2 :quant 2) :op3 "b" :op4 c))";
  EXPECT_EQ(FirstShown("in.amr", text),
            "and -op1- bee, and -op2- bee, bee -quant- 2, bee -quant- 2, "
            "and -op3- b, and -op4- c");
  EXPECT_THAT(
      FirstRecord("in.amr", text).Unpack().vertex_ids,
      testing::ElementsAre("a", "b", "b:quant", "b:quant:2", "a:op3", "a:op4"));
}

TEST(Penman, DropsAlignmentsButKeepsStringsWhole) {
  EXPECT_EQ(FirstShown("in", R"x((n / name~e.1,2 :op1~3 "a~e.4 (#\")"~e.5
                                  # A remark.
                                  :op2 n~e.6 :op3 x~y))x"),
            "name -op1- a~e.4 (#\"), name -op2- name, name -op3- x~y");
}

TEST(Penman, ReadsCommentsAsAttributes) {
  const auto file = ParseGraphs(
      "in.amr",
      "# A title\n\n# ::id one\u00a0::genre tale\n# ::snt It rains: a lot\n"
      "(r / rain-01)\n(s / snow-01)\n\n# ::id three\n()\n# The end\n",
      {.class_attribute = "genre"});
  ASSERT_OK(file);
  EXPECT_THAT(ShownHeaders(*file),
              testing::StartsWith("one/tale snt=It rains: a lot;in#2/;three/"));
}

TEST(Penman, NamesThePlaceAndCauseOfEachFault) {
  for (const auto& [text, message] : {
           std::pair("(a / b\n :c \"Tern))\n",
                     "the string \"Tern))\" is never"),
           {"(a / b\n :c \"Tern))\n", "in.amr:2"},
           {"\n(a / b\n :c (d / e)\n\n(f / g)", "in.amr:2"},
           {"(a / b :c (d / e)", "lacks a \")\""},
           {"(a / b :c (d / e)))\n :f g)", "this one is closed"},
           {"(a / b :c :d e)", "a value for \":c\""},
           {"(a / b :c (a / d))", "stands for both"},
           {"(a / b c)", "expected a role"},
           {"(a / )", "expected a concept"},
       }) {
    EXPECT_TRUE(IsInvalid(ParseGraphs("in.amr", text), message)) << text;
  }
}

TEST(Penman, GoesOnAfterBrokenGraphsOnRequest) {
  const auto file = ParseGraphs(
      "in.amr",
      "# ::id 1\n(a / b :c\n  (d / e)\n\n# ::id 2\n(a / b)\n\n"
      "# ::id 3\n(a / b :c \"d\n  :e (f / g))\n\n# ::id 4\n(a / b)\n"
      "(a / b c)\n\n  (a / b)",
      {.skip_invalid = true});
  ASSERT_OK(file);
  EXPECT_EQ(ShownHeaders(*file), "2/;4/;in#6/;");
}

TEST(Penman, ReadsAnyDepth) {
  constexpr int kDepth = 20'000;
  std::string text = "(top / t";
  for (int i = 0; i < kDepth; ++i) text += fmt::format(" :r (v{} / c", i);
  text.append(kDepth + 1, ')');
  EXPECT_EQ(FirstRecord("in.amr", text).edge_count(), kDepth);
}

}  // namespace
}  // namespace graphkin
