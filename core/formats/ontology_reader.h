#ifndef GRAPHKIN_CORE_FORMATS_ONTOLOGY_READER_H_
#define GRAPHKIN_CORE_FORMATS_ONTOLOGY_READER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/text_input.h"
#include "core/graph/ontology.h"

namespace graphkin {

struct OntologyFile {
  std::vector<Term> terms;
  std::vector<std::string> warnings;
};

// Reads a table of children and parents; see docs/formats.md. Errors name the
// file, the line and the cause. Cycles are left to Ontology::Create.
absl::StatusOr<OntologyFile> ReadOntology(TextInput input);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ONTOLOGY_READER_H_
