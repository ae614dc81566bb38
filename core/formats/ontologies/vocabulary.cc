#include "core/formats/ontologies/vocabulary.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/base/disjoint_sets.h"
#include "core/base/text.h"
#include "core/graph/relations.h"
#include "fmt/core.h"

namespace graphkin {
namespace {

using VocabularyId = Vocabulary::Id;
using VocabularyEntries = std::deque<Vocabulary::Entry>;

constexpr VocabularyId kNoMeaning = ~VocabularyId{0};

bool IsLive(const Vocabulary::Entry& entry) {
  return entry.kind != Vocabulary::Kind::kUndeclared && !entry.obsolete;
}

bool IsAmbiguous(const std::vector<VocabularyId>& meanings) {
  return std::ranges::adjacent_find(meanings, std::not_equal_to()) !=
         meanings.end();
}

// The id itself if it is in use, or else the one that took its place.
VocabularyId SuccessorOf(const VocabularyEntries& entries, VocabularyId id) {
  const Vocabulary::Entry& entry = entries[id];
  if (IsLive(entry)) return id;
  if (!entry.obsolete && entry.alternative_of.empty()) return id;
  for (const auto* meanings : {&entry.alternative_of, &entry.replaced_by}) {
    if (meanings->empty() || IsAmbiguous(*meanings)) continue;
    if (meanings->front() != id) return meanings->front();
  }
  return kNoMeaning;
}

// By id, the end of its chain of successors. A chain that loops has none.
std::vector<VocabularyId> LastSuccessors(const VocabularyEntries& entries) {
  std::vector<VocabularyId> last(entries.size(), kNoMeaning);
  std::vector<bool> seen(entries.size());
  std::vector<VocabularyId> chain;
  for (VocabularyId start = 0; start < entries.size(); ++start) {
    VocabularyId at = start;
    while (at != kNoMeaning && !seen[at]) {
      seen[at] = true;
      chain.push_back(at);
      const VocabularyId next = SuccessorOf(entries, at);
      if (next == at) last[at] = at;
      at = next;
    }
    const VocabularyId end = at == kNoMeaning ? at : last[at];
    for (const VocabularyId id : chain) last[id] = end;
    chain.clear();
  }
  return last;
}

// By id, the id of the label that it means.
std::vector<VocabularyId> Meanings(const VocabularyEntries& entries) {
  std::vector<VocabularyId> meanings = LastSuccessors(entries);
  DisjointSets synonyms(entries.size());
  // Of equivalent ids, the file's own is the one that it describes.
  const auto rank = [&](VocabularyId id) {
    const Vocabulary::Entry& entry = entries[id];
    return std::tuple(!IsLive(entry), entry.name.empty(), entry.parents.empty(),
                      std::string_view(entry.text));
  };
  for (VocabularyId id = 0; id < entries.size(); ++id) {
    for (const VocabularyId other : entries[id].equivalents) {
      if (meanings[id] == kNoMeaning || meanings[other] == kNoMeaning) continue;
      VocabularyId kept = synonyms.Leader(meanings[id]);
      VocabularyId merged = synonyms.Leader(meanings[other]);
      if (rank(merged) < rank(kept)) std::swap(kept, merged);
      synonyms.Join(kept, merged);
    }
  }
  for (VocabularyId& id : meanings) {
    if (id != kNoMeaning) id = synonyms.Leader(id);
  }
  return meanings;
}

// Turns entries into terms, in the order of the file.
class TermMaker {
 public:
  explicit TermMaker(const VocabularyEntries& entries)
      : entries_(entries),
        meanings_(Meanings(entries)),
        positions_(entries.size(), kNoMeaning) {}

  OntologyFile Make(std::string_view file_name) && {
    for (VocabularyId id = 0; id < entries_.size(); ++id) {
      if (IsLive(entries_[id])) AddTerm(id);
    }
    for (VocabularyId id = 0; id < entries_.size(); ++id) AddSynonym(id);
    for (size_t i = 0; i < file_.terms.size(); ++i) {
      if (kinds_[i] != Vocabulary::Kind::kRelation) continue;
      file_.terms[i].parents.emplace_back(kTopRelation);
    }
    Warn(file_name, orphans_, "an obsolete parent, and that link is left out");
    Warn(file_name, Unreasoned(),
         "only parents that an intersection or broaderTransitive implies, "
         "which are not read; save the file with a reasoner's links");
    Warn(file_name, unclear_, "several meanings, so none is taken");
    return std::move(file_);
  }

