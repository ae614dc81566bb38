// What a format implements. The reader in graph_reader.h does the rest.

#ifndef GRAPHKIN_CORE_FORMATS_GRAPH_PARSER_H_
#define GRAPHKIN_CORE_FORMATS_GRAPH_PARSER_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/graph_draft.h"
#include "core/formats/read_options.h"
#include "core/formats/text_input.h"

namespace graphkin {

class GraphParser {
 public:
  virtual ~GraphParser() = default;

  // Fills the empty `draft` with the next record; false at the end. If only the
  // record is broken, this rejects the draft, moves past the record and returns
  // true. An error names its place, and ends the file.
  virtual absl::StatusOr<bool> Parse(GraphDraft& draft) = 0;

  // What a user should know about the file. Each names it.
  virtual std::vector<std::string> Warnings() const { return {}; }
};

struct GraphFormat {
  std::string_view name;                     // As --format spells it.
  std::vector<std::string_view> extensions;  // In lower case, with no dot.

  // Whether text that starts with `head` is evidently in this format.
  bool (*looks_like)(std::string_view head);

  // `input` and `options` outlive the parser.
  std::unique_ptr<GraphParser> (*open)(TextInput& input,
                                       const ReadOptions& options);

  // Whether `looks_like` may hold by chance. Then it overrules no extension.
  bool is_guess = false;
};

// GraphFormat::open for a parser that is made from the input, and from the
// options if it takes them.
template <typename Parser>
std::unique_ptr<GraphParser> OpenParser(TextInput& input,
                                        const ReadOptions& options) {
  if constexpr (requires { Parser(input, options); }) {
    return std::make_unique<Parser>(input, options);
  } else {
    return std::make_unique<Parser>(input);
  }
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPH_PARSER_H_
