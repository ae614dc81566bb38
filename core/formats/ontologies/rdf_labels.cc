#include "core/formats/ontologies/rdf_labels.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "core/base/text.h"
#include "core/formats/ontologies/vocabulary.h"
#include "core/graph/relations.h"
#include "fmt/core.h"

namespace graphkin {
namespace {

constexpr std::string_view kOboSpace = "http://purl.obolibrary.org/obo/";

// Where `separator` stands in an id such as "HP:0001250", if it is one.
std::optional<size_t> OboSeparator(std::string_view id, char separator) {
  const size_t at =
      std::ranges::find_if_not(id, absl::ascii_isalnum) - id.begin();
  const bool is_id =
      at > 0 && at + 1 < id.size() && id[at] == separator &&
      std::ranges::all_of(id.substr(at + 1), absl::ascii_isalnum) &&
      absl::ascii_isdigit(id.back());
  return is_id ? std::optional(at) : std::nullopt;
}

// Other ways to write `id`. Of an IRI, the first is its last part.
std::vector<std::string> Spellings(std::string_view id,
                                   const RdfPrefixes& prefixes) {
  if (const auto colon = OboSeparator(id, ':')) {
    return {fmt::format("{}{}_{}", kOboSpace, id.substr(0, *colon),
                        id.substr(*colon + 1))};
  }
  const size_t start = id.find_last_of("#/:") + 1;
  if (start == 0 || start == id.size()) return {};
  std::vector<std::string> spellings = {std::string(id.substr(start))};
  const auto prefix = prefixes.find(id.substr(0, start));
  if (prefix != prefixes.end()) {
    spellings.push_back(fmt::format("{}:{}", prefix->second, spellings[0]));
  }
  return spellings;
}

// Which term each text means.
class SpellingOwners {
 public:
  // A stronger claim wins, and equal ones by two terms cancel out.
  enum class Claim : uint8_t { kBySynonym, kByLabel, kStated };

  void Add(const std::string& text, size_t term, Claim claim) {
    Owner& owner = owners_.try_emplace(text, Owner{term, claim}).first->second;
    if (claim > owner.claim) {
      owner = {term, claim};
    } else if (claim == owner.claim && term != owner.term) {
      owner.term = kNobody;
    }
  }

  // True once for each text that `term` has won and did not state.
  bool Take(const std::string& text, size_t term) {
    Owner& owner = owners_.at(text);
    if (owner.term != term || owner.claim == Claim::kStated) return false;
    owner.claim = Claim::kStated;
    return true;
  }

  static constexpr size_t kNobody = ~size_t{0};

 private:
  struct Owner {
    size_t term;
    Claim claim;
  };

  absl::flat_hash_map<std::string, Owner> owners_;
};

SpellingOwners FindOwners(const RdfPrefixes& prefixes,
                          const std::vector<Term>& terms) {
  using enum SpellingOwners::Claim;
  SpellingOwners owners;
  for (const std::string_view top : {kTopText, kTopRelation, kTopClass}) {
    owners.Add(std::string(top), SpellingOwners::kNobody, kStated);
  }
  for (size_t i = 0; i < terms.size(); ++i) {
    const auto add = [&](const std::string& id, SpellingOwners::Claim claim) {
      owners.Add(id, i, kStated);
      for (const std::string& text : Spellings(id, prefixes)) {
        owners.Add(text, i, claim);
      }
    };
    add(terms[i].label, kByLabel);
    for (const std::string& id : terms[i].synonyms) add(id, kBySynonym);
  }
  return owners;
}

}  // namespace

std::string OboIdOrIri(std::string_view iri) {
  if (!iri.starts_with(kOboSpace)) return ToNfc(iri);
  std::string id(iri.substr(kOboSpace.size()));
  const std::optional<size_t> underscore = OboSeparator(id, '_');
  if (!underscore) return ToNfc(iri);
  id[*underscore] = ':';
  return id;
}

void ShortenLabels(const RdfPrefixes& prefixes, std::vector<Term>& terms) {
  SpellingOwners owners = FindOwners(prefixes, terms);
  absl::flat_hash_map<std::string, std::string> renamed;
  for (size_t i = 0; i < terms.size(); ++i) {
    Term& term = terms[i];
    std::vector<std::string> ids = term.synonyms;
    ids.insert(ids.begin(), term.label);
    for (const std::string& id : ids) {
      for (std::string& text : Spellings(id, prefixes)) {
        if (!owners.Take(text, i)) continue;
        if (id == term.label && id.ends_with(text) &&
            text.find(':') == std::string::npos) {
          renamed[id] = text;
          std::swap(term.label, text);
        }
        term.synonyms.push_back(std::move(text));
      }
    }
    if (term.name == term.label) term.name.clear();
  }
  for (Term& term : terms) {
    for (std::string& parent : term.parents) {
      const auto shorter = renamed.find(parent);
      if (shorter != renamed.end()) parent = shorter->second;
    }
  }
}

}  // namespace graphkin
