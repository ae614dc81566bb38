// The order that RDFS, OWL and SKOS state. Nothing is inferred.

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/base/status.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/ontologies/rdf_labels.h"
#include "core/formats/ontologies/vocabulary.h"
#include "core/formats/words.h"
#include "core/graph/relations.h"

namespace graphkin {
namespace {

// The IRI with its usual prefix, whatever the file calls that; empty if it is
// from no vocabulary that matters here.
std::string WellKnown(std::string_view iri) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 7>
      kSpaces = {{{kRdfSpace, "rdf"},
                  {"http://www.w3.org/2000/01/rdf-schema#", "rdfs"},
                  {"http://www.w3.org/2002/07/owl#", "owl"},
                  {"http://www.w3.org/2004/02/skos/core#", "skos"},
                  {"http://purl.org/dc/terms/", "dct"},
                  {"http://purl.obolibrary.org/obo/", "obo"},
                  {"http://www.geneontology.org/formats/oboInOwl#", "oio"}}};
  for (const auto& [space, prefix] : kSpaces) {
    if (iri.starts_with(space)) {
      return fmt::format("{}:{}", prefix, iri.substr(space.size()));
    }
  }
  return {};
}

bool IsRdfTop(std::string_view iri) {
  const std::string name = WellKnown(iri);
  return name == kTopClass || name == kTopRelation ||
         name == "owl:topDataProperty";
}

// Higher is better: English, then no language, and SKOS's choice among equals.
int NameRank(const RdfNode& name, bool preferred) {
  const std::string_view language = name.language;
  const bool english = SameWord(language.substr(0, language.find('-')), "en");
  const int tongue = english ? 2 : static_cast<int>(language.empty());
  return 1 + 2 * tongue + (preferred ? 1 : 0);
}

class RdfVocabulary : public RdfSink {
 public:
  explicit RdfVocabulary(bool part_of) : part_of_(part_of) {}

  void AddPrefix(std::string_view name, std::string_view iri) override {
    if (!name.empty()) prefixes_.emplace(iri, name);
  }

  absl::Status AddTriple(const RdfNode& subject, std::string_view predicate,
                         const RdfNode& object) override {
    const std::string verb = WellKnown(predicate);
    if (verb.empty() || IsRdfTop(subject.text)) return absl::OkStatus();
    if (!subject.is_iri()) {
      if (verb == "owl:intersectionOf") intersections_.insert(subject.text);
      if (part_of_) ReadRestriction(subject.text, verb, object);
    } else if (object.kind == RdfNode::Kind::kLiteral) {
      ReadAnnotation(subject, verb, object);
    } else if (verb == "rdf:type") {
      ReadType(subject, WellKnown(object.text));
    } else {
      ReadLink(subject, verb, object);
    }
    return absl::OkStatus();
  }

  OntologyFile Finish(std::string_view file_name) {
    for (const auto& [part, restriction] : restricted_) {
      const auto whole = fillers_.find(restriction);
      if (whole != fillers_.end() && on_part_of_.contains(restriction) &&
          whole->second != part) {
        vocabulary_[part].parents.push_back(whole->second);
      }
    }
    for (const auto& [id, blank] : defined_) {
      vocabulary_[id].has_implied_parent |= intersections_.contains(blank);
    }
    for (const Vocabulary::Id id : annotations_) {
      Vocabulary::Entry& entry = vocabulary_[id];
      if (entry.kind == Kind::kRelation) entry.kind = Kind::kUndeclared;
    }
    OntologyFile file = vocabulary_.Resolve(file_name);
    ShortenLabels(prefixes_, file.terms);
    for (Term& term : file.terms) {
      if (term.parents.empty()) term.parents.emplace_back(kTopClass);
    }
    return file;
  }

 private:
  using Kind = Vocabulary::Kind;

  Vocabulary::Id IdOf(const RdfNode& node) {
    return vocabulary_.Intern(OboIdOrIri(node.text));
  }

  void ReadType(const RdfNode& subject, std::string_view type) {
    if (type == "owl:Class" || type == "rdfs:Class" || type == "skos:Concept") {
      vocabulary_.Declare(IdOf(subject), Kind::kTerm);
    } else if (type.starts_with("owl:Deprecated")) {
      vocabulary_[IdOf(subject)].obsolete = true;
    } else if (type == "owl:AnnotationProperty") {
      annotations_.push_back(IdOf(subject));
    } else if (type == "rdf:Property" ||
               (type.starts_with("owl:") && type.ends_with("Property"))) {
      vocabulary_.Declare(IdOf(subject), Kind::kRelation);
    }
  }

