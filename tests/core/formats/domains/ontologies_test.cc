#include <algorithm>
#include <array>
#include <sstream>

#include "core/formats/ontologies/ontology_reader.h"
#include "core/graph/relations.h"
#include "tests/core/formats/domains/shown.h"
#include "tests/support/test_data.h"

namespace graphkin {
namespace {

using testing::HasSubstr;

absl::StatusOr<OntologyFile> TermsOfText(std::string name, std::string text,
                                         const OntologyOptions& options = {}) {
  return ReadOntology(TextInput::FromText(std::move(name), std::move(text)),
                      options);
}

absl::StatusOr<std::shared_ptr<const Ontology>> OrderOfText(
    std::string name, std::string text, const OntologyOptions& options = {}) {
  GK_ASSIGN_OR_RETURN(auto file,
                      TermsOfText(std::move(name), std::move(text), options));
  return Ontology::Create(std::move(file.terms));
}

// "label=name<parent<parent" for each label, sorted.
std::string ShownOrder(std::string name, std::string text,
                       const OntologyOptions& options = {}) {
  const auto order = OrderOfText(std::move(name), std::move(text), options);
  if (!order.ok()) return order.status().ToString();
  const Ontology& ontology = **order;
  std::vector<std::string> labels;
  for (LabelId label = 1; label < ontology.size(); ++label) {
    std::string& shown = labels.emplace_back(ontology.Text(label));
    if (!ontology.Name(label).empty()) {
      shown += fmt::format("={}", ontology.Name(label));
    }
    for (const LabelId parent : ontology.DirectParents(label)) {
      if (parent != kTop) shown += fmt::format("<{}", ontology.Text(parent));
    }
  }
  std::ranges::sort(labels);
  return fmt::format("{}", fmt::join(labels, "; "));
}

std::string_view Meaning(const Ontology& ontology, std::string_view text) {
  const auto label = ontology.Find(text);
  return label ? ontology.Text(*label) : "nothing";
}

std::string WithPrefixes(const char* triples) {
  return fmt::format(R"(@prefix : <http://x.test/a#> .
      @prefix b: <http://x.test/b/> .
      @prefix obo: <http://purl.obolibrary.org/obo/> .
      @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix skos: <http://www.w3.org/2004/02/skos/core#> . {})",
                     triples);
}

TEST(Obo, TellsBracesInNamesFromQualifiers) {
  EXPECT_EQ(ShownOrder("-", R"(format-version: 1.4
      [Term]
      name: N-{4-[x]-y} acid {z}
      id: A:1 ! A remark
      [Instance]
      id: I:1
      [Term]
      id: A:2
      name: open\{ and a bang\! {by="me"} ! gone
      def: "goes on \
      and on" []
      is_a: A:1 {by="a ! b"} ! N-{4)"),
            "A:1=N-{4-[x]-y} acid {z}; A:2=open{ and a bang!<A:1");
}

TEST(Obo, TakesOtherAndReplacedIdsAsSynonyms) {
  const char* text = R"([Term]
      id: live
      alt_id: alt
      alt_id: both
      [Term]
      id: child
      alt_id: both
      is_a: alt
      is_a: gone
      [Term]
      id: oldest
      is_obsolete: true
      replaced_by: old
      [Term]
      id: old
      is_obsolete: true
      replaced_by: live
      [Term]
      id: gone
      is_obsolete: true
      replaced_by: gone
      [Term]
      id: split
      is_obsolete: true
      replaced_by: live
      replaced_by: child)";
  EXPECT_EQ(ShownOrder("in.obo", text), "child<live; live");
  const auto ontology = OrderOfText("in.obo", text).value();
  for (const char* id : {"alt", "old", "oldest"}) {
    EXPECT_EQ(Meaning(*ontology, id), "live") << id;
  }
  for (const char* id : {"both", "gone", "split"}) {
    EXPECT_EQ(Meaning(*ontology, id), "nothing") << id;
  }
  EXPECT_THAT(
      TermsOfText("in.obo", text)->warnings,
      testing::ElementsAre(HasSubstr("\"child\" has an obsolete parent"),
                           HasSubstr("\"both\" has several meanings")));
}

TEST(Obo, OrdersRelationsAndOnRequestParts) {
  const char* text =
      "[Term]\nid: toe\nrelationship: part_of foot\nrelationship: near heel\n"
      "[Typedef]\nid: touches\nis_a: near\n";
  EXPECT_EQ(ShownOrder("in.obo", text), "near; toe; touches<near");
  EXPECT_EQ(ShownOrder("in.obo", text, {.part_of = true}),
            "foot; near; toe<foot; touches<near");
  const RelationCounts counts = CountRelations(**OrderOfText("in.obo", text));
  EXPECT_EQ(counts.labels, 2);
  EXPECT_EQ(counts.links, 1);
}

TEST(Owl, MergesEquivalentsAndShortensLabels) {
  const std::string text = WithPrefixes(R"(
      :Dog rdfs:subClassOf :Pet, :Dog, [ a owl:Restriction ] ;
           rdfs:label "Hund"@de, "dog"@en-GB .
      :Hound owl:equivalentClass :Dog ; rdfs:subClassOf :Dog, obo:ZOO_01 .
      :Pet rdfs:subClassOf owl:Thing . b:Pet a owl:Class .
      b:Cat a owl:Class .
      :Cur a owl:Class ; owl:deprecated true ; obo:IAO_0100001 :Hound .
      :bites rdfs:subPropertyOf :hurts .
      :note a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:comment .)");
  EXPECT_EQ(ShownOrder("in.owl", text),
            "Cat; Dog=dog<ZOO:01<http://x.test/a#Pet; ZOO:01; bites<hurts; "
            "http://x.test/a#Pet; http://x.test/b/Pet; hurts");
  const auto ontology = OrderOfText("in.owl", text).value();
  for (const char* id : {"Hound", "Cur", "http://x.test/a#Dog"}) {
    EXPECT_EQ(Meaning(*ontology, id), "Dog") << id;
  }
  EXPECT_EQ(Meaning(*ontology, "b:Cat"), "Cat");
  EXPECT_EQ(Meaning(*ontology, "http://purl.obolibrary.org/obo/ZOO_01"),
            "ZOO:01");
  EXPECT_EQ(Meaning(*ontology, "Pet"), "nothing");
  EXPECT_EQ(Meaning(*ontology, "owl:Thing"), "*");
}

TEST(Owl, ReadsXmlAndFollowsNoImport) {
  const char* text = R"(<rdf:RDF xml:base="http://x.test/a"
      xmlns:a="http://x.test/a#" xmlns:owl="http://www.w3.org/2002/07/owl#"
      xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
      xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
    <owl:Ontology rdf:about=""><owl:imports rdf:resource="b"/></owl:Ontology>
    <owl:Class rdf:ID="Toe">
      <rdfs:subClassOf><owl:Class rdf:about="#Digit"/></rdfs:subClassOf>
      <rdfs:subClassOf><owl:Restriction>
        <owl:someValuesFrom rdf:resource="#Foot"/>
        <owl:onProperty
            rdf:resource="http://purl.obolibrary.org/obo/BFO_0000050"/>
      </owl:Restriction></rdfs:subClassOf>
    </owl:Class></rdf:RDF>)";
  EXPECT_EQ(ShownOrder("-", text), "Digit; Toe<Digit");
  EXPECT_EQ(ShownOrder("-", text, {.part_of = true}),
            "Digit; Foot; Toe<Digit<Foot");
  EXPECT_EQ(Meaning(**OrderOfText("-", text), "a:Toe"), "Toe");
  EXPECT_THAT(TermsOfText("-", text)->warnings,
              testing::ElementsAre(HasSubstr("imports are not read")));
}

TEST(Skos, ReadsLinksEitherWayAndFindsACycleThatNoRootReaches) {
  EXPECT_EQ(ShownOrder("in.ttl", WithPrefixes(R"(
      :art skos:narrower :jazz ; rdfs:label "x" ; skos:prefLabel "Arts" .
      :bop skos:broader :jazz ; skos:related :art .)")),
            "art=Arts; bop<jazz; jazz<art");
  EXPECT_TRUE(IsInvalid(OrderOfText("in.ttl", WithPrefixes(R"(
      :bop skos:broader :art .
      :egg skos:broader :hen ; skos:narrower :hen .)")),
                        R"("egg" -> "hen" -> "egg")"));
}

TEST(OntologyFiles, GiveOneOrderInEveryForm) {
  for (const auto& [name, text] : {
           std::pair("in.tsv", "child\tparent\nbig dog\tdog\ndog\t\n"),
           {"in.tsv", "Ours\t\n\n Parent \tCHILD\tnote\ndog\t big dog\tx\n"},
           {"in.csv", "\xef\xbb\xbf\"id\";\"parent\"\r\n\r\nbig dog;dog\r\n"},
           {"in.tsv", "big dog\tdog\n"},
           {"in.csv", "source,target\ndog,big dog\n"},
           {"in.jsonl", R"({"label":"big dog","parents":["dog"],"name":null})"},
           {"-", "digraph { top -> 1 -> \"big dog\"; 1 [label=dog] }"},
           {"in.tgf", "1 dog\n2 big dog\n#\n1 2\n"},
       }) {
    EXPECT_EQ(ShownOrder(name, text), "big dog<dog; dog") << text;
  }
  EXPECT_EQ(ShownOrder("in", "cop\tperson\n"), "cop<person; person");
  EXPECT_EQ(ShownOrder("in", "child,parent,name\na,b,A\n"), "a=A<b; b");
}

TEST(OntologyFiles, WarnWhereTheDirectionIsAGuess) {
  for (const auto& [name, text] : {std::pair("in.tsv", "a\tb\n"),
                                   {"in.dot", "graph { a -- b }"},
                                   {"in.dot", "digraph {a->b [label=is_a]}"}}) {
    EXPECT_EQ(TermsOfText(name, text).value().warnings.size(), 1) << text;
  }
}

TEST(OntologyFiles, WarnOfParentsThatAreLostOrMadeUp) {
  const auto warnings = [](std::string name, std::string text) {
    return fmt::format(
        "{}", fmt::join(TermsOfText(std::move(name), std::move(text))->warnings,
                        ";"));
  };
  EXPECT_THAT(warnings("in.csv", "id,parent\n1,\n2,1.0\n3,1.0\n"),
              HasSubstr("1 parent has no row, such as \"1.0\""));
  EXPECT_EQ(warnings("in.csv", "child,parent\ndog,animal\n"), "");
  EXPECT_THAT(warnings("in.obo", "[Term]\nid: A:2\nintersection_of: A:1\n"),
              HasSubstr("\"A:2\" has only parents that"));
  const std::string puppy =
      ":Puppy a owl:Class; owl:equivalentClass [ owl:intersectionOf (:Dog "
      ":Young) ]";
  EXPECT_THAT(warnings("in.ttl", WithPrefixes((puppy + " .").c_str())),
              HasSubstr("Puppy\" has only parents that"));
  EXPECT_EQ(
      warnings("in.ttl",
               WithPrefixes((puppy + "; rdfs:subClassOf :Dog .").c_str())),
      "");
}

TEST(OntologyFiles, TakeALabelBesideAnIdForTheName) {
  EXPECT_EQ(ShownOrder("in.csv", "id,label,parent\nA,animal,\nB,dog,A\n"),
            "A=animal; B=dog<A");
}

TEST(OntologyFiles, NameThePlaceAndCauseOfEachFault) {
  for (const auto& [text, message] : {
           std::pair("child\tparent\na b\n", "in:2: expected"),
           {"a\tb\tc\n", "in:1: has more than 2"},
           {"child\tparent\n\tb\n", "in:2: has no child"},
           {"\n", "in: is empty"},
           {"[Term]\nname: a\n", "in:1: the stanza has no id"},
           {"[Term]\nid: a\n\nid: b\n", "in:4: \"a\" has a second id"},
           {"[Term]\nid: a\nis_a B:1\n", "in:3: expected \"tag: value\""},
           {"[Term]\nid: a\nis_a: ! b\n", "in:3: is_a names no id"},
           {"{\"label\":\"a\"}\n{\"label\":7}", "in:2: cannot use \"label\""},
           {"<x:a> <x:p> <x:b> .", "in: states no class"},
           {"<Ontology/>", "in: is in OWL/XML"},
           {"Prefix(:=<x:>)", "functional syntax"},
       }) {
    EXPECT_TRUE(IsInvalid(TermsOfText("in", text), message)) << text;
  }
  EXPECT_TRUE(IsInvalid(TermsOfText("in", "", {.format = "x"}), "use obo"));
  EXPECT_TRUE(
      IsInvalid(TermsOfText("in", "a\tb", {.part_of = true}), "needs OBO"));
}

TEST(OntologyFiles, PublicOnesHaveTheCountsOfOtherReaders) {
  SKIP_WITHOUT_TEST_DATA();
  auto table = TextInput::Open(TestDataPath("ontologies/expected.tsv")).value();
  ASSERT_OK(table.NextLine());
  while (const auto line = table.NextLine().value()) {
    std::istringstream cells{std::string(*line)};
    std::string name;
    std::array<uint64_t, 7> counts{};
    cells >> name;
    for (uint64_t& count : counts) cells >> count;
    const auto file = ReadOntology(
        TextInput::Open(TestDataPath("ontologies/" + name)).value());
    const auto ontology = Ontology::Create(file.value().terms).value();
    if (counts[6] > 0) continue;  // The others do not merge equivalents.
    const RelationCounts relations = CountRelations(*ontology);
    EXPECT_EQ(ontology->label_count() - relations.labels, counts[0]) << name;
    EXPECT_EQ(ontology->link_count() - relations.links, counts[1]) << name;
  }
}

}  // namespace
}  // namespace graphkin
