// GML: lists of keys and values, in square brackets.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/readers/entities.h"
#include "core/formats/readers/formats.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

struct GmlToken {
  enum class Kind : uint8_t { kWord, kString, kOpen, kClose, kEnd };

  Kind kind;
  std::string text = {};
};

bool EndsGmlWord(char c) { return c == '[' || c == ']' || c == '"'; }

class GmlLexer {
 public:
  explicit GmlLexer(TextInput& input) : input_(input) {}

  absl::StatusOr<GmlToken> Next() {
    using enum GmlToken::Kind;
    while (true) {
      SkipBlanks(rest_);
      if (!rest_.empty() && rest_[0] != '#') break;
      GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
      if (!line) return GmlToken{kEnd};
      rest_ = *line;
    }
    const char first = rest_[0];
    if (first == '"') return TakeString();
    const size_t size = std::max<size_t>(1, WordSize(rest_, EndsGmlWord));
    GmlToken token = {kWord, std::string(rest_.substr(0, size))};
    if (first == '[') token.kind = kOpen;
    if (first == ']') token.kind = kClose;
    rest_.remove_prefix(size);
    return token;
  }

 private:
  absl::StatusOr<GmlToken> TakeString() {
    const uint64_t first_line = input_.line();
    std::string text;
    rest_.remove_prefix(1);
    size_t end = rest_.find('"');
    while (end == std::string_view::npos && text.size() <= kMaxLineBytes) {
      (text += rest_) += '\n';
      GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
      rest_ = line.value_or("");
      if (!line) break;
      end = rest_.find('"');
    }
    // A quote with text right after it opens the next string.
    if (end == std::string_view::npos ||
        WordSize(rest_.substr(end + 1), [](char c) { return c == ']'; }) > 0) {
      return InvalidArgument(
          "{}: a string is not closed, or has a quote that is not written "
          "&quot;",
          input_.Place(first_line));
    }
    text += rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    return GmlToken{GmlToken::Kind::kString, DecodeEntities(text)};
  }

  TextInput& input_;
  std::string_view rest_;  // Of the current line.
};

struct GmlEntry {
  std::string key;
  uint64_t line;
  bool is_list;  // Then its entries come next.
  std::string value;
};

