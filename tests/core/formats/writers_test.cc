#include <random>

#include "tests/core/formats/reading.h"

namespace graphkin {
namespace {

using testing::Contains;
using testing::HasSubstr;

// Made of pieces that mean something in some format.
std::string AwkwardText(std::mt19937& random) {
  constexpr std::array kPieces = {
      "a",  "G",   "7", "-0",    " ",    "\t",    "\n", "\r",   "\"", "'",
      "\\", "\\N", "&", "&amp;", "<b>",  "]]>",   "#",  "%",    "é",  "😀",
      "[",  "{",   "}", "//",    "node", "label", "id", "class"};
  std::string text;
  for (size_t left = random() % 4; left > 0; --left) {
    text += kPieces[random() % kPieces.size()];
  }
  return text;
}

GraphRecord AwkwardGraph(std::mt19937& random) {
  RecordBuilder builder;
  std::vector<std::string> ids;
  for (size_t left = random() % 4; left > 0; --left) {
    const std::string id = AwkwardText(random);
    if (std::ranges::count(ids, id) > 0) continue;
    EXPECT_OK(builder.AddVertex(ids.emplace_back(id), AwkwardText(random)));
  }
  for (size_t left = ids.empty() ? 0 : random() % 4; left > 0; --left) {
    EXPECT_OK(builder.AddEdge(ids[random() % ids.size()],
                              ids[random() % ids.size()], AwkwardText(random)));
  }
  return builder
      .Build({"G" + AwkwardText(random),
              AwkwardText(random),
              {{AwkwardText(random), AwkwardText(random)}},
              random() % 2 == 0})
      .value();
}

TEST(Writers, WriteWhatReadsBackOrSayWhatIsLost) {
  std::mt19937 random(1);
  for (const std::string format : kWrittenFormats) {
    int checked = 0;
    for (int round = 0; round < 600; ++round) {
      const GraphRecord record = AwkwardGraph(random);
      const auto written = WriteGraphs({record}, format);
      if (format == "tgf" && IsInvalid(written, "cannot hold")) continue;
      ASSERT_OK(written);
      const auto back = ParseGraphs("back." + format, written->text);
      ASSERT_OK(back) << written->text;
      ASSERT_EQ(back->graphs.size(), 1) << written->text;
      const auto show = written->warnings.empty() ? ShowWhole : ShowStructure;
      ASSERT_EQ(show(back->graphs[0].record), show(record)) << written->text;
      checked += written->warnings.empty() || format == "tgf" ? 1 : 0;
    }
    EXPECT_GT(checked, 10) << format;
  }
}

TEST(Writers, WriteAnyNumberOfGraphsButInTgf) {
  const std::string text = "digraph a { class=x; 1 -> 2 } digraph G { id=G }";
  const auto graphs = ParseGraphs("in", text).value().graphs;
  for (const std::string format : kWrittenFormats) {
    const auto both = WriteGraphs({graphs[0].record, graphs[1].record}, format);
    if (format == "tgf") {
      EXPECT_TRUE(IsInvalid(both, "write to a folder"));
      continue;
    }
    EXPECT_EQ(Reading("in", both.value().text), Reading("in", text)) << format;
    EXPECT_EQ(Reading("in", WriteGraphs({}, format).value().text), "")
        << format;
  }
}

TEST(Writers, SayWhatAFormatCannotHold) {
  const auto graph = [](const char* json) {
    return ParseGraphs("in", json).value().graphs[0].record;
  };
  EXPECT_TRUE(IsInvalid(
      WriteGraphs({graph(R"({"nodes":[{"id":1,"label":"\u0001"}]})")}, "gxl"),
      "GXL cannot hold the text"));
  const GraphRecord record = graph(R"({"nodes":[],"directed":false,"a b":1})");
  EXPECT_THAT(WriteGraphs({record}, "gml")->warnings,
              Contains(HasSubstr("metadata named \"a b\"")));
  EXPECT_THAT(WriteGraphs({record}, "tgf")->warnings,
              Contains(HasSubstr("--undirected")));
  EXPECT_TRUE(IsInvalid(WriteGraphs({}, "sdf"), "cannot write the format"));
}

}  // namespace
}  // namespace graphkin
