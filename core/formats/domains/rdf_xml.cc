// RDF/XML, in which elements stand by turns for nodes and for properties.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/rdf.h"
#include "core/formats/words.h"
#include "core/formats/xml_reader.h"

namespace graphkin {
namespace {

constexpr std::string_view kXmlSpace = "http://www.w3.org/XML/1998/namespace";

RdfNode RdfTerm(std::string_view name) {
  return {RdfNode::Kind::kIri, fmt::format("{}{}", kRdfSpace, name)};
}

// Whether it steers the syntax. Old files write these without "rdf:".
bool IsRdfKeyword(const XmlAttribute& attribute) {
  return attribute.space.empty() ||
         (attribute.space == kRdfSpace &&
          std::ranges::count(
              std::initializer_list<std::string_view>{
                  "about", "ID", "nodeID", "resource", "datatype", "parseType"},
              attribute.name) > 0);
}

const std::string* RdfKeyword(const XmlElement& element,
                              std::string_view name) {
  for (const XmlAttribute& attribute : element.attributes) {
    if (attribute.name == name && IsRdfKeyword(attribute)) {
      return &attribute.value;
    }
  }
  return nullptr;
}

bool IsPropertyAttribute(const XmlAttribute& attribute) {
  return attribute.space != kXmlSpace && !IsRdfKeyword(attribute);
}

// NOLINTBEGIN(misc-no-recursion): XmlReader refuses nesting past kMaxNesting.
class RdfXmlParser {
 public:
  RdfXmlParser(TextInput& input, RdfSink& sink)
      : input_(input),
        sink_(sink),
        xml_(input, XmlReader::Namespaces::kResolved) {}

  absl::Status Read() {
    return xml_.ForEachChild({}, [&](const XmlElement& root) -> absl::Status {
      if (root.space != kRdfSpace || root.name != "RDF") {
        return Placed(root, InvalidArgument("the root is {}, not rdf:RDF",
                                            Quote(root.name)));
      }
      GK_ASSIGN_OR_RETURN(const Inherited scope, Enter(root, {}));
      return xml_.ForEachChild(root, [&](const XmlElement& element) {
        return ReadNode(element, scope).status();
      });
    });
  }

 private:
  struct Inherited {
    std::string base;
    std::string language;
  };

  absl::Status Placed(const XmlElement& element,
                      const absl::Status& status) const {
    return status.ok() ? status : At(input_.Place(element.line), status);
  }

  absl::StatusOr<Inherited> Enter(const XmlElement& element,
                                  Inherited scope) const {
    for (const auto& [space, name, value] : element.attributes) {
      if (space != kXmlSpace) continue;
      if (name == "base") scope.base = ResolveIri(scope.base, value);
      if (name == "lang") scope.language = value;
    }
    GK_RETURN_IF_ERROR(Placed(element, CheckRepeatable(scope.base)));
    GK_RETURN_IF_ERROR(Placed(element, CheckRepeatable(scope.language)));
    return scope;
  }

  absl::Status Add(const XmlElement& element, const RdfNode& subject,
                   std::string_view predicate, const RdfNode& object) {
    absl::Status status = CheckRepeatable(subject.text);
    status.Update(CheckRepeatable(predicate));
    if (status.ok()) status = sink_.AddTriple(subject, predicate, object);
    return Placed(element, status);
  }

  // No rdf:nodeID starts with a digit.
  RdfNode NewBlank() {
    return {RdfNode::Kind::kBlank, fmt::format("_:{}", ++blanks_)};
  }

  // The node that the attribute `iri` names, or rdf:nodeID.
  static std::optional<RdfNode> Named(const XmlElement& element,
                                      std::string_view iri,
                                      const Inherited& scope) {
    if (const std::string* value = RdfKeyword(element, iri)) {
      return RdfNode{
          RdfNode::Kind::kIri,
          ResolveIri(scope.base, fmt::format("{}{}", iri == "ID" ? "#" : "",
                                             Trimmed(*value)))};
    }
    const std::string* name = RdfKeyword(element, "nodeID");
    if (name == nullptr) return std::nullopt;
    return RdfNode{RdfNode::Kind::kBlank, "_:n" + *name};
  }

  absl::StatusOr<RdfNode> ReadNode(const XmlElement& element,
                                   const Inherited& outer) {
    GK_ASSIGN_OR_RETURN(const Inherited scope, Enter(element, outer));
    std::optional<RdfNode> node = Named(element, "about", scope);
    if (!node) node = Named(element, "ID", scope);
    if (!node) node = NewBlank();
    if (element.space != kRdfSpace || element.name != "Description") {
      GK_RETURN_IF_ERROR(
          Add(element, *node, kRdfType,
              {RdfNode::Kind::kIri, element.space + element.name}));
    }
    GK_RETURN_IF_ERROR(ReadAttributes(element, *node, scope));
    GK_RETURN_IF_ERROR(ReadProperties(element, *node, scope));
    return *std::move(node);
  }

