// PENMAN, the notation of AMR and its kin.

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/domain_formats.h"
#include "core/formats/domains/penman_lexer.h"
#include "core/formats/domains/sniffing.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

using PenmanKind = PenmanToken::Kind;

// Each edge repeats the variables at its ends.
constexpr size_t kMaxVariableBytes = 128;
constexpr size_t kMaxPenmanRoles = 4'000'000;

bool IsInverseRole(std::string_view role) {
  static constexpr std::array<std::string_view, 8> kPlainRoles = {
      "consist-of",       "prep-ahead-of",   "prep-because-of",
      "prep-in-front-of", "prep-instead-of", "prep-on-behalf-of",
      "prep-on-top-of",   "prep-out-of"};
  return role.ends_with("-of") && std::ranges::count(kPlainRoles, role) == 0;
}

// Removes the words of `rest` up to the next that starts with "::", and gives
// them without their own "::".
std::string_view TakePenmanField(std::string_view& rest) {
  const std::string_view all = rest;
  do {
    TakeWord(rest);
    SkipBlanks(rest);
  } while (!rest.empty() && !rest.starts_with("::"));
  return all.substr(2, all.size() - rest.size() - 2);
}

// "# ::id 7 ::date 2024-01-31" has two attributes; other comments have none.
void ReadPenmanComment(std::string_view comment, GraphDraft& draft) {
  std::string_view rest = Trimmed(comment.substr(1));
  while (rest.starts_with("::")) {
    std::string_view field = TakePenmanField(rest);
    const std::string_view key = TakeWord(field);
    if (!key.empty()) draft.SetAttribute(key, Trimmed(field));
  }
}

// One graph's variables and roles. Whether a symbol is a variable or a constant
// is only known at the end.
class PenmanGraph {
 public:
  struct Role {
    size_t source;
    std::string name;
    std::string target;
    bool quoted = false;
  };

  absl::StatusOr<size_t> AddVariable(std::string name, std::string label) {
    if (name.size() > kMaxVariableBytes) {
      return InvalidArgument("variable {} is longer than {} bytes", Quote(name),
                             kMaxVariableBytes);
    }
    const auto [entry, is_new] = numbers_.try_emplace(name, variables_.size());
    if (is_new) variables_.push_back({std::move(name), {}});
    auto& [known_name, known_label] = variables_[entry->second];
    if (known_label.empty()) {
      known_label = std::move(label);
    } else if (!label.empty() && label != known_label) {
      return InvalidArgument("variable {} stands for both {} and {}",
                             Quote(known_name), Quote(known_label),
                             Quote(label));
    }
    return entry->second;
  }

  absl::Status AddRole(Role role) {
    roles_.push_back(std::move(role));
    if (roles_.size() <= kMaxPenmanRoles) return absl::OkStatus();
    return InvalidArgument("the graph has more than {} roles", kMaxPenmanRoles);
  }

  void Fill(GraphDraft& draft) const {
    for (const auto& [name, label] : variables_) {
      draft.AddLabeledVertex(name, label);
    }
    absl::flat_hash_map<std::string, size_t> constants;
    for (const Role& role : roles_) {
      const std::string& source = variables_[role.source].name;
      std::string target = role.target;
      if (role.quoted || !numbers_.contains(target)) {
        // No variable has a colon, so "n:op1" and "n:op1:2" are free.
        target = fmt::format("{}:{}", source, role.name);
        if (const size_t copy = ++constants[target]; copy > 1) {
          target += fmt::format(":{}", copy);
        }
        draft.AddLabeledVertex(target, role.target);
      }
      const std::string_view name = role.name;
      if (IsInverseRole(name)) {
        draft.AddLabeledEdge(target, source, name.substr(0, name.size() - 3));
      } else {
        draft.AddLabeledEdge(source, target, name);
      }
    }
  }

 private:
  struct Variable {
    std::string name;
    std::string label;
  };

  absl::flat_hash_map<std::string, size_t> numbers_;
  std::vector<Variable> variables_;
  std::vector<Role> roles_;
};

