// The formats of chemistry, linguistics and linked data.

#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_DOMAIN_FORMATS_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_DOMAIN_FORMATS_H_

#include <string_view>

#include "core/formats/graph_parser.h"

namespace graphkin {

GraphFormat SmilesFormat();
GraphFormat SdfFormat();
GraphFormat PenmanFormat();
GraphFormat TurtleFormat();
GraphFormat NTriplesFormat();
GraphFormat RdfXmlFormat();

// Whether text that starts with `head` has a header with a column of SMILES.
bool IsTableOfSmiles(std::string_view head);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_DOMAIN_FORMATS_H_