  absl::Status ReadAttributes(const XmlElement& element, const RdfNode& subject,
                              const Inherited& scope) {
    for (const XmlAttribute& attribute : element.attributes) {
      if (!IsPropertyAttribute(attribute)) continue;
      const std::string predicate = attribute.space + attribute.name;
      const RdfNode object =
          predicate == kRdfType
              ? RdfNode{RdfNode::Kind::kIri,
                        ResolveIri(scope.base, attribute.value)}
              : RdfNode{RdfNode::Kind::kLiteral, attribute.value,
                        scope.language};
      GK_RETURN_IF_ERROR(Add(element, subject, predicate, object));
    }
    return absl::OkStatus();
  }

  absl::Status ReadProperties(const XmlElement& parent, const RdfNode& subject,
                              const Inherited& outer) {
    uint64_t members = 0;
    return xml_.ForEachChild(parent, [&](const XmlElement& element) {
      const std::string predicate =
          element.space == kRdfSpace && element.name == "li"
              ? fmt::format("{}_{}", kRdfSpace, ++members)
              : element.space + element.name;
      const absl::StatusOr<RdfNode> object = ReadValue(element, outer);
      return object.ok() ? Add(element, subject, predicate, *object)
                         : object.status();
    });
  }

  absl::StatusOr<RdfNode> ReadValue(const XmlElement& property,
                                    const Inherited& outer) {
    GK_ASSIGN_OR_RETURN(const Inherited scope, Enter(property, outer));
    if (const std::string* type = RdfKeyword(property, "parseType")) {
      return ReadMarkedValue(property, *type, scope);
    }
    std::optional<RdfNode> object = Named(property, "resource", scope);
    if (!object &&
        std::ranges::any_of(property.attributes, IsPropertyAttribute)) {
      object = NewBlank();
    }
    if (object) GK_RETURN_IF_ERROR(ReadAttributes(property, *object, scope));
    std::string text;
    const auto read_child = [&](const XmlElement& child) -> absl::Status {
      if (object) {
        return Placed(child, InvalidArgument("property {} has a second value",
                                             Quote(property.name)));
      }
      GK_ASSIGN_OR_RETURN(object, ReadNode(child, scope));
      return absl::OkStatus();
    };
    GK_RETURN_IF_ERROR(xml_.ForEachChild(property, read_child, &text));
    if (object) return *std::move(object);
    RdfNode literal{RdfNode::Kind::kLiteral, std::move(text)};
    if (const std::string* datatype = RdfKeyword(property, "datatype")) {
      literal.datatype = ResolveIri(scope.base, *datatype);
    } else {
      literal.language = scope.language;
    }
    return literal;
  }

  absl::StatusOr<RdfNode> ReadMarkedValue(const XmlElement& property,
                                          std::string_view parse_type,
                                          const Inherited& scope) {
    if (parse_type == "Collection") return ReadCollection(property, scope);
    if (parse_type == "Resource") {
      RdfNode node = NewBlank();
      GK_RETURN_IF_ERROR(ReadProperties(property, node, scope));
      return node;
    }
    RdfNode literal{RdfNode::Kind::kLiteral};
    literal.datatype = RdfTerm("XMLLiteral").text;
    GK_RETURN_IF_ERROR(AppendText(property, literal.text));
    return literal;
  }

  // Leaves out the tags.
  absl::Status AppendText(const XmlElement& element, std::string& text) {
    return xml_.ForEachChild(
        element,
        [&](const XmlElement& child) { return AppendText(child, text); },
        &text);
  }

  absl::StatusOr<RdfNode> ReadCollection(const XmlElement& property,
                                         const Inherited& scope) {
    const std::string rest = RdfTerm("rest").text;
    RdfNode head = RdfTerm("nil");
    std::optional<RdfNode> last;
    const auto append = [&](const XmlElement& child) -> absl::Status {
      GK_ASSIGN_OR_RETURN(const RdfNode item, ReadNode(child, scope));
      const RdfNode cell = NewBlank();
      if (last) {
        GK_RETURN_IF_ERROR(Add(child, *last, rest, cell));
      } else {
        head = cell;
      }
      last = cell;
      return Add(child, cell, RdfTerm("first").text, item);
    };
    GK_RETURN_IF_ERROR(xml_.ForEachChild(property, append));
    if (last) GK_RETURN_IF_ERROR(Add(property, *last, rest, RdfTerm("nil")));
    return head;
  }

  TextInput& input_;
  RdfSink& sink_;
  XmlReader xml_;
  uint64_t blanks_ = 0;
};
// NOLINTEND(misc-no-recursion)

// Resolving namespaces hides their prefixes, so the root is also read without.
void AnnounceRootPrefixes(std::string_view head, RdfSink& sink) {
  TextInput copy = TextInput::FromText("", std::string(head));
  const auto root = XmlReader(copy).NextChild({});
  if (!root.ok() || !*root) return;  // The real reading will say why.
  for (const auto& [space, name, value] : (*root)->attributes) {
    if (space == "xmlns") sink.AddPrefix(name, value);
  }
}

}  // namespace

absl::Status ReadRdfXml(TextInput& input, RdfSink& sink) {
  AnnounceRootPrefixes(input.Peek(), sink);
  return RdfXmlParser(input, sink).Read();
}

}  // namespace graphkin
