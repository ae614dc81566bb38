#include "core/formats/xml_reader.h"

#include <algorithm>
#include <deque>
#include <new>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/table_reader.h"
#include "core/formats/words.h"

// Or the header hides the limits on entities.
#define XML_DTD
#include "expat.h"

namespace graphkin {
namespace {

// No name and no IRI has it.
constexpr char kXmlSpaceMark = '\n';

// Past Expat's first 8 MiB. Ontologies shorten IRIs with entities.
constexpr float kMaxEntityGrowth = 10;

}  // namespace

// XmlReader::Events holds these, so they cannot be local to the file.
struct XmlEvent {
  enum class Kind : uint8_t { kStart, kText, kEnd };

  Kind kind;
  XmlElement element;  // Only the depth is set, unless it starts.
  std::string text = {};
};

// Expat pushes events as it is fed; this queues them to be pulled.
class XmlReader::Events {
 public:
  Events(TextInput& input, Namespaces namespaces)
      : input_(input),
        mark_(namespaces == Namespaces::kResolved ? kXmlSpaceMark : ':'),
        // The input has decoded the text, whatever its declaration says.
        parser_(mark_ == ':' ? XML_ParserCreate("UTF-8")
                             : XML_ParserCreateNS("UTF-8", mark_),
                &XML_ParserFree) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(parser,
                                                             kMaxEntityGrowth);
    XML_SetElementHandler(parser, &Call<&Events::OnStart>,
                          &Call<&Events::OnEnd>);
    XML_SetCharacterDataHandler(parser, &Call<&Events::OnText>);
    XML_SetXmlDeclHandler(parser, &Call<&Events::OnDeclaration>);
    XML_SetSkippedEntityHandler(parser, &Call<&Events::OnUnknownEntity>);
    // Without this, Expat would silently leave the reference out.
    XML_SetExternalEntityRefHandler(
        parser, [](XML_Parser, auto...) -> int { return XML_STATUS_ERROR; });
  }

  // The document ends at depth 0.
  absl::StatusOr<XmlEvent> Next() {
    // Expat scans an unfinished tag again with each feed, so feeds must grow.
    for (size_t fed = 0; queue_.empty();) {
      GK_RETURN_IF_ERROR(fault_);
      if (ended_) return XmlEvent{XmlEvent::Kind::kEnd, {}};
      if (fed > kMaxLineBytes) return TooLong();
      GK_ASSIGN_OR_RETURN(const size_t more, Feed(fed));
      fed += more;
    }
    XmlEvent event = std::move(queue_.front());
    queue_.pop_front();
    return event;
  }

  absl::Status TooLong() const {
    return InvalidArgument(
        "{}: a tag or text is longer than the limit of {} MiB",
        input_.Place(line()), kMaxLineBytes / kMebibyte);
  }

 private:
  // No exception may pass through Expat, which is C.
  template <auto kMethod, typename... Args>
  static void Call(void* data, Args... args) {
    auto& self = *static_cast<Events*>(data);
    try {
      if (self.fault_.ok()) (self.*kMethod)(args...);
    } catch (const std::bad_alloc&) {
      self.Stop(absl::ResourceExhaustedError("out of memory"));
    }
  }

  uint64_t line() const {
    return blank_lines_ + XML_GetCurrentLineNumber(parser_.get());
  }

