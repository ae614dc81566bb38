// DOT, which Graphviz's cgraph parses.

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "cgraph.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/graphviz.h"
#include "core/formats/readers/dot_splitter.h"
#include "core/formats/readers/entities.h"
#include "core/formats/readers/formats.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

using DotGraph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

// Graphviz's handler takes no argument to keep them in. Under its lock.
std::string& DotMessages() {
  static std::string messages;
  return messages;
}

int FeedDot(void* channel, char* buffer, int size) {
  auto& text = *static_cast<std::string_view*>(channel);
  const size_t count = text.copy(buffer, size);
  text.remove_prefix(count);
  return static_cast<int>(count);
}

// Hold the lock. What Graphviz had to say is left in DotMessages.
DotGraph ParseDot(std::string_view text) {
  static Agiodisc_t io = {FeedDot, AgIoDisc.putstr, AgIoDisc.flush};
  static Agdisc_t discipline = {&AgMemDisc, &AgIdDisc, &io};
  DotMessages().clear();
  const agerrlevel_t level = agseterr(AGWARN);
  const agusererrf handler = agseterrf([](char* message) {
    if (DotMessages().size() < 1000) DotMessages() += message;
    return 0;
  });
  agsetfile(nullptr);
  DotGraph graph(agread(&text, &discipline), &agclose);
  // The lexer keeps what it has not used for the next caller.
  for (text = {}; DotGraph(agread(&text, &discipline), &agclose) != nullptr;) {
  }
  agseterrf(handler);
  agseterr(level);
  agreseterrors();
  return graph;
}

std::string Unmasked(const char* text) {
  return absl::StrReplaceAll(text, {{kMaskedDotPercent, "%"}});
}

std::string DotNameOf(void* object) { return Unmasked(agnameof(object)); }

// From "Error: syntax error in line 3 near 'x'".
void RejectDot(std::string_view message, GraphDraft& draft) {
  std::string cause(TakeLine(message));
  cause.erase(0, cause.find(' ') + 1);
  int64_t line = 1;
  constexpr std::string_view kInLine = " in line ";
  if (const size_t at = cause.find(kInLine); at != std::string::npos) {
    std::string_view rest = std::string_view(cause).substr(at + kInLine.size());
    line = WholeNumber(TakeWord(rest)).value_or(1);
    cause = cause.substr(0, at) + std::string(rest);
  }
  draft.Reject(InvalidArgument("broken DOT: {}", Printable(cause)),
               draft.line + line - 1);
}

// The words of an HTML label, with single spaces between them.
std::string HtmlWords(std::string_view html) {
  std::string text;
  while (!html.empty()) {
    const size_t open = std::min(html.size(), html.find('<'));
    text += html.substr(0, open);
    html.remove_prefix(open);
    const std::string_view tag = html.substr(0, 3);
    if (SameWord(tag, "<td") || SameWord(tag, "<br")) text += ' ';
    html.remove_prefix(std::min(html.size() - 1, html.find('>')) + 1);
  }
  absl::RemoveExtraAsciiWhitespace(&text);
  return DecodeEntities(text);
}

// What Graphviz shows for `value`. `name` is that of its vertex, if it has one.
std::string ShownText(char* value, std::optional<std::string_view> name) {
  std::string raw = Unmasked(value);
  if (aghtmlstr(value) != 0) return HtmlWords(raw);
  if (name) {
    absl::StrReplaceAll({{R"(\\)", R"(\\)"}, {R"(\N)", std::string(*name)}},
                        &raw);
  }
  std::string text;
  for (const char* at = raw.c_str(); *at != '\0'; ++at) {
    const char escaped = *at == '\\' ? at[1] : '\0';
    if (escaped == 'l' || escaped == 'r') {
      if (at[2] != '\0') text += '\n';  // They end a line, and justify it.
    } else if (escaped == 'n' || escaped == '\\') {
      text += escaped == 'n' ? '\n' : '\\';
    } else {
      text += *at;
      continue;
    }
    ++at;
  }
  return DecodeEntities(text);
}

// Copies a graph of Graphviz's, under its lock.
class DotCopier {
 public:
  DotCopier(Agraph_t* graph, const TextInput& input, GraphDraft& draft)
      : graph_(graph), input_(input), draft_(draft) {}

