#include <string>
#include <utility>

#include "core/formats/ontology_reader.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

absl::StatusOr<std::string> Links(std::string text) {
  GK_ASSIGN_OR_RETURN(const OntologyFile file, ReadOntology(TextInput::FromText(
                                                   "in.tsv", std::move(text))));
  std::string shown(file.warnings.size(), '!');
  for (const Term& term : file.terms) {
    shown +=
        fmt::format("{}<{}{};", term.label,
                    term.parents.empty() ? "" : term.parents[0], term.name);
  }
  return shown;
}

TEST(OntologyTable, ReadsTablesAsPeopleSaveThem) {
  for (const char* text :
       {"child\tparent\nbig dog\tdog\ndog\t\n",
        "\xef\xbb\xbf"
        "child\tparent\r\n\r\nbig dog\tdog\r\n\t\r\ndog\t",
        "Our terms\t\n\n Parent \tCHILD\tnote\ndog\t big dog\tx\n\tdog\n",
        "\"child\"\t\"parent\"\n\"big dog\"\t\"dog\"\n\"dog\"\t\"\"\n"}) {
    EXPECT_EQ(Links(text).value(), "big dog<dog;dog<;") << text;
  }
  EXPECT_EQ(Links("child\tparent\tname\na\tb\t=A\n").value(), "a<b=A;");
  EXPECT_EQ(Links("a\tb\n").value(), "!a<b;");
}

TEST(OntologyTable, NamesThePlaceAndCauseOfEachFault) {
  EXPECT_TRUE(IsInvalid(Links("child\tparent\na b\n"), "in.tsv:2: expected"));
  EXPECT_TRUE(IsInvalid(Links("child,parent\na,b\n"), "a tab between them"));
  EXPECT_TRUE(IsInvalid(Links("a\tb\tc\n"), "in.tsv:1: has more than 2"));
  EXPECT_TRUE(IsInvalid(Links("child\tparent\n\tb\n"), "2: has no child"));
  EXPECT_TRUE(IsInvalid(Links("\n"), "in.tsv: is empty"));
}

}  // namespace
}  // namespace graphkin
