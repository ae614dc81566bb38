#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_PENMAN_LEXER_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_PENMAN_LEXER_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "core/formats/text_input.h"

namespace graphkin {

struct PenmanToken {
  enum class Kind : uint8_t {
    kOpen,
    kClose,
    kSlash,
    kRole,
    kSymbol,
    kString,
    kUnclosedString,
    kComment,
    kEnd,
  };

  Kind kind = Kind::kEnd;
  std::string text;  // A role lacks its colon, and a string its quotes.
  uint64_t line = 0;

  // It is first in its line, and is not indented or has a blank line above it.
  bool stands_apart = false;
};

// Cuts PENMAN into tokens, and drops alignment marks such as "~e.4,17".
class PenmanLexer {
 public:
  // `input` must outlive this. There is no token before the first Advance.
  explicit PenmanLexer(TextInput& input) : input_(input) {}

  const PenmanToken& token() const { return token_; }

  // Fails only if the input does.
  absl::Status Advance();

 private:
  void TakeToken();
  void TakeString();
  void TakeName();

  TextInput& input_;
  std::string_view rest_;  // Of the latest line.
  PenmanToken token_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_PENMAN_LEXER_H_