  absl::Status Copy() {
    // Graphviz makes up such a name for a graph that has none.
    if (*agnameof(graph_) != '%') draft_.name = DotNameOf(graph_);
    draft_.header.directed = agisdirected(graph_) != 0;
    GK_RETURN_IF_ERROR(ForEachValue(graph_, AGRAPH, "",
                                    [&](const auto& key, const auto& value) {
                                      draft_.SetAttribute(key, value);
                                    }));
    std::vector<Agedge_t*> edges;
    for (Agnode_t* node = agfstnode(graph_); node != nullptr;
         node = agnxtnode(graph_, node)) {
      GK_RETURN_IF_ERROR(
          Add(node, AGNODE, DotNameOf(node), "", draft_.vertices));
      for (Agedge_t* edge = agfstout(graph_, node); edge != nullptr;
           edge = agnxtout(graph_, edge)) {
        edges.push_back(edge);
      }
    }
    std::ranges::sort(edges, {},
                      [](Agedge_t* edge) -> unsigned { return AGSEQ(edge); });
    for (Agedge_t* edge : edges) {
      GK_RETURN_IF_ERROR(Add(edge, AGEDGE, DotNameOf(agtail(edge)),
                             DotNameOf(aghead(edge)), draft_.edges));
    }
    return absl::OkStatus();
  }

 private:
  template <typename Visit>
  absl::Status ForEachValue(void* object, int kind, std::string_view name,
                            Visit visit) {
    for (Agsym_t* symbol = agnxtattr(graph_, kind, nullptr); symbol != nullptr;
         symbol = agnxtattr(graph_, kind, symbol)) {
      char* const value = agxget(object, symbol);
      if (*value == '\0' && symbol->name != kLabelKey) continue;
      if (*value == '\0' && kind == AGRAPH) continue;
      const std::string key = Unmasked(symbol->name);
      // Each backslash may stand for the name.
      const std::string_view raw = value;
      copied_ += sizeof(std::string) + key.size() + raw.size() +
                 name.size() * std::ranges::count(raw, '\\');
      GK_RETURN_IF_ERROR(input_.CheckGrowth(copied_));
      visit(key, ShownText(value, kind == AGNODE ? std::optional(name)
                                                 : std::nullopt));
    }
    return absl::OkStatus();
  }

  absl::Status Add(void* object, int kind, std::string_view id,
                   std::string_view target, DraftItems& items) {
    copied_ += id.size() + target.size();
    GK_RETURN_IF_ERROR(input_.CheckGrowth(copied_));
    const size_t item = items.Add(id, target, 0);
    return ForEachValue(object, kind, kind == AGNODE ? id : "",
                        [&](const auto& key, const auto& value) {
                          items.Set(item, key, value);
                        });
  }

  Agraph_t* const graph_;
  const TextInput& input_;
  GraphDraft& draft_;
  uint64_t copied_ = 0;
};

class DotParser : public GraphParser {
 public:
  explicit DotParser(TextInput& input) : input_(input), splitter_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    GK_ASSIGN_OR_RETURN(const bool has_more, splitter_.Next());
    if (!has_more) return false;
    draft.line = splitter_.first_line();
    draft.Reject(splitter_.CheckCost());
    if (!draft.fault.ok()) return true;
    const auto lock = LockGraphviz();
    const DotGraph graph = ParseDot(splitter_.text());
    if (graph == nullptr || !DotMessages().empty()) {
      RejectDot(DotMessages().empty() ? "Error: not a graph"
                                      : Unmasked(DotMessages().c_str()),
                draft);
    } else {
      draft.Reject(DotCopier(graph.get(), input_, draft).Copy());
    }
    return true;
  }

 private:
  const TextInput& input_;
  DotSplitter splitter_;
};

bool LooksLikeDot(std::string_view head) {
  for (head = Trimmed(head);; head = Trimmed(head)) {
    if (head.starts_with("/*") && head.find("*/") != std::string_view::npos) {
      head.remove_prefix(head.find("*/") + 2);
    } else if (head.starts_with("//") || head.starts_with('#')) {
      TakeLine(head);
    } else {
      break;
    }
  }
  const size_t end = head.find_first_of(" \t\n{\"");
  const std::string_view word = head.substr(0, end);
  if (!SameWord(word, "graph"))
    return SameWord(word, "digraph") || SameWord(word, "strict");
  // GML and the header of a table may start with that word too.
  const size_t mark = head.find_first_of("{[");
  return mark != std::string_view::npos && head[mark] == '{' &&
         Trimmed(head.substr(0, mark)).find('\n') == std::string_view::npos;
}

}  // namespace

GraphFormat DotFormat() {
  return {"dot", {"gv"}, LooksLikeDot, OpenParser<DotParser>};
}

}  // namespace graphkin
