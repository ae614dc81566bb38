// The Trivial Graph Format: lines of "ID LABEL", a line with "#", and lines of
// "SOURCE TARGET LABEL".

#include <set>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/readers/formats.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// An id is a word, or any text in quotes.
std::string_view TakeTgfId(std::string_view& line) {
  line = Trimmed(line);
  const size_t end = line.starts_with('"') ? line.find('"', 1) : 0;
  if (end == 0 || end == std::string_view::npos) return TakeWord(line);
  return std::exchange(line, line.substr(end + 1)).substr(1, end - 1);
}

std::string_view TgfLabel(std::string_view rest) {
  rest = Trimmed(rest);
  const bool is_quoted =
      rest.starts_with('"') && rest.find('"', 1) == rest.size() - 1;
  return is_quoted ? rest.substr(1, rest.size() - 2) : rest;
}

class TgfParser : public GraphParser {
 public:
  explicit TgfParser(TextInput& input) : input_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    if (std::exchange(is_done_, true)) return false;
    bool at_edges = false;
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
      if (!line) return at_edges || draft.vertices.size() > 0;
      std::string_view rest = Trimmed(*line);
      if (rest.empty()) continue;
      const std::string_view id = TakeTgfId(rest);
      if (id == "#") {
        if (std::exchange(at_edges, true)) {
          draft.Reject(
              InvalidArgument("has a second \"#\", but TGF holds one graph"),
              input_.line());
        }
      } else if (!at_edges) {
        draft.AddLabeledVertex(id, TgfLabel(rest), input_.line());
      } else if (rest.empty()) {
        draft.Reject(
            InvalidArgument("the edge from {} has no target", Quote(id)),
            input_.line());
      } else {
        const std::string_view target = TakeTgfId(rest);
        draft.AddLabeledEdge(id, target, TgfLabel(rest), input_.line());
      }
    }
  }

 private:
  TextInput& input_;
  bool is_done_ = false;
};

// Distinct ids, the mark, and then an edge between two of them or nothing.
bool LooksLikeTgf(std::string_view head) {
  std::set<std::string_view> ids;
  for (head = Trimmed(head); !head.empty(); head = Trimmed(head)) {
    std::string_view line = TakeLine(head);
    const std::string_view id = TakeTgfId(line);
    if (id == "#") {
      if (!line.empty() || ids.empty()) return false;
      head = Trimmed(head);
      line = TakeLine(head);
      return line.empty() ||
             (ids.contains(TakeTgfId(line)) && ids.contains(TakeTgfId(line)));
    }
    if (!ids.insert(id).second) return false;
  }
  return false;
}

}  // namespace

GraphFormat TgfFormat() {
  return {"tgf", {}, LooksLikeTgf, OpenParser<TgfParser>, /*is_guess=*/true};
}

}  // namespace graphkin
