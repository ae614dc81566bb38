#ifndef GRAPHKIN_CORE_FORMATS_READERS_DOT_SPLITTER_H_
#define GRAPHKIN_CORE_FORMATS_READERS_DOT_SPLITTER_H_

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/text_input.h"

namespace graphkin {

// Graphviz forgets names that start with a percent sign. So DotSplitter starts
// such strings with this instead, which no UTF-8 has.
inline constexpr const char* kMaskedDotPercent = "\xff%";

// Bounds the work that Graphviz's parser will do on the tokens of one graph,
// since it cannot be stopped. `{a b} -> {c d}` is four edges, and every vertex
// and edge has room for every attribute.
class DotCost {
 public:
  // An id or a keyword, without its quotes.
  void AddName(std::string_view name, bool is_quoted);

  // A bracket or other punctuation; '>' stands for either kind of edge.
  void AddMark(char mark);

  // How many braces are open.
  size_t depth() const { return scopes_.size() - 1; }

  // For a graph of this many bytes.
  absl::Status Check(size_t bytes) const;

 private:
  struct Scope {
    std::string name;
    double members = 0;  // Vertices, or more.
    double left = 0;     // The same on each side of the latest arrow.
    double right = 0;
  };

  void AddOperand(double vertices);

  std::vector<Scope> scopes_ = {{}};
  std::map<std::string, double> named_members_;  // A name reopens a subgraph.
  std::set<std::string> attributes_;
  std::string last_name_;
  char last_mark_ = 0;  // 0 after a name.
  int since_subgraph_ = 2;
  bool in_list_ = false;
  size_t deepest_ = 0;
  size_t longest_ = 0;
  double objects_ = 0;
  double edges_ = 0;
};

// Cuts graphs out of a file of DOT, in a form that is safe to give to Graphviz:
// with all strings and braces closed, without comments, and on the same lines.
class DotSplitter {
 public:
  // `input` must outlive this.
  explicit DotSplitter(TextInput& input) : input_(input) {}

  // Moves to the next graph; false at the end.
  absl::StatusOr<bool> Next();

  const std::string& text() const { return text_; }
  uint64_t first_line() const { return first_line_; }

  // Unless this is OK, text() would take too long to parse.
  absl::Status CheckCost() const { return cost_.Check(text_.size()); }

 private:
  absl::StatusOr<bool> NextLine();
  absl::StatusOr<bool> SkipSpace();
  absl::Status SkipComment();
  absl::Status TakeToken();
  absl::Status TakeString();
  void TakeName(size_t size);

  TextInput& input_;
  std::string_view rest_;  // Of the current line.
  std::string text_;
  uint64_t first_line_ = 0;
  DotCost cost_;
  size_t joined_bytes_ = 0;  // Of strings with "+" between them.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_DOT_SPLITTER_H_