  void ReadAnnotation(const RdfNode& subject, std::string_view verb,
                      const RdfNode& value) {
    const std::string_view text = Trimmed(value.text);
    if (text.empty()) return;
    if (verb == "rdfs:label" || verb == "skos:prefLabel") {
      const Vocabulary::Id id = IdOf(subject);
      const int rank = NameRank(value, verb == "skos:prefLabel");
      if (rank <= name_ranks_[id]) return;
      name_ranks_[id] = rank;
      vocabulary_[id].name = text;
    } else if (verb == "owl:deprecated") {
      vocabulary_[IdOf(subject)].obsolete |=
          SameWord(text, "true") || text == "1";
    } else if (verb == "oio:hasAlternativeId") {
      vocabulary_[IdOf(value)].alternative_of.push_back(IdOf(subject));
    } else {
      ReadReplacement(subject, verb, value);
    }
  }

  void ReadReplacement(const RdfNode& subject, std::string_view verb,
                       const RdfNode& object) {
    if (verb == "obo:IAO_0100001" || verb == "dct:isReplacedBy") {
      vocabulary_[IdOf(subject)].replaced_by.push_back(IdOf(object));
    }
  }

  void ReadLink(const RdfNode& subject, std::string_view verb,
                const RdfNode& object) {
    if (!object.is_iri() &&
        (verb == "rdfs:subClassOf" || verb == "owl:equivalentClass")) {
      defined_.emplace_back(IdOf(subject), object.text);
    }
    if (verb == "skos:broaderTransitive" || verb == "owl:intersectionOf") {
      vocabulary_[IdOf(subject)].has_implied_parent = true;
    } else if (verb == "rdfs:subClassOf" || verb == "rdfs:subPropertyOf") {
      // These are reflexive, so a link to itself is no cycle.
      Link(subject, object.text == subject.text ? RdfNode() : object,
           verb == "rdfs:subClassOf" ? Kind::kTerm : Kind::kRelation);
    } else if (verb == "skos:broader") {
      Link(subject, object, Kind::kTerm);
    } else if (verb == "owl:imports") {
      vocabulary_.NoteImport(object.text);
    } else if (!object.is_iri() || IsRdfTop(object.text)) {
      return;
    } else if (verb == "skos:narrower") {
      Link(object, subject, Kind::kTerm);
    } else if (verb == "owl:equivalentClass" ||
               verb == "owl:equivalentProperty") {
      vocabulary_[IdOf(subject)].equivalents.push_back(IdOf(object));
    } else {
      ReadReplacement(subject, verb, object);
    }
  }

  // `parent` may be empty.
  void Link(const RdfNode& child, const RdfNode& parent, Kind kind) {
    const Vocabulary::Id id = IdOf(child);
    vocabulary_.Declare(id, kind);
    if (!parent.is_iri()) {
      if (part_of_) restricted_.emplace_back(id, parent.text);
    } else if (!parent.text.empty() && !IsRdfTop(parent.text)) {
      vocabulary_[id].parents.push_back(IdOf(parent));
    }
  }

  // "Part of some X" is a blank superclass, whose triples come in any order.
  void ReadRestriction(const std::string& blank, std::string_view verb,
                       const RdfNode& object) {
    if (!object.is_iri() || IsRdfTop(object.text)) return;
    if (verb == "owl:someValuesFrom") fillers_[blank] = IdOf(object);
    if (verb == "owl:onProperty" && (OboIdOrIri(object.text) == kPartOfId ||
                                     object.text.ends_with("#part_of"))) {
      on_part_of_.insert(blank);
    }
  }

  bool part_of_;
  Vocabulary vocabulary_;
  RdfPrefixes prefixes_;
  absl::flat_hash_map<Vocabulary::Id, int> name_ranks_;
  std::vector<Vocabulary::Id> annotations_;
  std::vector<std::pair<Vocabulary::Id, std::string>> restricted_;
  absl::flat_hash_map<std::string, Vocabulary::Id> fillers_;
  absl::flat_hash_set<std::string> on_part_of_;
  // Classes, and the blank ones that they equal or lie under.
  std::vector<std::pair<Vocabulary::Id, std::string>> defined_;
  absl::flat_hash_set<std::string> intersections_;
};

}  // namespace

absl::StatusOr<OntologyFile> ReadRdfOntology(TextInput& input, RdfSyntax read,
                                             bool part_of) {
  RdfVocabulary vocabulary(part_of);
  GK_RETURN_IF_ERROR(read(input, vocabulary));
  OntologyFile file = vocabulary.Finish(input.name());
  if (!file.terms.empty()) return file;
  return InvalidArgument("{}: states no class, property or SKOS concept",
                         input.name());
}

}  // namespace graphkin
