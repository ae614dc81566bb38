// Turtle and N-Triples, through Serd.

#include <array>
#include <cstdio>
#include <memory>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/rdf.h"
#include "core/formats/words.h"
#include "serd/serd.h"

namespace graphkin {
namespace {

// Serd recurses on each "[" and "(", without a limit. Its stack is measured
// whenever it asks for a byte: a count of brackets would have to agree with
// Serd on every quirk of strings and comments. This is some hundred levels.
constexpr uintptr_t kMaxSerdStackBytes = uintptr_t{192} << 10;

std::string SerdText(const SerdNode* node) {
  if (node == nullptr || node->buf == nullptr) return {};
  return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

class SerdRun {
 public:
  SerdRun(TextInput& input, RdfSink& sink) : input_(input), sink_(sink) {}

  absl::Status Read(SerdSyntax syntax) {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(syntax, this, nullptr, OnBase, OnPrefix, OnTriple,
                        nullptr),
        serd_reader_free);
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), OnError, this);
    stack_start_ = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    const SerdStatus status = serd_reader_read_source(
        reader.get(), OnRead, [](void*) { return 0; }, this, nullptr, 1);
    if (status > SERD_FAILURE || !ended_) {
      Note(InvalidArgument("the statement is malformed or unfinished"));
    }
    return fault_;
  }

 private:
  static SerdRun& Self(void* handle) { return *static_cast<SerdRun*>(handle); }

  // Keeps the first fault.
  SerdStatus Note(const absl::Status& status) {
    if (fault_.ok() && !status.ok()) fault_ = At(input_.Place(), status);
    return fault_.ok() ? SERD_SUCCESS : SERD_ERR_BAD_SYNTAX;
  }

  static size_t OnRead(void* out, size_t /*size*/, size_t /*count*/,
                       void* handle) {
    SerdRun& self = Self(handle);
    const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    if (self.stack_start_ - here > kMaxSerdStackBytes) {
      self.Note(InvalidArgument("brackets are nested too deeply"));
    }
    return self.fault_.ok() && self.NextByte(*static_cast<char*>(out)) ? 1 : 0;
  }

  bool NextByte(char& out) {
    if (!in_line_) {
      const auto line = input_.NextLine();
      fault_ = line.status();
      ended_ = !line.ok() || !*line;
      if (ended_) return false;
      rest_ = **line;
    }
    in_line_ = !rest_.empty();
    out = in_line_ ? rest_[0] : '\n';
    if (in_line_) rest_.remove_prefix(1);
    return true;
  }

  static SerdStatus OnError(void* handle, const SerdError* error) {
    std::array<char, 256> text{};
    std::vsnprintf(text.data(), text.size(), error->fmt, *error->args);
    return Self(handle).Note(
        InvalidArgument("{}", Printable(Trimmed(text.data()))));
  }

  static SerdStatus OnBase(void* handle, const SerdNode* iri) {
    SerdRun& self = Self(handle);
    self.base_ = ResolveIri(self.base_, SerdText(iri));
    return self.Note(CheckRepeatable(self.base_));
  }

  static SerdStatus OnPrefix(void* handle, const SerdNode* name,
                             const SerdNode* iri) {
    SerdRun& self = Self(handle);
    std::string& space = self.prefixes_[SerdText(name)];
    space = ResolveIri(self.base_, SerdText(iri));
    self.sink_.AddPrefix(SerdText(name), space);
    return self.Note(CheckRepeatable(space));
  }

  static SerdStatus OnTriple(void* handle, SerdStatementFlags /*flags*/,
                             const SerdNode* /*graph*/, const SerdNode* subject,
                             const SerdNode* predicate, const SerdNode* object,
                             const SerdNode* datatype,
                             const SerdNode* language) {
    SerdRun& self = Self(handle);
    return self.Note(
        self.AddTriple(*subject, *predicate, *object, datatype, language));
  }

  absl::Status AddTriple(const SerdNode& subject, const SerdNode& predicate,
                         const SerdNode& object, const SerdNode* datatype,
                         const SerdNode* language) {
    GK_ASSIGN_OR_RETURN(const RdfNode from, Expand(subject));
    GK_ASSIGN_OR_RETURN(const RdfNode by, Expand(predicate));
    GK_ASSIGN_OR_RETURN(RdfNode to, Expand(object));
    GK_RETURN_IF_ERROR(CheckRepeatable(from.text));
    GK_RETURN_IF_ERROR(CheckRepeatable(by.text));
    to.language = SerdText(language);
    if (datatype != nullptr && datatype->buf != nullptr) {
      GK_ASSIGN_OR_RETURN(RdfNode type, Expand(*datatype));
      to.datatype = std::move(type.text);
    }
    return sink_.AddTriple(from, by.text, to);
  }

  absl::StatusOr<RdfNode> Expand(const SerdNode& node) const {
    using enum RdfNode::Kind;
    std::string text = SerdText(&node);
    if (node.type == SERD_LITERAL) return RdfNode{kLiteral, std::move(text)};
    if (node.type == SERD_BLANK) return RdfNode{kBlank, "_:" + text};
    if (node.type == SERD_URI) return RdfNode{kIri, ResolveIri(base_, text)};
    const size_t colon = text.find(':');
    const auto prefix = prefixes_.find(text.substr(0, colon));
    if (colon == std::string::npos || prefix == prefixes_.end()) {
      return InvalidArgument("no @prefix is declared for {}", Quote(text));
    }
    return RdfNode{kIri, text.replace(0, colon + 1, prefix->second)};
  }

  TextInput& input_;
  RdfSink& sink_;
  std::string_view rest_;  // Of the line.
  bool in_line_ = false;
  bool ended_ = false;
  uintptr_t stack_start_ = 0;
  std::string base_;
  absl::flat_hash_map<std::string, std::string> prefixes_;
  absl::Status fault_;
};

}  // namespace

absl::Status ReadTurtle(TextInput& input, RdfSink& sink) {
  return SerdRun(input, sink).Read(SERD_TURTLE);
}

absl::Status ReadNTriples(TextInput& input, RdfSink& sink) {
  return SerdRun(input, sink).Read(SERD_NTRIPLES);
}

}  // namespace graphkin
