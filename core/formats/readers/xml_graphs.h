#ifndef GRAPHKIN_CORE_FORMATS_READERS_XML_GRAPHS_H_
#define GRAPHKIN_CORE_FORMATS_READERS_XML_GRAPHS_H_

#include <optional>
#include <string>
#include <string_view>

#include "core/formats/graph_parser.h"
#include "core/formats/xml_reader.h"

namespace graphkin {

// A parser of XML whose root has a <graph> for each record.
class XmlGraphsParser : public GraphParser {
 public:
  absl::StatusOr<bool> Parse(GraphDraft& draft) final;

 protected:
  XmlGraphsParser(TextInput& input, std::string_view root_name)
      : input_(input), root_name_(root_name), xml_(input) {}

  virtual absl::Status ReadGraph(const XmlElement& graph,
                                 GraphDraft& draft) = 0;

  // For the other children of the root.
  virtual absl::Status ReadOther(const XmlElement&) { return absl::OkStatus(); }

  const TextInput& input() const { return input_; }
  XmlReader& xml() { return xml_; }

 private:
  absl::Status ReadRoot();

  const TextInput& input_;
  const std::string_view root_name_;
  XmlReader xml_;
  std::optional<XmlElement> root_;
};

// Rejects `draft` if the attribute is missing.
std::string_view RequiredAttribute(const XmlElement& element,
                                   std::string_view name, GraphDraft& draft);

// Whether the attribute says "directed" or "true", and not "undirected" or
// "false"; `otherwise` if it is missing. Rejects `draft` if it says neither.
bool SaysDirected(const XmlElement& element, std::string_view name,
                  bool otherwise, GraphDraft& draft);

void RejectHyperedge(const XmlElement& element, GraphDraft& draft);

// The `text` of `element`, trimmed unless that says xml:space="preserve".
std::string_view XmlValue(const XmlElement& element, std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_XML_GRAPHS_H_
