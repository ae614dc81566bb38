#include "core/formats/ontologies/ontology_reader.h"

#include <string_view>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/sniffing.h"
#include "core/formats/format_table.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/words.h"
#include "core/formats/xml_reader.h"

namespace graphkin {
namespace {

// Editors save all of these as ".owl".
absl::Status RefuseOtherOwlSyntax(std::string_view head) {
  const std::string_view line = FirstUncommentedLine(head);
  const char* syntax = nullptr;
  if (XmlRootName(head) == "Ontology") syntax = "OWL/XML";
  if (line.starts_with("Prefix(") || line.starts_with("Ontology(")) {
    syntax = "OWL's functional syntax";
  }
  if (line.starts_with("Prefix: ")) syntax = "OWL's Manchester syntax";
  if (syntax == nullptr) return absl::OkStatus();
  return InvalidArgument("is in {}; save it as RDF/XML or Turtle", syntax);
}

absl::StatusOr<std::string_view> DetectOntologyFormat(TextInput& input) {
  const std::string_view head = input.Peek();
  GK_RETURN_IF_ERROR(At(input.name(), RefuseOtherOwlSyntax(head)));
  if (LooksLikeObo(head)) return "obo";
  if (LooksLikeTermLines(head)) return "terms";
  if (LooksLikeOntologyTable(head)) return "csv";
  const GraphFormat* format = DetectGraphFormat(input);
  // Short labels in a table can spell molecules.
  if (format != nullptr && format->name != "smiles") return format->name;
  return input.extension() == "obo" ? "obo" : "csv";
}

absl::StatusOr<std::string_view> NamedOntologyFormat(std::string_view name) {
  for (const std::string_view own : {"obo", "terms"}) {
    if (SameWord(name, own)) return own;
  }
  if (const auto format = FindGraphFormat(name); format.ok()) {
    return (*format)->name;
  }
  return InvalidArgument("{} is no format of ontologies; use obo, terms, {}",
                         Quote(name), GraphFormatNames());
}

RdfSyntax RdfSyntaxNamed(std::string_view format) {
  if (format == "turtle") return ReadTurtle;
  if (format == "ntriples") return ReadNTriples;
  return format == "rdfxml" ? ReadRdfXml : nullptr;
}

// A table is a list of edges only if its header says so.
bool HoldsGraphs(std::string_view format, std::string_view head) {
  if (format == "obo" || format == "terms" || RdfSyntaxNamed(format)) {
    return false;
  }
  return format != "csv" || (!LooksLikeOntologyTable(head) &&
                             FindGraphFormat(format).value()->looks_like(head));
}

absl::StatusOr<OntologyFile> ReadOntologyAs(std::string_view format,
                                            TextInput input, bool part_of) {
  if (HoldsGraphs(format, input.Peek())) {
    return ReadGraphOntology(std::move(input), format);
  }
  absl::StatusOr<OntologyFile> file;
  if (const RdfSyntax syntax = RdfSyntaxNamed(format)) {
    file = ReadRdfOntology(input, syntax, part_of);
  } else if (format == "obo") {
    file = ReadObo(input, part_of);
  } else {
    file = format == "terms" ? ReadTermLines(input) : ReadOntologyTable(input);
  }
  if (auto guess = input.EncodingWarning(); guess && file.ok()) {
    file->warnings.push_back(*std::move(guess));
  }
  return file;
}

}  // namespace

absl::StatusOr<OntologyFile> ReadOntology(TextInput input,
                                          const OntologyOptions& options) {
  GK_ASSIGN_OR_RETURN(const std::string_view format,
                      options.format.empty()
                          ? DetectOntologyFormat(input)
                          : NamedOntologyFormat(options.format));
  if (options.part_of && format != "obo" && !RdfSyntaxNamed(format)) {
    return InvalidArgument("{}: --part-of needs OBO or OWL, but this is {}",
                           input.name(), format);
  }
  return ReadOntologyAs(format, std::move(input), options.part_of);
}

}  // namespace graphkin
