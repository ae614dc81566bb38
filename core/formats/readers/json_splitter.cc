#include "core/formats/readers/json_splitter.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "nlohmann/json.hpp"

namespace graphkin {
namespace {

constexpr size_t kShownBytes = 30;

// Follows `depth` through `line`. Returns how much of the line belongs to the
// object, having set `depth` to 0 if that ends it.
size_t ScanLine(std::string_view line, size_t& depth) {
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '"') {
      for (++i; i < line.size() && line[i] != '"'; ++i) {
        if (line[i] == '\\') ++i;
      }
      if (i >= line.size()) depth = 0;  // No string spans lines.
    } else if (c == '{' || c == '[') {
      ++depth;
    } else if ((c == '}' || c == ']') && --depth == 0) {
      return i + 1;
    }
  }
  return line.size();
}

// The part of one of nlohmann's messages that says what is wrong.
std::string CauseOf(std::string_view message) {
  if (const size_t at = message.find(" - "); at != std::string_view::npos) {
    message.remove_prefix(at + 3);
  }
  return Printable(message.substr(0, message.find("; last read")));
}

}  // namespace

absl::StatusOr<bool> JsonSplitter::Next() {
  while (true) {
    GK_ASSIGN_OR_RETURN(const bool has_more, SkipSpace());
    if (!has_more) {
      if (expect_ == Expect::kAny) return false;
      return InvalidArgument("{}: broken JSON: the array is never closed",
                             input_.Place());
    }
    if (!SkipPunctuation(rest_[0])) break;
    rest_.remove_prefix(1);
  }
  if (rest_[0] != '{' && expect_ == Expect::kAny && one_a_line_) {
    first_line_ = input_.line();
    text_ = std::exchange(rest_, {});
    return true;
  }
  if (rest_[0] != '{' || expect_ == Expect::kComma) {
    return InvalidArgument(
        "{}: expected {}, but found {}", input_.Place(),
        expect_ == Expect::kComma ? "',' or ']'" : "a graph as a JSON object",
        Quote(rest_.substr(0, kShownBytes)));
  }
  if (expect_ != Expect::kAny) expect_ = Expect::kComma;
  GK_RETURN_IF_ERROR(TakeObject());
  return true;
}

absl::StatusOr<bool> JsonSplitter::SkipSpace() {
  while (true) {
    rest_.remove_prefix(
        std::min(rest_.size(), rest_.find_first_not_of(" \t\r")));
    if (!rest_.empty()) return true;
    GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
    if (!line) return false;
    rest_ = *line;
  }
}

bool JsonSplitter::SkipPunctuation(char c) {
  if (c == '[' && expect_ == Expect::kAny && !one_a_line_) {
    expect_ = Expect::kFirstElement;
  } else if (c == ',' && expect_ == Expect::kComma) {
    expect_ = Expect::kElement;
  } else if (c == ']' &&
             (expect_ == Expect::kComma || expect_ == Expect::kFirstElement)) {
    expect_ = Expect::kAny;
    one_a_line_ = false;
  } else {
    return false;
  }
  return true;
}

absl::Status JsonSplitter::TakeObject() {
  text_.clear();
  first_line_ = input_.line();
  // A first line that is cut short has only the next to tell JSON Lines by.
  const bool may_be_lines = std::exchange(is_first_, false) &&
                            expect_ == Expect::kAny && rest_.size() > 1 &&
                            !rest_.ends_with('[') && !rest_.ends_with(':');
  for (size_t depth = 0;;) {
    const size_t taken = ScanLine(rest_, depth);
    text_ += rest_.substr(0, taken);
    rest_.remove_prefix(taken);
    if (depth == 0) break;
    if (text_.size() > kMaxRecordBytes) {
      return InvalidArgument("{}: the graph is larger than the limit of {} MiB",
                             input_.Place(first_line_),
                             kMaxRecordBytes / kMebibyte);
    }
    GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
    if (!line) break;
    rest_ = *line;
    // In JSON Lines, a line that was cut short must not swallow the others.
    if (rest_.starts_with('{') &&
        (one_a_line_ || (may_be_lines && input_.line() == first_line_ + 1 &&
                         rest_.find("\"nodes\"") != std::string_view::npos))) {
      one_a_line_ = true;
      return absl::OkStatus();
    }
    text_ += '\n';
  }
  one_a_line_ = input_.line() == first_line_;
  return absl::OkStatus();
}

// simdjson, which parses for speed, does not tell where it stopped.
void JsonSplitter::RejectSyntax(std::string_view fallback,
                                GraphDraft& draft) const {
  try {
    const auto drop = [](int, auto, auto&) { return false; };
    [[maybe_unused]] const auto nothing = nlohmann::json::parse(text_, drop);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string_view read = std::string_view(text_).substr(0, error.byte);
    const uint64_t lines = std::ranges::count(read, '\n');
    const size_t column = read.size() - (lines > 0 ? read.rfind('\n') + 1 : 0);
    draft.Reject(
        InvalidArgument(
            "broken JSON at column {}{}: {}", column,
            lines > 0 ? fmt::format(", in the graph from line {}", first_line_)
                      : "",
            CauseOf(error.what())),
        first_line_ + lines);
    return;
  } catch (const nlohmann::json::out_of_range&) {
    fallback = "a number is too large";
  }
  draft.Reject(InvalidArgument("cannot read the JSON: {}", fallback));
}

}  // namespace graphkin
