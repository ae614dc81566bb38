// An RDF file as one graph.

#include <deque>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/domain_formats.h"
#include "core/formats/domains/rdf.h"
#include "core/formats/domains/sniffing.h"
#include "core/formats/words.h"
#include "core/formats/xml_reader.h"

namespace graphkin {
namespace {

// Equal literals are one vertex, so a literal's id has all that sets it apart.
std::string RdfVertexId(const RdfNode& node) {
  if (node.kind != RdfNode::Kind::kLiteral) return ToNfc(node.text);
  std::string id = fmt::format("\"{}\"", ToNfc(node.text));
  if (!node.language.empty()) {
    return id + "@" + absl::AsciiStrToLower(node.language);
  }
  const bool plain = node.datatype.empty() ||
                     node.datatype == "http://www.w3.org/2001/XMLSchema#string";
  return plain ? id : fmt::format("{}^^<{}>", id, node.datatype);
}

// Editors give every resource a type such as owl:NamedIndividual, which says
// nothing about it.
std::pair<bool, std::string_view> TypeRank(std::string_view iri) {
  return {iri.starts_with("http://www.w3.org/2002/07/owl#") ||
              iri.starts_with("http://www.w3.org/2000/01/rdf-schema#"),
          iri};
}

// The set of a file's triples, in the order in which they are first stated.
class TripleSet : public RdfSink {
 public:
  explicit TripleSet(const TextInput& input) : input_(input) {}

  absl::Status AddTriple(const RdfNode& subject, std::string_view predicate,
                         const RdfNode& object) override {
    const Triple triple = {
        Intern(subject), Intern({RdfNode::Kind::kIri, std::string(predicate)}),
        Intern(object)};
    if (!seen_.insert(triple).second) return absl::OkStatus();
    triples_.push_back(triple);
    bytes_ += kBytesPerTriple + subject.text.size() + predicate.size() +
              nodes_[std::get<2>(triple)].id.size();
    return input_.CheckGrowth(bytes_);
  }

  // Makes each resource's first type by TypeRank its label in place of an edge.
  // Returns the number of resources that have further types.
  size_t TurnTypesIntoLabels() {
    absl::flat_hash_set<uint32_t> with_several;
    for (const auto& [subject, predicate, object] : triples_) {
      if (!StatesType(predicate, object)) continue;
      const Node*& type = nodes_[subject].type;
      if (type != nullptr) with_several.insert(subject);
      if (type == nullptr || TypeRank(nodes_[object].id) < TypeRank(type->id)) {
        type = &nodes_[object];
      }
    }
    return with_several.size();
  }

  void Fill(GraphDraft& draft) const {
    std::vector<bool> added(nodes_.size());
    const auto vertex = [&](uint32_t number) -> std::string_view {
      const Node& node = nodes_[number];
      if (!added[number]) draft.AddLabeledVertex(node.id, node.Label());
      added[number] = true;
      return node.id;
    };
    for (const auto& [subject, predicate, object] : triples_) {
      const std::string_view source = vertex(subject);
      if (nodes_[subject].type == &nodes_[object] &&
          StatesType(predicate, object)) {
        continue;
      }
      draft.AddLabeledEdge(source, vertex(object), nodes_[predicate].id);
    }
  }

 private:
  using Triple = std::tuple<uint32_t, uint32_t, uint32_t>;

  // Roughly, what one takes here and in the draft, besides its text.
  static constexpr size_t kBytesPerTriple = 128;

  struct Node {
    std::string_view Label() const {
      if (type != nullptr) return type->id;
      if (kind == RdfNode::Kind::kBlank) return {};
      const std::string_view text = id;
      if (kind == RdfNode::Kind::kIri) return text;
      return text.substr(1, text.rfind('"') - 1);
    }

    RdfNode::Kind kind;
    std::string id;
    const Node* type = nullptr;
  };

  uint32_t Intern(const RdfNode& node) {
    std::string id = RdfVertexId(node);
    const auto found = numbers_.find(id);
    if (found != numbers_.end()) return found->second;
    nodes_.push_back({node.kind, std::move(id)});
    return numbers_[nodes_.back().id] = nodes_.size() - 1;
  }

  bool StatesType(uint32_t predicate, uint32_t object) const {
    return nodes_[predicate].id == kRdfType &&
           nodes_[object].kind == RdfNode::Kind::kIri;
  }

  const TextInput& input_;
  std::deque<Node> nodes_;  // A deque never moves what others point to.
  absl::flat_hash_map<std::string_view, uint32_t> numbers_;
  std::vector<Triple> triples_;
  absl::flat_hash_set<Triple> seen_;
  size_t bytes_ = 0;
};

template <RdfSyntax kRead>
class RdfGraphParser : public GraphParser {
 public:
  RdfGraphParser(TextInput& input, const ReadOptions& options)
      : input_(input), types_as_labels_(options.types_as_labels) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    if (std::exchange(done_, true)) return false;
    TripleSet triples(input_);
    GK_RETURN_IF_ERROR(kRead(input_, triples));
    if (types_as_labels_) with_several_types_ = triples.TurnTypesIntoLabels();
    draft.header.directed = true;
    triples.Fill(draft);
    return draft.vertices.size() > 0;
  }

  std::vector<std::string> Warnings() const override {
    if (with_several_types_ == 0) return {};
    return {fmt::format(
        "{}: {} several types; the first by its IRI is the label, and the "
        "others stay edges",
        input_.name(),
        Counted(with_several_types_, "resource has", "resources have"))};
  }

 private:
  TextInput& input_;
  bool types_as_labels_;
  bool done_ = false;
  size_t with_several_types_ = 0;
};

bool StartsWithTriple(std::string_view head) {
  std::string_view line = FirstUncommentedLine(head);
  const auto is_iri = [](std::string_view word) {
    return word.starts_with('<') && word.find('>') == word.size() - 1 &&
           word.find(':') != std::string_view::npos;
  };
  const std::string_view subject = TakeWord(line);
  const std::string_view predicate = TakeWord(line);
  return (is_iri(subject) || subject.starts_with("_:")) &&
         (is_iri(predicate) || predicate == "a");
}

bool LooksLikeTurtle(std::string_view head) {
  std::string_view line = FirstUncommentedLine(head);
  const std::string_view word = TakeWord(line);
  const bool names_iri = line.find('<') != std::string_view::npos;
  return word == "@prefix" || word == "@base" ||
         (names_iri && (SameWord(word, "prefix") || SameWord(word, "base"))) ||
         StartsWithTriple(head);
}

bool LooksLikeRdfXml(std::string_view head) {
  return XmlRootName(head) == "RDF";
}

}  // namespace

GraphFormat TurtleFormat() {
  return {"turtle",
          {"ttl", "n3"},
          LooksLikeTurtle,
          OpenParser<RdfGraphParser<ReadTurtle>>};
}

GraphFormat NTriplesFormat() {
  return {"ntriples",
          {"nt"},
          StartsWithTriple,
          OpenParser<RdfGraphParser<ReadNTriples>>};
}

GraphFormat RdfXmlFormat() {
  return {"rdfxml",
          {"rdf", "owl"},
          LooksLikeRdfXml,
          OpenParser<RdfGraphParser<ReadRdfXml>>};
}

}  // namespace graphkin
