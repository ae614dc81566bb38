// OBO 1.2 and 1.4: stanzas of "tag: value" lines.

#include <optional>
#include <string>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/ontologies/ontology_formats.h"
#include "core/formats/ontologies/vocabulary.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

std::string OboUnescaped(std::string_view text) {
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\\' || i + 1 == text.size()) {
      plain.push_back(text[i]);
      continue;
    }
    const char c = text[++i];
    plain.push_back(c == 'n' || c == 't' || c == 'W' ? ' ' : c);
  }
  return plain;
}

// Removes the first word of `value`, and gives the id that it spells.
std::string TakeOboId(std::string_view& value) {
  const std::string_view word = TakeWord(value);
  return OboUnescaped(word.substr(0, word.find_first_of("!{")));
}

// Names in chemistry have braces of their own, so only a last pair that stands
// apart and holds a "=" is taken for qualifiers.
std::string OboName(std::string_view value) {
  value = Trimmed(value.substr(0, value.find(" !")));
  const size_t open = value.rfind(" {");
  if (value.ends_with('}') && open != std::string_view::npos &&
      value.find("=\"", open) != std::string_view::npos) {
    value = Trimmed(value.substr(0, open));
  }
  return OboUnescaped(value);
}

class OboParser {
 public:
  OboParser(TextInput& input, bool part_of)
      : input_(input), part_of_(part_of) {}

  absl::StatusOr<OntologyFile> Read() {
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto line, input_.NextLine());
      if (!line) break;
      GK_RETURN_IF_ERROR(ReadLine(Trimmed(*line)));
    }
    GK_RETURN_IF_ERROR(EndStanza());
    OntologyFile file = vocabulary_.Resolve(input_.name());
    if (file.terms.empty()) {
      return InvalidArgument("{}: has no [Term] that is in use", input_.name());
    }
    return file;
  }

 private:
  using Kind = Vocabulary::Kind;

  struct Stanza {
    uint64_t line = 0;
    Vocabulary::Entry entry = {};  // Undeclared where it does not matter.
    std::vector<Vocabulary::Id> other_ids = {};
  };

  absl::Status ReadLine(std::string_view line) {
    if (line.starts_with('!')) return absl::OkStatus();
    const bool continues = std::exchange(
        continued_, line.ends_with('\\') && !line.ends_with("\\\\"));
    if (continues || line.empty()) return absl::OkStatus();
    if (line.starts_with('[')) return StartStanza(line);
    const size_t colon = line.find(':');
    const std::string_view tag = Trimmed(line.substr(0, colon));
    // The colon of "is_a A:1" is the id's.
    const bool lacks_colon =
        colon == std::string_view::npos ||
        (stanza_.line > 0 && tag.find_first_of(" \t") < colon);
    const absl::Status status =
        lacks_colon ? InvalidArgument("expected \"tag: value\", but found {}",
                                      Quote(line))
                    : ReadTag(tag, Trimmed(line.substr(colon + 1)));
    return status.ok() ? status : At(input_.Place(), status);
  }

  absl::Status StartStanza(std::string_view line) {
    GK_RETURN_IF_ERROR(EndStanza());
    const size_t close = line.find(']');
    if (close == std::string_view::npos) {
      return InvalidArgument("{}: {} lacks its \"]\"", input_.Place(),
                             Quote(line));
    }
    const std::string_view type = Trimmed(line.substr(1, close - 1));
    stanza_ = {input_.line()};
    if (SameWord(type, "Term")) stanza_.entry.kind = Kind::kTerm;
    if (SameWord(type, "Typedef")) stanza_.entry.kind = Kind::kRelation;
    return absl::OkStatus();
  }

  absl::Status ReadTag(std::string_view tag, std::string_view value) {
    Vocabulary::Entry& entry = stanza_.entry;
    if (entry.kind == Kind::kUndeclared) {
      if (tag == "import") vocabulary_.NoteImport(TakeWord(value));
      return absl::OkStatus();
    }
    if (tag == "is_a") return AddId(tag, value, entry.parents);
    if (tag == "alt_id") return AddId(tag, value, stanza_.other_ids);
    if (tag == "replaced_by") return AddId(tag, value, entry.replaced_by);
    if (tag == "equivalent_to") return AddId(tag, value, entry.equivalents);
    if (tag == "relationship" && part_of_ && entry.kind == Kind::kTerm) {
      const std::string relation = TakeOboId(value);
      if (relation == "part_of" || relation == kPartOfId) {
        return AddId(relation, value, entry.parents);
      }
    } else if (tag == "id") {
      if (!entry.text.empty()) {
        return InvalidArgument("{} has a second id; is a [Term] missing?",
                               Quote(entry.text));
      }
      entry.text = TakeOboId(value);
    } else if (tag == "name" && entry.name.empty()) {
      entry.name = OboName(value);
    } else if (tag == "intersection_of") {
      entry.has_implied_parent = true;
    } else if (tag == "is_obsolete") {
      entry.obsolete = SameWord(TakeOboId(value), "true");
    }
    return absl::OkStatus();
  }

  absl::Status AddId(std::string_view tag, std::string_view value,
                     std::vector<Vocabulary::Id>& ids) {
    const std::string id = TakeOboId(value);
    if (id.empty()) return InvalidArgument("{} names no id", tag);
    if (id != kTopClass) ids.push_back(vocabulary_.Intern(id));
    return absl::OkStatus();
  }

  // The id need not come first, and stanzas with the same id add up.
  absl::Status EndStanza() {
    Vocabulary::Entry& stated = stanza_.entry;
    if (stated.kind == Kind::kUndeclared) return absl::OkStatus();
    if (stated.text.empty()) {
      return InvalidArgument("{}: the stanza has no id",
                             input_.Place(stanza_.line));
    }
    const Vocabulary::Id id = vocabulary_.Intern(stated.text);
    vocabulary_.Declare(id, stated.kind);
    Vocabulary::Entry& entry = vocabulary_[id];
    if (entry.name.empty()) entry.name = std::move(stated.name);
    entry.obsolete |= stated.obsolete;
    entry.has_implied_parent |= stated.has_implied_parent;
    for (const auto list :
         {&Vocabulary::Entry::parents, &Vocabulary::Entry::equivalents,
          &Vocabulary::Entry::replaced_by}) {
      (entry.*list)
          .insert((entry.*list).end(), (stated.*list).begin(),
                  (stated.*list).end());
    }
    for (const Vocabulary::Id other : stanza_.other_ids) {
      if (other != id) vocabulary_[other].alternative_of.push_back(id);
    }
    return absl::OkStatus();
  }

  TextInput& input_;
  bool part_of_;
  bool continued_ = false;  // The last line ended in a backslash.
  Stanza stanza_;
  Vocabulary vocabulary_;
};

}  // namespace

bool LooksLikeObo(std::string_view head) {
  while (!head.empty()) {
    const std::string_view line = Trimmed(TakeLine(head));
    if (line.empty() || line.starts_with('!')) continue;
    if (line.starts_with("format-version:") || line == "[Term]" ||
        line == "[Typedef]") {
      return true;
    }
    const size_t colon = line.find_first_of(": \t,;<\"");
    if (colon == std::string_view::npos || line[colon] != ':') break;
  }
  return false;
}

absl::StatusOr<OntologyFile> ReadObo(TextInput& input, bool part_of) {
  return OboParser(input, part_of).Read();
}

}  // namespace graphkin
