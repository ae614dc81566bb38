// The readers that ReadOntology chooses among. Each LooksLike says whether text
// that starts with `head` is evidently for the reader below it.

#ifndef GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_FORMATS_H_
#define GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_FORMATS_H_

#include <string_view>

#include "core/formats/domains/rdf.h"
#include "core/formats/ontologies/ontology_reader.h"

namespace graphkin {

bool LooksLikeObo(std::string_view head);
absl::StatusOr<OntologyFile> ReadObo(TextInput& input, bool part_of);

// Children and parents in CSV or TSV. Only a header makes that evident.
bool LooksLikeOntologyTable(std::string_view head);
absl::StatusOr<OntologyFile> ReadOntologyTable(TextInput& input);

// A JSON object on each line, as `ontology export --json` prints them.
bool LooksLikeTermLines(std::string_view head);
absl::StatusOr<OntologyFile> ReadTermLines(TextInput& input);

// RDFS, OWL and SKOS.
absl::StatusOr<OntologyFile> ReadRdfOntology(TextInput& input, RdfSyntax read,
                                             bool part_of);

// Graphs whose edges run from parent to child.
absl::StatusOr<OntologyFile> ReadGraphOntology(TextInput input,
                                               std::string_view format);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ONTOLOGIES_ONTOLOGY_FORMATS_H_