class GmlParser : public GraphParser {
 public:
  explicit GmlParser(TextInput& input) : input_(input), lexer_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto entry, NextEntry(0));
      if (!entry && has_entries_ && !has_graphs_) {
        return InvalidArgument(R"({}: broken GML: it has no "graph [")",
                               input_.name());
      }
      if (!entry) return false;
      has_entries_ = true;
      if (!entry->is_list) continue;
      if (SameWord(entry->key, "graph")) {
        has_graphs_ = true;
        draft.line = entry->line;
        draft.header.directed = false;
        GK_RETURN_IF_ERROR(ForEachEntry(
            [&](const GmlEntry& member) { return ReadMember(member, draft); }));
        return true;
      }
      if (SameWord(entry->key, "node") || SameWord(entry->key, "edge")) {
        return InvalidArgument("{}: this {} is in no graph",
                               input_.Place(entry->line), entry->key);
      }
    }
  }

  std::vector<std::string> Warnings() const override {
    if (!contrary_line_) return {};
    return {input_.Place(*contrary_line_) +
            ": an edge's own direction is not read, only the graph's"};
  }

 private:
  absl::Status ReadMember(const GmlEntry& entry, GraphDraft& draft) {
    const bool is_edge = SameWord(entry.key, "edge");
    if (is_edge || SameWord(entry.key, "node")) {
      if (entry.is_list) return ReadItem(entry.line, is_edge, draft);
      draft.Reject(InvalidArgument("{} must be a list", entry.key), entry.line);
    } else if (SameWord(entry.key, "directed")) {
      const bool directed = entry.value == "1" || SameWord(entry.value, "true");
      draft.header.directed = directed;
      if (!directed && entry.value != "0" && !SameWord(entry.value, "false")) {
        draft.Reject(InvalidArgument("\"directed\" must be 0 or 1, not {}",
                                     Quote(entry.value)),
                     entry.line);
      }
    } else if (!entry.is_list && entry.key != "multigraph") {
      if (entry.key == kLabelKey) draft.name = entry.value;
      draft.SetAttribute(entry.key, entry.value);
    }
    return absl::OkStatus();
  }

  absl::Status ReadItem(uint64_t line, bool is_edge, GraphDraft& draft) {
    DraftItems& items = is_edge ? draft.edges : draft.vertices;
    const std::string_view id_key = is_edge ? "source" : "id";
    std::optional<std::string> id;
    std::optional<std::string> target;
    bool has_label = false;
    const auto read_drawn_label = [&](const GmlEntry& entry) {
      if (entry.key == "text" && !std::exchange(has_label, true)) {
        items.Set(items.size(), kLabelKey, entry.value);
      }
      return absl::OkStatus();
    };
    GK_RETURN_IF_ERROR(ForEachEntry([&](const GmlEntry& entry) {
      if (entry.is_list) {
        return entry.key == "LabelGraphics" ? ForEachEntry(read_drawn_label)
                                            : absl::OkStatus();
      }
      const bool is_id = SameWord(entry.key, id_key);
      if (is_id || (is_edge && SameWord(entry.key, "target"))) {
        if (std::exchange(is_id ? id : target, entry.value)) {
          draft.Reject(InvalidArgument("{} is repeated", Quote(entry.key)),
                       entry.line);
        }
      } else if (is_edge && entry.key == "directed") {
        if (!contrary_line_ && (entry.value == "1") != draft.header.directed) {
          contrary_line_ = entry.line;
        }
      } else if (entry.key != "key") {  // NetworkX's, for parallel edges.
        has_label |= entry.key == kLabelKey;
        items.Set(items.size(), entry.key, entry.value);
      }
      return absl::OkStatus();
    }));
    if (!id || (is_edge && !target)) {
      draft.Reject(
          InvalidArgument("this {} has no {}", is_edge ? "edge" : "node",
                          Quote(id ? "target" : id_key)),
          line);
    }
    items.Add(id.value_or(""), target.value_or(""), line);
    return absl::OkStatus();
  }

  // Reads the list that has just been opened.
  absl::Status ForEachEntry(
      absl::FunctionRef<absl::Status(const GmlEntry&)> visit) {
    for (const size_t depth = depth_;;) {
      GK_ASSIGN_OR_RETURN(const auto entry, NextEntry(depth));
      if (!entry) return absl::OkStatus();
      GK_RETURN_IF_ERROR(visit(*entry));
    }
  }

  // Of the list at `depth`, passing over deeper ones. Nothing at its end.
  absl::StatusOr<std::optional<GmlEntry>> NextEntry(size_t depth) {
    using enum GmlToken::Kind;
    while (true) {
      const bool is_own = depth_ == depth;
      GK_ASSIGN_OR_RETURN(GmlToken key, lexer_.Next());
      if (key.kind == kEnd && depth_ == 0) return std::nullopt;
      if (key.kind == kClose && depth_ > 0) {
        --depth_;
        if (is_own) return std::nullopt;
        continue;
      }
      if (key.kind != kWord || !IsKey(key.text))
        return Unexpected("a key", key);
      const uint64_t line = input_.line();
      GK_ASSIGN_OR_RETURN(GmlToken value, lexer_.Next());
      if (value.kind == kClose || value.kind == kEnd) {
        return Unexpected("a value for " + Quote(key.text), value);
      }
      if (value.kind == kOpen && ++depth_ > kMaxNesting) {
        return InvalidArgument(
            "{}: lists are nested deeper than the limit of {}", input_.Place(),
            kMaxNesting);
      }
      if (!is_own) continue;
      return GmlEntry{std::move(key.text), line, value.kind == kOpen,
                      std::move(value.text)};
    }
  }

  static bool IsKey(std::string_view word) {
    return absl::ascii_isalpha(word[0]) || word[0] == '_';
  }

  absl::Status Unexpected(std::string_view wanted,
                          const GmlToken& token) const {
    if (token.kind == GmlToken::Kind::kEnd) {
      return InvalidArgument("{}: the GML is cut short", input_.Place());
    }
    return InvalidArgument("{}: broken GML: expected {}, but found {}",
                           input_.Place(), wanted, Quote(token.text));
  }

  TextInput& input_;
  GmlLexer lexer_;
  size_t depth_ = 0;
  std::optional<uint64_t> contrary_line_;
  bool has_entries_ = false;
  bool has_graphs_ = false;
};

// Only comments, and keys with plain values, may come before "graph [".
bool LooksLikeGml(std::string_view head) {
  for (head = Trimmed(head); !head.empty(); head = Trimmed(head)) {
    if (SameWord(head.substr(0, 5), "graph")) {
      return Trimmed(head.substr(5)).starts_with('[');
    }
    std::string_view line = TakeLine(head);
    const std::string_view key = TakeWord(line);
    if (!key.starts_with('#') && !SameWord(key, "creator") &&
        !SameWord(key, "version") && !SameWord(key, "comment")) {
      return false;
    }
  }
  return false;
}

}  // namespace

GraphFormat GmlFormat() {
  return {"gml", {}, LooksLikeGml, OpenParser<GmlParser>};
}

}  // namespace graphkin
