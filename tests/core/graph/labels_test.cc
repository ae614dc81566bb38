#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "core/graph/label_table.h"
#include "core/graph/record.h"
#include "gmock/gmock.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using testing::ElementsAre;
using testing::Pair;

LabelId IdOf(const Ontology& ontology, std::string_view text) {
  return ontology.Find(text).value_or(~LabelId{0});
}

TEST(Ontology, AgreesWithTheClosureOfRandomLinks) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    std::vector<Term> terms;
    std::vector<std::set<size_t>> above(40);
    std::vector<uint32_t> depths(above.size(), 1);
    for (size_t i = 0; i < above.size(); ++i) {
      Term& term = terms.emplace_back(Term{std::to_string(i)});
      for (uint32_t links = i == 0 ? 0 : random.Below(4); links > 0; --links) {
        const size_t parent = random.Below(i);
        term.parents.push_back(std::to_string(parent));
        above[i].insert(parent);
        above[i].insert(above[parent].begin(), above[parent].end());
        depths[i] = std::max(depths[i], depths[parent] + 1);
      }
    }
    random.Shuffle(terms);
    const auto ontology = Ontology::Create(terms).value();
    const auto id = [&](size_t i) {
      return IdOf(*ontology, std::to_string(i));
    };
    for (size_t i = 0; i < above.size(); ++i) {
      std::vector<LabelId> ancestors;
      ontology->AppendAncestors(id(i), ancestors);
      ASSERT_EQ(ancestors.size(), above[i].size());
      ASSERT_EQ(ontology->Depth(id(i)), depths[i]);
      for (size_t j = 0; j < above.size(); ++j) {
        ASSERT_EQ(ontology->Covers(id(j), id(i)),
                  i == j || above[i].contains(j));
      }
    }
  }
}

TEST(Ontology, HoldsHalfAMillionLabelsInOneChain) {
  std::vector<Term> terms;
  for (int i = 1; i < 500'000; ++i) {
    terms.push_back({std::to_string(i), {std::to_string(i - 1)}});
    if (i % 100 == 0) terms.back().parents.emplace_back("aside");
  }
  const auto ontology = Ontology::Create(std::move(terms)).value();
  const LabelId last = IdOf(*ontology, "499999");
  EXPECT_EQ(ontology->Depth(last), 500'000);
  EXPECT_TRUE(ontology->Covers(IdOf(*ontology, "3"), last));
  EXPECT_TRUE(ontology->Covers(IdOf(*ontology, "aside"), last));
  EXPECT_FALSE(ontology->Covers(last, IdOf(*ontology, "3")));
}

TEST(Ontology, TakesItsOnlyRootForTopIfItIsNamedSo) {
  EXPECT_EQ(IdOf(*ParseOntology("a<top b<a"), "top"), kTop);
  EXPECT_EQ(IdOf(*ParseOntology("a<owl:Thing"), "owl:Thing"), kTop);
  EXPECT_NE(IdOf(*ParseOntology("a<top b<other"), "top"), kTop);
  EXPECT_NE(IdOf(*ParseOntology("a<top b<*"), "top"), kTop);
  const auto counted = ParseOntology("a<top b<a b<a c<a c<b");
  EXPECT_EQ(counted->label_count(), 3);
  EXPECT_EQ(counted->link_count(), 3);
}

TEST(Ontology, ListsACycleThatNoRootReaches) {
  EXPECT_TRUE(
      IsInvalid(Ontology::Create(
                    {{"x", {"top"}}, {"a", {"b"}}, {"b", {"c"}}, {"c", {"a"}}}),
                R"(cycle, from child to parent: "a" -> "b" -> "c" -> "a")"));
  EXPECT_TRUE(IsInvalid(Ontology::Create({{"a", {"a"}}}), "cycle"));
  EXPECT_TRUE(IsInvalid(Ontology::Create({{"*", {"a"}}}), "cycle"));
}

TEST(Ontology, ResolvesSynonymsAndRefusesAmbiguousOnes) {
  const auto ontology =
      Ontology::Create({{"dog", {}, "Dog", {"hound"}}, {"pug", {"hound"}}})
          .value();
  EXPECT_TRUE(ontology->Covers(IdOf(*ontology, "dog"), IdOf(*ontology, "pug")));
  EXPECT_EQ(ontology->Name(IdOf(*ontology, "hound")), "Dog");
  EXPECT_TRUE(IsInvalid(Ontology::Create({{"dog", {}, "", {"cat"}}, {"cat"}}),
                        "synonym"));
}

TEST(LabelTable, ForksKeepNumbersAndLeaveTheirSourceAlone) {
  std::vector<LabelTable> line;
  line.emplace_back(Animals());
  std::vector<LabelId> ids;
  for (int i = 0; i < 100; ++i) {
    LabelTable fork = line.back().Fork();
    ids.push_back(fork.Intern(std::to_string(i)));
    fork.Compact();
    line.push_back(std::move(fork));
  }
  for (size_t i = 0; i < ids.size(); ++i) {
    EXPECT_EQ(line[i].Find(std::to_string(i)), std::nullopt);
    EXPECT_EQ(line.back().Find(std::to_string(i)), ids[i]);
    EXPECT_EQ(line.back().Text(ids[i]), std::to_string(i));
    EXPECT_EQ(line.back().Depth(ids[i]), 1);
  }
}

TEST(LabelOrder, TakesAFlatStarAsAWildcardOnlyWhenAsked) {
  LabelTable flat;
  const LabelId dog = flat.Intern("dog");
  EXPECT_TRUE(LabelOrder(flat, LabelOrder::Star::kWildcard).Covers(kTop, dog));
  EXPECT_FALSE(LabelOrder(flat, LabelOrder::Star::kOrdinary).Covers(kTop, dog));
}

TEST(GraphRecord, KeepsWhatWasWrittenInNfc) {
  const std::string long_id(300, 'x');
  RecordBuilder builder;
  ASSERT_OK(builder.AddVertex(long_id, "e\u0301"));
  ASSERT_OK(builder.AddVertex("", "\u00e9"));
  ASSERT_OK(builder.AddEdge("", long_id, ""));
  const GraphRecord record =
      builder.Build({"g", "kind", {{"b", "2"}, {"a", "1"}}, false}).value();
  EXPECT_EQ(record.id(), "g");
  EXPECT_EQ(record.class_name(), "kind");
  EXPECT_EQ(record.directed(), false);
  EXPECT_THAT(record.Metadata(), ElementsAre(Pair("a", "1"), Pair("b", "2")));
  EXPECT_THAT(record.Unpack().vertex_ids, ElementsAre(long_id, ""));
  LabelTable table;
  EXPECT_EQ(Show(FromRecord(record, table), table), "\u00e9 \u00e9; 1-0");
  EXPECT_EQ(GraphRecord().Unpack().vertex_ids.size(), 0);
}

TEST(RecordBuilder, NamesWhatIsWrong) {
  RecordBuilder builder;
  ASSERT_OK(builder.AddVertex("a", ""));
  EXPECT_TRUE(IsInvalid(builder.AddVertex("a", ""), R"("a" is repeated)"));
  EXPECT_TRUE(IsInvalid(builder.AddEdge("a", "b", ""), R"(has the id "b")"));
  EXPECT_TRUE(IsInvalid(builder.AddVertex("c", "\xff"), "UTF-8"));
  EXPECT_TRUE(IsInvalid(builder.Build({"g", "\xff"}), "UTF-8"));
}

}  // namespace
}  // namespace graphkin
