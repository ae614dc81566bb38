// RDF as a stream of triples, for both graphs and ontologies.

#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_RDF_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_RDF_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/text_input.h"

namespace graphkin {

inline constexpr std::string_view kRdfSpace =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view kRdfType =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

struct RdfNode {
  enum class Kind : uint8_t { kIri, kBlank, kLiteral };

  bool is_iri() const { return kind == Kind::kIri; }

  Kind kind = Kind::kIri;
  std::string text = {};  // Of a blank node, "_:" and its name.
  std::string language = {};
  std::string datatype = {};
};

class RdfSink {
 public:
  virtual ~RdfSink() = default;

  // An error names no place, and ends the reading.
  virtual absl::Status AddTriple(const RdfNode& subject,
                                 std::string_view predicate,
                                 const RdfNode& object) = 0;

  virtual void AddPrefix(std::string_view /*name*/, std::string_view /*iri*/) {}
};

// Each reads the whole input. None follows an IRI, and errors name the place.
using RdfSyntax = absl::Status (*)(TextInput& input, RdfSink& sink);
absl::Status ReadTurtle(TextInput& input, RdfSink& sink);
absl::Status ReadNTriples(TextInput& input, RdfSink& sink);
absl::Status ReadRdfXml(TextInput& input, RdfSink& sink);

// A few bytes can repeat a prefix, a base or a subject, so these have a limit.
absl::Status CheckRepeatable(std::string_view name);

// `reference` as seen from `base`. Without a base it stays relative.
std::string ResolveIri(const std::string& base, const std::string& reference);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_RDF_H_
