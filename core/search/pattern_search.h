#ifndef GRAPHKIN_CORE_SEARCH_PATTERN_SEARCH_H_
#define GRAPHKIN_CORE_SEARCH_PATTERN_SEARCH_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/bitset.h"
#include "core/search/corpus.h"
#include "core/subsumption/relation.h"

namespace graphkin {

// Both lists are in no useful order.
struct Matches {
  std::vector<const GraphRecord*> subsumed;
  std::vector<const GraphRecord*> undecided;  // The budget ran out on these.
};

struct MatchOptions {
  Relation relation;
  uint64_t budget;  // For each graph.
};

// Finds the graphs that a pattern subsumes, for a batch of patterns. A flat "*"
// is a wildcard. The corpus must outlive it. Thread-safe.
class PatternSearch {
 public:
  static absl::StatusOr<PatternSearch> Create(const Corpus& corpus,
                                              const Filter& filter,
                                              const Context& context);

  // Only for the empty pattern, which subsumes every graph and needs no index.
  static absl::StatusOr<PatternSearch> WithoutIndex(const Corpus& corpus,
                                                    const Filter& filter,
                                                    const Context& context);

  // `labels` is the corpus's table or a fork of it.
  absl::StatusOr<Matches> Match(const Graph& pattern, const LabelTable& labels,
                                const MatchOptions& options,
                                const Context& context) const;

 private:
  struct Candidate;

  PatternSearch(const Corpus& corpus, std::vector<const MatchIndex*> indexes,
                std::vector<Bitset> chosen)
      : corpus_(&corpus),
        indexes_(std::move(indexes)),
        chosen_(std::move(chosen)) {}

  std::vector<Candidate> Candidates(const Graph& pattern,
                                    const LabelTable& labels,
                                    Relation relation) const;
  Matches AllChosen() const;
  uint64_t GraphsWith(Feature feature) const;
  absl::Status DecideQuickly(const Graph& pattern, LabelOrder order,
                             const MatchOptions& options,
                             std::vector<Candidate>& candidates,
                             const Context& context) const;

  const Corpus* corpus_;
  std::vector<const MatchIndex*> indexes_;  // By part.
  std::vector<Bitset> chosen_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_PATTERN_SEARCH_H_
