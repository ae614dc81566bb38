#include <string>
#include <utility>
#include <vector>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/words.h"
#include "simdjson.h"

namespace graphkin {
namespace {

bool ReadJsonText(simdjson::dom::element value, std::string& out) {
  std::string_view text;
  if (value.get(text) != simdjson::SUCCESS) return false;
  out = text;
  return true;
}

bool ReadJsonTexts(simdjson::dom::element value,
                   std::vector<std::string>& out) {
  simdjson::dom::array items;
  if (value.get(items) != simdjson::SUCCESS) return false;
  for (const simdjson::dom::element item : items) {
    if (!ReadJsonText(item, out.emplace_back())) return false;
  }
  return true;
}

absl::StatusOr<Term> TermOfLine(std::string_view line,
                                simdjson::dom::parser& parser) {
  simdjson::dom::object object;
  if (parser.parse(line.data(), line.size()).get(object) != simdjson::SUCCESS) {
    return InvalidArgument("is not one whole JSON object");
  }
  Term term;
  for (const auto [key, value] : object) {
    const bool read =
        value.is_null() ||
        (key == "label" && ReadJsonText(value, term.label)) ||
        (key == "name" && ReadJsonText(value, term.name)) ||
        (key == "parents" && ReadJsonTexts(value, term.parents)) ||
        (key == "synonyms" && ReadJsonTexts(value, term.synonyms));
    if (read) continue;
    return InvalidArgument(
        "cannot use {}: a term has the strings \"label\" and \"name\", and the "
        "lists \"parents\" and \"synonyms\"",
        Quote(key));
  }
  if (term.label.empty()) return InvalidArgument("has no \"label\"");
  return term;
}

}  // namespace

bool LooksLikeTermLines(std::string_view head) {
  head = Trimmed(head);
  simdjson::dom::parser parser;
  return head.starts_with('{') && TermOfLine(TakeLine(head), parser).ok();
}

absl::StatusOr<OntologyFile> ReadTermLines(TextInput& input) {
  simdjson::dom::parser parser;
  OntologyFile file;
  while (true) {
    GK_ASSIGN_OR_RETURN(const auto line, input.NextLine());
    if (!line) return file;
    if (Trimmed(*line).empty()) continue;
    auto term = TermOfLine(*line, parser);
    if (!term.ok()) return At(input.Place(), term.status());
    file.terms.push_back(*std::move(term));
  }
}

}  // namespace graphkin
