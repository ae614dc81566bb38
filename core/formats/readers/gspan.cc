// gSpan's lines: "t # ID" starts a graph, "v ID LABEL" is a vertex, and
// "e SOURCE TARGET LABEL" an edge.

#include <cstdint>
#include <optional>
#include <string>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/readers/formats.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// Comments, and what miners say of where a pattern occurs.
bool IsGspanRemark(std::string_view word) {
  return word.empty() || word[0] == '#' || word[0] == '%' || word == "x" ||
         word == "x:" || word == "where:" || word.starts_with("--");
}

class GspanParser : public GraphParser {
 public:
  explicit GspanParser(TextInput& input) : input_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    draft.header.directed = false;
    bool is_open = false;
    while (true) {
      if (!line_) {
        GK_ASSIGN_OR_RETURN(line_, input_.NextLine());
      }
      if (!line_) return is_open;
      std::string_view rest = Trimmed(*line_);
      const std::string_view kind = TakeWord(rest);
      if (kind == "t" && is_open) return true;
      line_.reset();
      if (IsGspanRemark(kind)) continue;
      if (kind == "t") {
        is_open = ReadHeading(rest, draft);
        continue;
      }
      if (!is_open) {
        draft.Reject(InvalidArgument("expected \"t # ID\" to start a graph"),
                     input_.line());
        is_open = true;
      }
      draft.Reject(ReadMember(kind, rest, draft), input_.line());
    }
  }

 private:
  // False for "t # -1", which marks the end.
  bool ReadHeading(std::string_view rest, GraphDraft& draft) const {
    rest = Trimmed(rest);
    const bool has_mark = rest.starts_with('#');
    rest.remove_prefix(has_mark ? 1 : 0);
    const std::string_view id = TakeWord(rest);
    if (id == "-1") return false;
    draft.line = input_.line();
    draft.name = id;
    const std::string_view next = TakeWord(rest);
    if (!has_mark && !next.empty()) {
      draft.Reject(InvalidArgument("expected \"t # ID\" to start a graph"));
    } else if (next == "*") {
      draft.SetAttribute("support", Trimmed(rest));
    } else {
      draft.header.class_name = next;
      if (!rest.empty()) draft.SetAttribute("name", Trimmed(rest));
    }
    return true;
  }

  absl::Status ReadMember(std::string_view kind, std::string_view rest,
                          GraphDraft& draft) const {
    const std::string_view id = TakeWord(rest);
    if (kind == "v") {
      if (id.empty()) return InvalidArgument("expected \"v ID LABEL\"");
      draft.AddLabeledVertex(id, Trimmed(rest), input_.line());
    } else if (kind == "e") {
      const std::string_view target = TakeWord(rest);
      if (target.empty()) {
        return InvalidArgument("expected \"e SOURCE TARGET LABEL\"");
      }
      draft.AddLabeledEdge(id, target, Trimmed(rest), input_.line());
    } else if (kind == "Support:") {
      draft.SetAttribute("support", id);
    } else {
      return InvalidArgument("a line must start with t, v or e, not {}",
                             Quote(kind));
    }
    return absl::OkStatus();
  }

  TextInput& input_;
  std::optional<std::string_view> line_;  // Read, but not yet used.
};

bool LooksLikeGspan(std::string_view head) {
  while (!head.empty()) {
    std::string_view line = TakeLine(head);
    const std::string_view kind = TakeWord(line);
    if (IsGspanRemark(kind)) continue;
    return kind == "t" &&
           (Trimmed(line).starts_with('#') || head.starts_with("v "));
  }
  return false;
}

}  // namespace

GraphFormat GspanFormat() {
  return {"gspan", {"gsp", "lg"}, LooksLikeGspan, OpenParser<GspanParser>};
}

}  // namespace graphkin
