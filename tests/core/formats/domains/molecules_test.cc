#include <algorithm>
#include <array>
#include <future>

#include "core/subsumption/matcher.h"
#include "tests/core/formats/domains/shown.h"

namespace graphkin {
namespace {

GraphRecord OfSmiles(const std::string& smiles) {
  return FirstRecord("in.smi", smiles);
}

size_t AromaticBonds(const std::string& smiles) {
  return std::ranges::count_if(
      ShownParts(OfSmiles(smiles)), [](const std::string& part) {
        return part.find("aromatic") != std::string::npos;
      });
}

// Formaldehyde, with one of its hydrogens.
constexpr const char* kMolTable = R"(  3  2  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.0000    0.0000    0.0000 O   0  0
    0.0000    1.0000    0.0000 H   0  0
  1  2  2  0
  1  3  1  0
M  END
)";

std::string SdfRecord(std::string_view title, std::string_view fields = "") {
  return fmt::format("{}\n  program\n\n{}{}$$$$\n", title, kMolTable, fields);
}

TEST(Smiles, LabelsElementsAndBondsAsWritten) {
  EXPECT_EQ(FirstShown("pasted", "[2H]C(=O)C#N.[Na+].*"),
            "H -single- C, C -double- O, C -single- C, C -triple- N, Na, *");
  EXPECT_EQ(FirstShown("in.smi", "[H]OCl", {.drop_hydrogens = true}),
            "O -single- Cl");
  EXPECT_EQ(OfSmiles("CO").directed(), false);
}

TEST(Smiles, MakesKekuleFormsEqual) {
  const GraphRecord aromatic = OfSmiles("Cc1ncccc1N");
  for (const char* form : {"CC1=NC=CC=C1N", "CC=1N=CC=CC=1N", "CC1=C(N)C=CC=N1",
                           "CC1N=CC=CC=1N"}) {
    EXPECT_EQ(CommonSize(aromatic, OfSmiles(form)), 9) << form;
  }
  EXPECT_EQ(AromaticBonds("C1=CC=C2C=CC=C2C=C1"), 10);  // Azulene.
  EXPECT_EQ(AromaticBonds("C1=CCCC=C1"), 0);
}

TEST(Smiles, TakesOddValencesAndWarnsOfRingsThatCannotBeAromatic) {
  EXPECT_EQ(AromaticBonds("C[Al](C)(C)(C)(C)C1=CC=CC=C1"), 6);
  const auto file = ParseGraphs("in.smi", "CC\nc1cccc1\n");
  ASSERT_OK(file);
  EXPECT_THAT(file->warnings,
              testing::ElementsAre(testing::HasSubstr("in.smi:2: no Kekul")));
}

TEST(Smiles, PerceivesLargeFusedSystems) {
  std::string ladder = "c1ccc2c(c1)";
  for (int i = 0; i < 40; ++i) ladder += "cc1c(c2)cc2c(c1)";
  EXPECT_EQ(AromaticBonds(ladder + "cccc2"), 6 + 5 * 81);
}

TEST(Smiles, ReadsNamesAndColumns) {
  for (const char* text :
       {"SMILES Name Class\nCCO a x\n\nCC\u00a0b\u00a0y\n",
        "# A remark\nsmiles name class\nCCO |(0,0,;1,1,;2,2,)| a x\nCC\tb\ty",
        "Our set\n\nSMILES Name Class\nCCO a x\nCC b y\n",
        "name,class,SOURCE_SMILES\na,x,CCO\nb,y,CC\n",
        "name class smiles\na x CCO\nb y CC\n",
        "Our set\nClass;Name;Smiles\nx;a;CCO\ny;b;CC\n"}) {
    EXPECT_EQ(ShownHeaders(ParseGraphs("in.csv", text).value()), "a/x;b/y;");
  }
  const auto file =
      ParseGraphs("in.smi", "CCO ethyl alcohol\nC\nCC\tb\t7\nCCC b\n");
  EXPECT_EQ(ShownHeaders(file.value()),
            "ethyl alcohol/;in#2/;b/ column3=7;in#4/ name=b;");
}

TEST(Smiles, IsKnownWithoutAFileNameOrAHeader) {
  for (const char* text :
       {"CO", "[CH3][OH]", "C(O) |$;$| wood spirit", "\"smiles\"\n\"CO\""}) {
    EXPECT_EQ(FirstShown("pasted", text), "C -single- O") << text;
  }
  EXPECT_EQ(FirstShown("in.smi", "\"CO\";\"a;b\"\r\n"), "C -single- O");
  EXPECT_EQ(FirstShown("in.smi", "CO,wood spirit"), "C -single- O");
  EXPECT_EQ(FirstShown("in.tsv", "BOS\tSFO\n"), "BOS -- SFO");
}

TEST(Smiles, NamesThePlaceAndCauseOfEachFault) {
  for (const auto& [text, message] : {
           std::pair<std::string, const char*>("C\nC(C", "in.smi:2"),
           {"C(C", "\"(\" is never closed"},
           {"C1CC", "ring 1 is never closed"},
           {"CCé", "did not expect \"é\""},
           {"smiles,name\nCC O,a", "in.smi:2: SMILES \"CC O\" has a space"},
           {"C[Xx]", "malformed"},
           {std::string(10'001, 'C'), "the limit is 10000"},
       }) {
    EXPECT_TRUE(IsInvalid(ParseGraphs("in.smi", text), message)) << message;
  }
  const auto file =
      ParseGraphs("in.smi", "C a\nC( b\nO c", {.skip_invalid = true});
  EXPECT_EQ(ShownHeaders(file.value()), "a/;c/;");
}

TEST(Sdf, ReadsBothVersionsEvenWithoutTheirBlankTop) {
  const char* v3000 = R"(
  program

  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 3 2 1 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0
M  V30 2 O 1 0 -
M  V30 0 0
M  V30 3 H 0 1 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 2 1 2
M  V30 2 1 1 3
M  V30 END BOND
M  V30 BEGIN SGROUP
M  V30 1 DAT 0 ATOMS=(1 99)
M  V30 END SGROUP
M  V30 END CTAB
M  END)";
  for (const std::string& text : {SdfRecord(""), "\n\n" + SdfRecord("t"),
                                  std::string(kMolTable), std::string(v3000)}) {
    EXPECT_EQ(FirstShown("pasted", text), "C -double- O, C -single- H");
  }
}

TEST(Sdf, ReadsDataFields) {
  const auto file = ParseGraphs(
      "in.sdf",
      SdfRecord("a", "> 1 <kind> (1)\ngas\n \n> <note>\nx\n> <y>\n\nz\n\n") +
          SdfRecord("", ">  <kind>\nsolid\n\n") + "\n",
      {.class_attribute = "kind"});
  EXPECT_EQ(ShownHeaders(file.value()), "a/gas note=x\n> <y>\n\nz;in#2/solid;");
}

TEST(Sdf, GivesEachMoleculeAnIdOfItsOwn) {
  const std::string record = SdfRecord("", "> <name>\na\n\n");
  EXPECT_EQ(ShownHeaders(ParseGraphs("in.sdf", record + record).value()),
            "a/ name=a;in#2/ name=a;");
}

TEST(Sdf, NamesThePlaceAndCauseOfEachFault) {
  const auto with = [](std::string_view from, std::string_view to) {
    std::string text = SdfRecord("b");
    return SdfRecord("a") + text.replace(text.find(from), from.size(), to) +
           SdfRecord("c");
  };
  for (const auto& [text, message] : {
           std::pair(with("M  END", ""), "in.sdf:12"),
           {with("  3  2", "  9  2"), "9 atoms and 2 bonds are announced"},
           {with("  3  2", "  3  1"), "more bonds than the 1"},
           {with("  1  3  1", "  1  7  1"), "does not join two of the 3 atoms"},
           {with(" O  ", " Xx "), "Xx"},
           {with("$$$$\n", "") + SdfRecord("c"), "expected a data field"},
       }) {
    EXPECT_TRUE(IsInvalid(ParseGraphs("in.sdf", text), message)) << message;
    const auto rest = ParseGraphs("in.sdf", text, {.skip_invalid = true});
    EXPECT_EQ(rest.value().graphs.size(), 2) << message;
  }
}

TEST(Molecules, AreReadOnSeveralThreadsAtOnce) {
  const auto read = [] {
    std::string shown;
    for (int i = 0; i < 50; ++i) {
      shown += FirstShown("in.smi", "C1=CC=NC=C1C(=O)O");
      shown += FirstShown("in.sdf", SdfRecord("a"));
      shown += ParseGraphs("in.smi", "C[Xx]").status().ToString();
    }
    return shown;
  };
  std::array<std::future<std::string>, 4> others;
  for (auto& other : others) other = std::async(std::launch::async, read);
  const std::string wanted = read();
  for (auto& other : others) EXPECT_EQ(other.get(), wanted);
}

TEST(Molecules, HaveTheSameCommonPartInEitherOrder) {
  const GraphRecord spiro = OfSmiles("C1CC12CCOC2");
  const GraphRecord fused = OfSmiles("OCC1CC2CC12");
  EXPECT_EQ(CommonSize(spiro, fused), CommonSize(fused, spiro));
  EXPECT_EQ(CommonSize(spiro, fused), 7);
}

TEST(Molecules, FailToMatchWithoutTryingEverySwapOfTwinAtoms) {
  std::string chain = "Cl";
  for (int i = 0; i < 40; ++i) chain += "C(Cl)(Cl)";
  LabelTable labels;
  const Graph pattern = GraphOfRecord(OfSmiles(chain + "CCS"), labels);
  const Graph target = GraphOfRecord(OfSmiles(chain + "CCOCCS"), labels);
  const LabelOrder order(labels, LabelOrder::Star::kWildcard);
  Budget budget(10'000'000);
  EXPECT_EQ(Subsumes({pattern, target, order, {}}, budget).value().verdict,
            Verdict::kNo);
}

}  // namespace
}  // namespace graphkin