  void Stop(const absl::Status& cause) {
    fault_ = At(input_.Place(line()), cause);
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  // Feeds more than `least` bytes, unless the text ends. Returns how many.
  absl::StatusOr<size_t> Feed(size_t least) {
    std::string text;
    while (!ended_ && text.size() <= least) {
      GK_ASSIGN_OR_RETURN(std::string_view block, input_.NextBlock());
      ended_ = block.empty();
      text += started_ ? block : SkipBlankStart(block);
    }
    if (XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()),
                  ended_ ? XML_TRUE : XML_FALSE) == XML_STATUS_ERROR &&
        fault_.ok()) {
      fault_ =
          InvalidArgument("{}: broken XML: {}", input_.Place(line()), Cause());
    }
    GK_RETURN_IF_ERROR(CheckEncoding());
    return text.size();
  }

  // XML allows nothing before its declaration, but pasted text has it.
  std::string_view SkipBlankStart(std::string_view block) {
    const size_t blank =
        std::min(block.size(), block.find_first_not_of(" \t\n"));
    blank_lines_ += std::ranges::count(block.substr(0, blank), '\n');
    started_ = blank < block.size();
    return block.substr(blank);
  }

  std::string_view Cause() const {
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_EXTERNAL_ENTITY_HANDLING) {
      return "it refers to an external entity, and those are never loaded";
    }
    if (error == XML_ERROR_NO_ELEMENTS && depth_ > 0) return "it is cut short";
    return XML_ErrorString(error);
  }

  absl::Status CheckEncoding() const {
    if (other_encoding_.empty() || !input_.EncodingWarning()) {
      return absl::OkStatus();
    }
    return InvalidArgument("{}: cannot read the encoding {}; save it as UTF-8",
                           input_.name(), Quote(other_encoding_));
  }

  void SplitName(std::string_view full, std::string& space,
                 std::string& name) const {
    const size_t mark = full.rfind(mark_);
    if (mark != std::string_view::npos) space = full.substr(0, mark);
    name = full.substr(mark + 1);
  }

  void OnStart(const char* name, const char** attributes) {
    if (++depth_ > kMaxNesting) {
      return Stop(InvalidArgument(
          "elements are nested deeper than the limit of {}", kMaxNesting));
    }
    XmlElement element;
    SplitName(name, element.space, element.name);
    for (; *attributes != nullptr; attributes += 2) {
      XmlAttribute& attribute = element.attributes.emplace_back();
      SplitName(attributes[0], attribute.space, attribute.name);
      attribute.value = attributes[1];
      held_bytes_ += sizeof(attribute) + attribute.space.size() +
                     attribute.name.size() + attribute.value.size();
    }
    element.line = line();
    element.depth = depth_;
    held_bytes_ += sizeof(XmlEvent) + element.space.size();
    // Defaults in a DTD and long namespaces make much of little text.
    if (held_bytes_ > MaxExpansion(XML_GetCurrentByteIndex(parser_.get()))) {
      return Stop(ExpandsTooFar());
    }
    queue_.push_back({XmlEvent::Kind::kStart, std::move(element)});
  }

  void Push(XmlEvent::Kind kind) {
    queue_.push_back({kind, {}});
    queue_.back().element.depth = depth_;
  }

  void OnEnd(const char*) {
    Push(XmlEvent::Kind::kEnd);
    --depth_;
  }

  void OnText(const char* text, int size) {
    if (queue_.empty() || queue_.back().kind != XmlEvent::Kind::kText) {
      Push(XmlEvent::Kind::kText);
    }
    queue_.back().text.append(text, size);
  }

  void OnDeclaration(const char*, const char* encoding, int) {
    if (encoding == nullptr) return;
    const std::string key = ColumnKey(encoding);
    for (const char* known : {"utf8", "utf16", "usascii", "ascii", "iso88591",
                              "latin1", "windows1252", "cp1252"}) {
      if (key == known) return;
    }
    other_encoding_ = encoding;
  }

  void OnUnknownEntity(const char* name, int is_parameter) {
    if (is_parameter != 0) return;
    Stop(InvalidArgument("the entity {} is not defined in the file itself",
                         Quote(name)));
  }

  TextInput& input_;
  const char mark_;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::deque<XmlEvent> queue_;
  absl::Status fault_;  // It comes after all that is queued.
  std::string other_encoding_;
  size_t depth_ = 0;
  uint64_t blank_lines_ = 0;
  uint64_t held_bytes_ = 0;
  bool started_ = false;
  bool ended_ = false;
};

std::optional<std::string_view> XmlElement::Find(
    std::string_view attribute) const {
  const auto found =
      std::ranges::find(attributes, attribute, &XmlAttribute::name);
  if (found == attributes.end()) return std::nullopt;
  return found->value;
}

XmlReader::XmlReader(TextInput& input, Namespaces namespaces)
    : events_(std::make_unique<Events>(input, namespaces)) {}

XmlReader::~XmlReader() = default;

absl::StatusOr<std::optional<XmlElement>> XmlReader::NextChild(
    const XmlElement& parent, std::string* text) {
  while (true) {
    GK_ASSIGN_OR_RETURN(XmlEvent event, events_->Next());
    const size_t depth = event.element.depth;
    if (event.kind == XmlEvent::Kind::kStart) {
      if (depth == parent.depth + 1) return std::move(event.element);
    } else if (event.kind == XmlEvent::Kind::kEnd) {
      if (depth <= parent.depth) return std::nullopt;
    } else if (text != nullptr && depth == parent.depth) {
      *text += event.text;
      if (text->size() > kMaxLineBytes) return events_->TooLong();
    }
  }
}

absl::Status XmlReader::ForEachChild(
    const XmlElement& parent,
    absl::FunctionRef<absl::Status(const XmlElement&)> visit,
    std::string* text) {
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto child, NextChild(parent, text));
    if (!child) return absl::OkStatus();
    GK_RETURN_IF_ERROR(visit(*child));
  }
}

absl::StatusOr<std::string> XmlReader::Text(const XmlElement& element) {
  std::string text;
  GK_RETURN_IF_ERROR(ForEachChild(
      element, [](const XmlElement&) { return absl::OkStatus(); }, &text));
  return text;
}

std::string_view XmlRootName(std::string_view head) {
  const auto skip_past = [&](std::string_view end) {
    const size_t at = head.find(end);
    head.remove_prefix(at == std::string_view::npos ? head.size()
                                                    : at + end.size());
  };
  for (head = Trimmed(head); head.starts_with("<?") || head.starts_with("<!");
       head = Trimmed(head)) {
    const bool has_subset =
        head.starts_with("<!DOCTYPE") && head.find('[') < head.find('>');
    if (has_subset) skip_past("]");
    skip_past(head.starts_with("<!--") ? "-->" : ">");
  }
  if (!head.starts_with('<')) return {};
  const size_t end = head.find_first_of(" \t\n/>");
  const std::string_view name = head.substr(0, end).substr(1);
  return name.substr(name.rfind(':') + 1);
}

}  // namespace graphkin
