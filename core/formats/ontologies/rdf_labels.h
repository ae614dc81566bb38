// How the IRIs of an ontology become labels that people can type.

#ifndef GRAPHKIN_CORE_FORMATS_ONTOLOGIES_RDF_LABELS_H_
#define GRAPHKIN_CORE_FORMATS_ONTOLOGIES_RDF_LABELS_H_

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/ontology.h"

namespace graphkin {

// "HP:0001250" for "http://purl.obolibrary.org/obo/HP_0001250", so that an
// ontology has the same labels in OWL as in OBO. Other IRIs stay as they are.
std::string OboIdOrIri(std::string_view iri);

// By namespace, its first prefix.
using RdfPrefixes = std::map<std::string, std::string, std::less<>>;

// Takes terms whose labels and synonyms come from OboIdOrIri. Each label
// becomes the last part of its IRI, unless another term has the same. The IRI
// and the prefixed name become synonyms.
void ShortenLabels(const RdfPrefixes& prefixes, std::vector<Term>& terms);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ONTOLOGIES_RDF_LABELS_H_
