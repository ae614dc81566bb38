#include "core/formats/domains/penman_lexer.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

// The length of the alignment mark that `text` starts with, or 0.
size_t AlignmentLength(std::string_view text) {
  if (!text.starts_with('~')) return 0;
  size_t digits = 1;
  if (digits < text.size() && absl::ascii_isalpha(text[digits])) ++digits;
  if (digits < text.size() && text[digits] == '.') ++digits;
  const size_t end =
      std::min(text.size(), text.find_first_not_of("0123456789,", digits));
  return end > digits ? end : 0;
}

bool EndsPenmanName(std::string_view text) {
  return absl::ascii_isspace(text[0]) || text.starts_with("\u00a0") ||
         std::string_view("()/:\"").find(text[0]) != std::string_view::npos ||
         AlignmentLength(text) > 0;
}

}  // namespace

absl::Status PenmanLexer::Advance() {
  token_.text.clear();
  token_.stands_apart = false;
  rest_ = Trimmed(rest_);
  for (bool after_blank = false; rest_.empty(); after_blank = true) {
    GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
    token_.line = input_.line();
    if (!line) {
      token_.kind = PenmanToken::Kind::kEnd;
      return absl::OkStatus();
    }
    rest_ = Trimmed(*line);
    token_.stands_apart = after_blank || rest_.data() == line->data();
  }
  TakeToken();
  rest_.remove_prefix(AlignmentLength(rest_));
  return absl::OkStatus();
}

void PenmanLexer::TakeToken() {
  using enum PenmanToken::Kind;
  const auto take = [&](PenmanToken::Kind kind, size_t size) {
    token_.kind = kind;
    token_.text = rest_.substr(0, size);
    rest_.remove_prefix(size);
  };
  switch (rest_[0]) {
    case '(':
      return take(kOpen, 1);
    case ')':
      return take(kClose, 1);
    case '/':
      return take(kSlash, 1);
    case '#':
      return take(kComment, rest_.size());
    case '"':
      return TakeString();
    default:
      return TakeName();
  }
}

void PenmanLexer::TakeString() {
  token_.kind = PenmanToken::Kind::kUnclosedString;
  size_t at = 1;
  for (; at < rest_.size() && rest_[at] != '"'; ++at) {
    const std::string_view pair = rest_.substr(at, 2);
    if (pair == "\\\"" || pair == "\\\\") ++at;
    token_.text.push_back(rest_[at]);
  }
  if (at < rest_.size()) token_.kind = PenmanToken::Kind::kString;
  rest_.remove_prefix(std::min(at + 1, rest_.size()));
}

void PenmanLexer::TakeName() {
  const bool role = rest_[0] == ':';
  token_.kind = role ? PenmanToken::Kind::kRole : PenmanToken::Kind::kSymbol;
  size_t end = 1;
  while (end < rest_.size() && !EndsPenmanName(rest_.substr(end))) ++end;
  token_.text = rest_.substr(0, end).substr(role ? 1 : 0);
  rest_.remove_prefix(end);
}

}  // namespace graphkin
