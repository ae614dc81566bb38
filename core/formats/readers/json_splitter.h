#ifndef GRAPHKIN_CORE_FORMATS_READERS_JSON_SPLITTER_H_
#define GRAPHKIN_CORE_FORMATS_READERS_JSON_SPLITTER_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/graph_draft.h"
#include "core/formats/text_input.h"

namespace graphkin {

// Cuts JSON objects out of a stream of them (as in JSON Lines) or out of an
// array, holding only one at a time. It matches brackets and leaves all other
// checks to a parser.
class JsonSplitter {
 public:
  // `input` must outlive this.
  explicit JsonSplitter(TextInput& input) : input_(input) {}

  // Moves to the next object; false at the end.
  absl::StatusOr<bool> Next();

  // The object's text. If it is broken, this goes to where it must have ended;
  // between objects that stand one to a line, it may be any line.
  std::string& text() { return text_; }

  uint64_t first_line() const { return first_line_; }

  // Rejects `draft` with where text() is not valid JSON and why. `fallback` is
  // the cause if it is valid, and only beyond the parser that refused it.
  void RejectSyntax(std::string_view fallback, GraphDraft& draft) const;

 private:
  enum class Expect : uint8_t { kAny, kFirstElement, kElement, kComma };

  absl::StatusOr<bool> SkipSpace();
  bool SkipPunctuation(char c);
  absl::Status TakeObject();

  TextInput& input_;
  std::string_view rest_;  // Of the current line.
  Expect expect_ = Expect::kAny;
  bool one_a_line_ = false;
  bool is_first_ = true;
  std::string text_;
  uint64_t first_line_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_JSON_SPLITTER_H_