 private:
  Term& TermOf(VocabularyId label, Vocabulary::Kind kind) {
    if (positions_[label] == kNoMeaning) {
      positions_[label] = file_.terms.size();
      const Vocabulary::Entry& entry = entries_[label];
      file_.terms.push_back(
          {entry.text, {}, entry.name == entry.text ? "" : entry.name});
      kinds_.push_back(kind);
    }
    kinds_[positions_[label]] = std::max(kinds_[positions_[label]], kind);
    return file_.terms[positions_[label]];
  }

  void AddTerm(VocabularyId id) {
    const Vocabulary::Entry& entry = entries_[id];
    const VocabularyId label = meanings_[id];
    TermOf(label, entry.kind);
    for (const VocabularyId stated : entry.parents) {
      const VocabularyId parent = meanings_[stated];
      if (parent == kNoMeaning) {
        if (orphans_.empty() || orphans_.back() != id) orphans_.push_back(id);
        continue;
      }
      // A link between two synonyms says nothing, and is no cycle.
      if (parent == label && stated != id) continue;
      if (!IsLive(entries_[parent])) TermOf(parent, entry.kind);
      TermOf(label, entry.kind).parents.push_back(entries_[parent].text);
    }
  }

  void AddSynonym(VocabularyId id) {
    const VocabularyId label = meanings_[id];
    if (label == kNoMeaning) {
      if (IsAmbiguous(entries_[id].alternative_of)) unclear_.push_back(id);
    } else if (label != id && positions_[label] != kNoMeaning) {
      file_.terms[positions_[label]].synonyms.push_back(entries_[id].text);
    }
  }

  std::vector<VocabularyId> Unreasoned() const {
    std::vector<VocabularyId> ids;
    for (VocabularyId id = 0; id < entries_.size(); ++id) {
      if (IsLive(entries_[id]) && entries_[id].has_implied_parent &&
          file_.terms[positions_[meanings_[id]]].parents.empty()) {
        ids.push_back(id);
      }
    }
    return ids;
  }

  void Warn(std::string_view file_name, const std::vector<VocabularyId>& ids,
            std::string_view fault) {
    if (ids.empty()) return;
    file_.warnings.push_back(fmt::format(
        "{}: {}{} {}", file_name, Quote(entries_[ids[0]].text),
        ids.size() == 1
            ? " has"
            : fmt::format(" and {} have", Counted(ids.size() - 1, "other id")),
        fault));
  }

  const VocabularyEntries& entries_;
  const std::vector<VocabularyId> meanings_;
  std::vector<uint32_t> positions_;      // By id, among the terms.
  std::vector<Vocabulary::Kind> kinds_;  // By position.
  std::vector<VocabularyId> orphans_;
  std::vector<VocabularyId> unclear_;
  OntologyFile file_;
};

}  // namespace

Vocabulary::Id Vocabulary::Intern(std::string_view text) {
  if (const auto found = ids_.find(text); found != ids_.end()) {
    return found->second;
  }
  const Id id = entries_.size();
  entries_.push_back({std::string(text)});
  ids_.emplace(entries_.back().text, id);
  return id;
}

void Vocabulary::Declare(Id id, Kind kind) {
  entries_[id].kind = std::max(entries_[id].kind, kind);
}

OntologyFile Vocabulary::Resolve(std::string_view file_name) const {
  OntologyFile file = TermMaker(entries_).Make(file_name);
  if (!imports_.empty()) {
    file.warnings.push_back(fmt::format(
        "{}: imports are not read ({} in all, such as {}); merge them into the "
        "file if their terms matter",
        file_name, imports_.size(), Quote(imports_[0])));
  }
  return file;
}

}  // namespace graphkin
