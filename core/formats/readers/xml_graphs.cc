#include "core/formats/readers/xml_graphs.h"

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/words.h"

namespace graphkin {

absl::Status XmlGraphsParser::ReadRoot() {
  GK_ASSIGN_OR_RETURN(root_, xml_.NextChild({}));
  if (root_ && root_->name == root_name_) return absl::OkStatus();
  return InvalidArgument("{}: expected the element <{}>, but found {}",
                         input_.Place(root_ ? root_->line : 1), root_name_,
                         Quote(root_ ? root_->name : ""));
}

absl::StatusOr<bool> XmlGraphsParser::Parse(GraphDraft& draft) {
  if (!root_) GK_RETURN_IF_ERROR(ReadRoot());
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto child, xml_.NextChild(*root_));
    if (!child) break;
    if (child->name == "graph") {
      draft.line = child->line;
      GK_RETURN_IF_ERROR(ReadGraph(*child, draft));
      return true;
    }
    if (child->name == "node" || child->name == "edge") {
      return InvalidArgument("{}: this <{}> is in no <graph>",
                             input_.Place(child->line), child->name);
    }
    GK_RETURN_IF_ERROR(ReadOther(*child));
  }
  // Whatever follows the root is a fault.
  GK_RETURN_IF_ERROR(xml_.NextChild({}).status());
  return false;
}

std::string_view RequiredAttribute(const XmlElement& element,
                                   std::string_view name, GraphDraft& draft) {
  if (const auto value = element.Find(name)) return *value;
  draft.Reject(
      InvalidArgument("this <{}> has no {}", element.name, Quote(name)),
      element.line);
  return {};
}

bool SaysDirected(const XmlElement& element, std::string_view name,
                  bool otherwise, GraphDraft& draft) {
  const std::string_view value = Trimmed(element.Find(name).value_or(""));
  if (value.empty()) return otherwise;
  for (const char* word : {"directed", "defaultdirected", "true", "1"}) {
    if (SameWord(value, word)) return true;
  }
  for (const char* word :
       {"undirected", "defaultundirected", "mutual", "false", "0"}) {
    if (SameWord(value, word)) return false;
  }
  draft.Reject(InvalidArgument("{} is {}, which is no direction", Quote(name),
                               Quote(value)),
               element.line);
  return otherwise;
}

void RejectHyperedge(const XmlElement& element, GraphDraft& draft) {
  draft.Reject(InvalidArgument("has a <{}>, but an edge must have two ends",
                               element.name),
               element.line);
}

std::string_view XmlValue(const XmlElement& element, std::string_view text) {
  return element.Find("space") == "preserve" ? text : Trimmed(text);
}

}  // namespace graphkin
