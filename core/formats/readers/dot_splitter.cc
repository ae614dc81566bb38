#include "core/formats/readers/dot_splitter.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// A graph may have this many edges, and one more for each byte.
constexpr double kFreeDotEdges = 100'000;

// The same for the places of attributes.
constexpr double kFreeDotSlots = 4'000'000;
constexpr double kDotSlotsPerByte = 20;

// What a subgraph, or this many bytes of a default, cost for each member.
constexpr double kDotSlotsPerDepth = 10;
constexpr double kDotBytesPerSlot = 1024;

// Graphviz's time is quadratic in the length of a string and in its pieces.
constexpr size_t kMaxDotStringBytes = kMebibyte;
constexpr size_t kDotBytesPerPiece = 1024;

// It overruns a buffer when a message quotes a word much longer than this.
constexpr size_t kMaxBareDotBytes = 200;

bool IsDotLetter(char c) {
  return absl::ascii_isalnum(c) || c == '_' || c == '.' || (c & 0x80) != 0;
}

}  // namespace

void DotCost::AddOperand(double vertices) {
  Scope& scope = scopes_.back();
  if (last_mark_ != ',') {
    scope.left = last_mark_ == '>' ? scope.right : 0;
    scope.right = 0;
  }
  scope.right += vertices;
  scope.members += vertices;
  edges_ += scope.left * vertices;
}

void DotCost::AddName(std::string_view name, bool is_quoted) {
  longest_ = std::max(longest_, name.size());
  if (last_mark_ != '+') last_name_.clear();
  last_name_ += name;
  const bool goes_on =
      last_mark_ == '+' || last_mark_ == ':' || last_mark_ == '=';
  if (!is_quoted && SameWord(name, "subgraph")) {
    AddOperand(0);
    since_subgraph_ = 0;
  } else if (!in_list_ && !goes_on && since_subgraph_++ > 0) {
    AddOperand(1);
    ++objects_;
  }
  last_mark_ = 0;
}

void DotCost::AddMark(char mark) {
  if (mark == '{') {
    if (since_subgraph_ > 1) AddOperand(0);
    std::string name = since_subgraph_ == 1 ? last_name_ : "";
    const double members = name.empty() ? 0 : named_members_[name];
    scopes_.push_back({std::move(name), members});
    deepest_ = std::max(deepest_, depth());
    ++objects_;
  } else if (mark == '}' && depth() > 0) {
    const Scope inner = std::move(scopes_.back());
    scopes_.pop_back();
    const double members = std::min(inner.members, objects_);
    double& named = named_members_[inner.name];
    named = std::max(named, members);
    last_mark_ = ',';  // The operand began before its brace.
    AddOperand(members);
  } else if (mark == '=') {
    attributes_.insert(last_name_);
  } else if (mark == '[' || mark == ']') {
    in_list_ = mark == '[';
  }
  if (mark != '+') since_subgraph_ = 2;
  last_mark_ = mark;
}

absl::Status DotCost::Check(size_t bytes) const {
  const auto size = static_cast<double>(bytes);
  if (edges_ > kFreeDotEdges + size) {
    return InvalidArgument(
        "arrows between sets of vertices make more edges than the limit of "
        "{:.0f}, and one for each byte",
        kFreeDotEdges);
  }
  const double slots = static_cast<double>(attributes_.size()) +
                       kDotSlotsPerDepth * static_cast<double>(deepest_) +
                       static_cast<double>(longest_) / kDotBytesPerSlot;
  if ((objects_ + edges_) * slots > kFreeDotSlots + kDotSlotsPerByte * size) {
    return InvalidArgument(
        "is past the limit of work for its size, with {} names of attributes "
        "and subgraphs {} deep",
        attributes_.size(), deepest_);
  }
  return absl::OkStatus();
}

absl::StatusOr<bool> DotSplitter::Next() {
  text_.clear();
  cost_ = {};
  GK_ASSIGN_OR_RETURN(bool has_more, SkipSpace());
  if (!has_more) return false;
  text_.clear();
  first_line_ = input_.line();
  while (has_more && text_.size() <= kMaxRecordBytes) {
    const char first = rest_[0];
    GK_RETURN_IF_ERROR(TakeToken());
    if (first == '}' && cost_.depth() == 0) {
      rest_ = Trimmed(rest_);
      if (rest_.starts_with(';')) rest_.remove_prefix(1);
      return true;
    }
    // As in a drawing, a vertex without a label shows its name.
    if (first == '{' && cost_.depth() == 1) text_ += R"(node[label="\N"];)";
    if (cost_.depth() > kMaxNesting) {
      return InvalidArgument(
          "{}: subgraphs are nested deeper than the limit of {}",
          input_.Place(), kMaxNesting);
    }
    GK_ASSIGN_OR_RETURN(has_more, SkipSpace());
  }
  if (has_more) {
    return InvalidArgument("{}: the graph is larger than the limit of {} MiB",
                           input_.Place(first_line_),
                           kMaxRecordBytes / kMebibyte);
  }
  return InvalidArgument(
      "{}: broken DOT: what starts here has no closing brace",
      input_.Place(first_line_));
}

