// Making a corpus from the one before it.

#ifndef GRAPHKIN_CORE_STORE_REVISION_H_
#define GRAPHKIN_CORE_STORE_REVISION_H_

#include <memory>
#include <string>
#include <vector>

#include "core/graph/ontology.h"
#include "core/graph/record.h"
#include "core/search/corpus.h"

namespace graphkin {

struct Change {
  // Distinct ids. Each takes the place of a graph with its id, if there is one.
  std::vector<GraphRecord> upserts = {};
  std::vector<std::string> removals = {};
  // Must be that of the corpus before, unless that is empty.
  bool directed = true;
};

std::shared_ptr<const Corpus> EmptyCorpus(
    std::shared_ptr<const Ontology> ontology,
    std::shared_ptr<CacheStats> stats);

// The new corpus shares the segments of `before`, and so their indexes. New
// graphs go into new segments. Small segments of like size are merged, so that
// there are few and each graph is indexed a logarithmic number of times.
std::shared_ptr<const Corpus> Revise(const Corpus& before, Change change);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_REVISION_H_