class PenmanParser : public GraphParser {
 public:
  explicit PenmanParser(TextInput& input) : lexer_(input) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) override {
    if (token().line == 0) Advance();
    for (; Is(PenmanKind::kComment); Advance()) {
      ReadPenmanComment(token().text, draft);
    }
    GK_RETURN_IF_ERROR(input_fault_);
    if (Is(PenmanKind::kEnd)) return false;
    draft.line = token().line;
    draft.header.directed = true;
    PenmanGraph graph;
    if (absl::Status status = ParseGraph(graph); status.ok()) {
      graph.Fill(draft);
    } else {
      draft.Reject(std::move(status), StartsRecord() ? 0 : token().line);
      while (!StartsRecord()) Advance();
    }
    GK_RETURN_IF_ERROR(input_fault_);
    return true;
  }

 private:
  const PenmanToken& token() const { return lexer_.token(); }

  // A fault of the input looks like its end, until Parse reports it.
  bool Is(PenmanKind kind) const {
    return kind == (input_fault_.ok() ? token().kind : PenmanKind::kEnd);
  }

  void Advance() {
    if (input_fault_.ok()) input_fault_ = lexer_.Advance();
  }

  // Where reading can go on after a broken graph.
  bool StartsRecord() const {
    if (Is(PenmanKind::kComment)) {
      return Trimmed(std::string_view(token().text).substr(1))
          .starts_with("::");
    }
    return Is(PenmanKind::kEnd) ||
           (Is(PenmanKind::kOpen) && token().stands_apart);
  }

  // Moves on within a graph, and gives the text of the token that it leaves.
  std::string Take() {
    std::string text = token().text;
    do {
      Advance();
    } while (Is(PenmanKind::kComment) && !StartsRecord());
    return text;
  }

  absl::Status Expected(std::string_view what) const {
    if (StartsRecord()) {
      return InvalidArgument("the graph that starts here lacks a \")\"");
    }
    if (Is(PenmanKind::kUnclosedString)) {
      return InvalidArgument("the string {} is never closed",
                             Quote(token().text));
    }
    const char* colon = Is(PenmanKind::kRole) ? ":" : "";
    return InvalidArgument("expected {}, but found {}", what,
                           Quote(colon + token().text));
  }

  // Keeps its own stack, so nesting needs no limit.
  absl::Status ParseGraph(PenmanGraph& graph) {
    if (!Is(PenmanKind::kOpen)) return Expected("\"(\"");
    Take();
    std::vector<size_t> open;
    if (Is(PenmanKind::kClose)) {
      Take();
    } else {
      GK_RETURN_IF_ERROR(OpenNode(graph, open));
    }
    while (!open.empty()) {
      if (Is(PenmanKind::kClose)) {
        Take();
        open.pop_back();
      } else {
        GK_RETURN_IF_ERROR(ParseRole(graph, open));
      }
    }
    if (StartsRecord() || Is(PenmanKind::kOpen)) return absl::OkStatus();
    return Expected("another graph, since this one is closed");
  }

  // Reads "b / boy", after its parenthesis.
  absl::Status OpenNode(PenmanGraph& graph, std::vector<size_t>& open) {
    if (!Is(PenmanKind::kSymbol)) return Expected("a variable");
    std::string name = Take();
    std::string label;
    if (Is(PenmanKind::kSlash)) {
      Take();
      if (!IsAtom()) return Expected("a concept");
      label = Take();
    }
    GK_ASSIGN_OR_RETURN(open.emplace_back(),
                        graph.AddVariable(std::move(name), std::move(label)));
    return absl::OkStatus();
  }

  absl::Status ParseRole(PenmanGraph& graph, std::vector<size_t>& open) {
    if (!Is(PenmanKind::kRole)) return Expected("a role or \")\"");
    PenmanGraph::Role role{open.back(), Take(), {}};
    if (Is(PenmanKind::kOpen)) {
      Take();
      role.target = token().text;
      GK_RETURN_IF_ERROR(OpenNode(graph, open));
    } else if (IsAtom()) {
      role.quoted = Is(PenmanKind::kString);
      role.target = Take();
    } else {
      return Expected("a value for " + Quote(":" + role.name));
    }
    return graph.AddRole(std::move(role));
  }

  bool IsAtom() const {
    return Is(PenmanKind::kSymbol) || Is(PenmanKind::kString);
  }

  PenmanLexer lexer_;
  absl::Status input_fault_;
};

bool LooksLikePenman(std::string_view head) {
  const std::string_view line = FirstUncommentedLine(head);
  if (!line.starts_with('(')) return false;
  const size_t end = line.find_first_of("()/:\"", 1);
  return end != std::string_view::npos && line[end] == '/';
}

}  // namespace

GraphFormat PenmanFormat() {
  return {
      "penman", {"amr", "penman"}, LooksLikePenman, OpenParser<PenmanParser>};
}

}  // namespace graphkin