absl::StatusOr<bool> DotSplitter::NextLine() {
  GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
  rest_ = line.value_or("");
  text_ += '\n';
  return line.has_value();
}

absl::StatusOr<bool> DotSplitter::SkipSpace() {
  while (true) {
    SkipBlanks(rest_);
    if (rest_.starts_with("/*")) {
      GK_RETURN_IF_ERROR(SkipComment());
    } else if (rest_.empty() || rest_[0] == '#' || rest_.starts_with("//")) {
      GK_ASSIGN_OR_RETURN(const bool has_more, NextLine());
      if (!has_more) return false;
    } else {
      return true;
    }
  }
}

absl::Status DotSplitter::SkipComment() {
  const uint64_t line = input_.line();
  rest_.remove_prefix(2);
  while (rest_.find("*/") == std::string_view::npos) {
    GK_ASSIGN_OR_RETURN(const bool has_more, NextLine());
    if (has_more) continue;
    return InvalidArgument("{}: broken DOT: a comment is not closed",
                           input_.Place(line));
  }
  rest_.remove_prefix(rest_.find("*/") + 2);
  return absl::OkStatus();
}

absl::Status DotSplitter::TakeToken() {
  const char first = rest_[0];
  if (first != '+' && !text_.ends_with('+')) joined_bytes_ = 0;
  text_ += ' ';
  if (first == '"' || first == '<') return TakeString();
  const bool is_arrow = rest_.starts_with("->") || rest_.starts_with("--");
  if (!is_arrow && (IsDotLetter(first) || first == '-')) {
    const size_t size =
        1 + WordSize(rest_.substr(1), [](char c) { return !IsDotLetter(c); });
    if (size <= kMaxDotStringBytes) {
      TakeName(size);
      return absl::OkStatus();
    }
    return InvalidArgument("{}: a name is longer than the limit of {} MiB",
                           input_.Place(), kMaxDotStringBytes / kMebibyte);
  }
  cost_.AddMark(is_arrow ? '>' : first);
  text_ += rest_.substr(0, is_arrow ? 2 : 1);
  rest_.remove_prefix(is_arrow ? 2 : 1);
  return absl::OkStatus();
}

void DotSplitter::TakeName(size_t size) {
  const std::string_view name =
      std::exchange(rest_, rest_.substr(size)).substr(0, size);
  cost_.AddName(name, false);
  // Graphviz would read "2b" or "a.b" as two names, which nobody means.
  const bool is_odd = absl::ascii_isalpha(name[0])
                          ? name.find('.') != std::string_view::npos
                          : name[0] != '-';
  const char* const quote = is_odd || size > kMaxBareDotBytes ? "\"" : "";
  ((text_ += quote) += name) += quote;
}

// One in quotes, or HTML in angle brackets.
absl::Status DotSplitter::TakeString() {
  const uint64_t line = input_.line();
  const size_t start = text_.size();
  const bool is_html = rest_[0] == '<';
  joined_bytes_ += kDotBytesPerPiece;
  text_ += rest_[0];
  rest_.remove_prefix(1);
  if (rest_.starts_with('%')) {
    text_ += kMaskedDotPercent;
    rest_.remove_prefix(1);
  }
  for (int open = 1; open > 0;) {
    if (text_.size() - start + joined_bytes_ > kMaxDotStringBytes) {
      return InvalidArgument(
          "{}: a string is not closed, or is longer than the limit of {} MiB",
          input_.Place(line), kMaxDotStringBytes / kMebibyte);
    }
    if (rest_.empty()) {
      GK_ASSIGN_OR_RETURN(const bool has_more, NextLine());
      if (has_more) continue;
      return InvalidArgument("{}: broken DOT: a string is not closed",
                             input_.Place(line));
    }
    const char c = rest_[0];
    if (is_html && c == '<') ++open;
    if (c == (is_html ? '>' : '"')) --open;
    const std::string_view taken =
        rest_.substr(0, !is_html && c == '\\' ? 2 : 1);
    text_ += taken;
    rest_.remove_prefix(taken.size());
  }
  joined_bytes_ += text_.size() - start;
  cost_.AddName(
      std::string_view(text_).substr(start + 1, text_.size() - start - 2),
      true);
  return absl::OkStatus();
}

}  // namespace graphkin
