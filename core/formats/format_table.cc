#include "core/formats/format_table.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/domain_formats.h"
#include "core/formats/readers/formats.h"
#include "core/formats/readers/tu.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

std::vector<GraphFormat> AllGraphFormats() {
  return {NodeLinkFormat(), GraphMlFormat(),  GmlFormat(),    DotFormat(),
          GxlFormat(),      GexfFormat(),     GspanFormat(),  RdfXmlFormat(),
          TurtleFormat(),   NTriplesFormat(), PenmanFormat(), SdfFormat(),
          TgfFormat(),      EdgeListFormat(), SmilesFormat(), TuFormat()};
}

const GraphFormat* FormatCalled(std::string_view word) {
  const auto is_word = [&](std::string_view name) {
    return SameWord(name, word);
  };
  for (const GraphFormat& format : GraphFormats()) {
    if (is_word(format.name) ||
        std::ranges::any_of(format.extensions, is_word)) {
      return &format;
    }
  }
  return nullptr;
}

}  // namespace

const std::vector<GraphFormat>& GraphFormats() {
  static const std::vector<GraphFormat> formats = AllGraphFormats();
  return formats;
}

std::string GraphFormatNames() {
  std::string names;
  for (const GraphFormat& format : GraphFormats()) {
    (names += names.empty() ? "" : ", ") += format.name;
  }
  return names;
}

absl::StatusOr<const GraphFormat*> FindGraphFormat(std::string_view name) {
  if (const GraphFormat* format = FormatCalled(name)) return format;
  return InvalidArgument("there is no format {}; there are: {}", Quote(name),
                         GraphFormatNames());
}

const GraphFormat* DetectGraphFormat(TextInput& input) {
  if (TuPrefix(input.path()) && HasTuIndicator(input.path())) {
    return FormatCalled("tu");
  }
  const GraphFormat* named = FormatCalled(input.extension());
  const std::string_view head = input.Peek();
  if (named == FormatCalled("csv") && IsTableOfSmiles(head)) {
    return FormatCalled("smiles");
  }
  if (named != nullptr && named->looks_like(head)) return named;
  for (const GraphFormat& format : GraphFormats()) {
    if (format.is_guess && named != nullptr) continue;
    if (format.looks_like(head)) return &format;
  }
  return named;
}

}  // namespace graphkin
