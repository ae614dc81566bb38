#ifndef GRAPHKIN_CORE_FORMATS_XML_READER_H_
#define GRAPHKIN_CORE_FORMATS_XML_READER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/formats/text_input.h"

namespace graphkin {

struct XmlAttribute {
  std::string space;
  std::string name;
  std::string value;
};

// A start tag. One that is value-initialized stands for the document.
struct XmlElement {
  // The value of an attribute, in whatever namespace.
  std::optional<std::string_view> Find(std::string_view attribute) const;

  std::string space;  // The namespace's IRI, or else the prefix.
  std::string name;   // Without a prefix.
  std::vector<XmlAttribute> attributes;
  uint64_t line = 0;
  size_t depth = 0;  // 1 for the root.
};

// Reads XML from top to bottom, holding little of it. It loads no DTD and no
// external entity, and refuses nesting past kMaxNesting, which thus bounds a
// caller's recursion. Errors name the place; do not go on after one.
class XmlReader {
 public:
  // Files often use prefixes that they never declare, which kResolved refuses.
  enum class Namespaces : uint8_t { kAsWritten, kResolved };

  // `input` must outlive this.
  explicit XmlReader(TextInput& input,
                     Namespaces namespaces = Namespaces::kAsWritten);
  ~XmlReader();

  // Passes over what is left of earlier children. Nothing once `parent` has
  // ended, after which it must not be asked about again. Text that stands
  // directly in `parent` on the way is added to `text`, if that is given.
  absl::StatusOr<std::optional<XmlElement>> NextChild(
      const XmlElement& parent, std::string* text = nullptr);

  // These read to the end of the element. Text leaves out that of children.
  absl::Status ForEachChild(
      const XmlElement& parent,
      absl::FunctionRef<absl::Status(const XmlElement&)> visit,
      std::string* text = nullptr);
  absl::StatusOr<std::string> Text(const XmlElement& element);

 private:
  class Events;

  std::unique_ptr<Events> events_;
};

// The name, without a prefix, of the root of XML that starts with `head`; empty
// if it is not XML.
std::string_view XmlRootName(std::string_view head);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_XML_READER_H_
