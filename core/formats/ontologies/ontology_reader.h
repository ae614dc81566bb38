// Reading ontologies in any format. docs/formats.md describes what is read.

#ifndef GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_READER_H_
#define GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_READER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/text_input.h"
#include "core/graph/ontology.h"

namespace graphkin {

struct OntologyOptions {
  // "obo", "csv", "tsv", "terms", or a format of graphs, among which are those
  // of RDF. If it is empty, the name and the content of the file decide.
  std::string format = {};

  // In OBO and OWL, also puts a part under its whole.
  bool part_of = false;
};

struct OntologyFile {
  std::vector<Term> terms;
  std::vector<std::string> warnings;
};

// Errors name the file, the line and the cause. Cycles are left to
// Ontology::Create. Imports are not followed. Thread-safe.
absl::StatusOr<OntologyFile> ReadOntology(TextInput input,
                                          const OntologyOptions& options = {});

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_READER_H_
