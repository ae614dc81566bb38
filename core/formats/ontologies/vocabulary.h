#ifndef GRAPHKIN_CORE_FORMATS_ONTOLOGIES_VOCABULARY_H_
#define GRAPHKIN_CORE_FORMATS_ONTOLOGIES_VOCABULARY_H_

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/formats/ontologies/ontology_reader.h"

namespace graphkin {

inline constexpr std::string_view kTopClass = "owl:Thing";
inline constexpr std::string_view kPartOfId = "BFO:0000050";

// Gathers what OBO, OWL and SKOS say about ids, in any order, and then works
// out which ids are labels and which only mean one.
class Vocabulary {
 public:
  using Id = uint32_t;

  // An id that is declared as both is a term.
  enum class Kind : uint8_t { kUndeclared, kRelation, kTerm };

  struct Entry {
    std::string text;
    Kind kind = Kind::kUndeclared;
    std::string name = {};
    bool obsolete = false;
    bool has_implied_parent = false;  // One that only a reasoner would find.
    std::vector<Id> parents = {};
    std::vector<Id> equivalents = {};
    std::vector<Id> alternative_of = {};  // Those that list it as another id.
    std::vector<Id> replaced_by = {};
  };

  Id Intern(std::string_view text);

  // The reference lives as long as the vocabulary.
  Entry& operator[](Id id) { return entries_[id]; }

  void Declare(Id id, Kind kind);

  // The file refers to another, which is not read.
  void NoteImport(std::string_view place) { imports_.emplace_back(place); }

  // One term for each live id that is declared or is a parent. Warnings start
  // with `file_name`.
  OntologyFile Resolve(std::string_view file_name) const;

 private:
  std::deque<Entry> entries_;  // A deque never moves what `ids_` points to.
  absl::flat_hash_map<std::string_view, Id> ids_;
  std::vector<std::string> imports_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ONTOLOGIES_VOCABULARY_H_
