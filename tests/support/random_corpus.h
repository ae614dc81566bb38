#ifndef GRAPHKIN_TESTS_SUPPORT_RANDOM_CORPUS_H_
#define GRAPHKIN_TESTS_SUPPORT_RANDOM_CORPUS_H_

#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/store/revision.h"
#include "tests/support/graphs.h"
#include "tests/support/random_graphs.h"

namespace graphkin {

// Small directed graphs with many ties. Some have no class, and most have one
// of six values for the key "site".
inline std::vector<GraphRecord> RandomRecords(Random& random, size_t count) {
  LabelTable table;
  const GraphRecipe recipe{InternAll(table, {"dog", "bat", "flier", "stone"}),
                           InternAll(table, {"eats", "meets"}), true, true};
  std::vector<GraphRecord> records;
  for (size_t i = 0; i < count; ++i) {
    RecordHeader header{"g" + std::to_string(i),
                        random.Pick(std::array{"", "x", "x", "y", "y", "z"})};
    if (!random.OneIn(10)) {
      header.metadata["site"] = std::to_string(random.Below(6));
    }
    const uint32_t vertices = random.Between(1, 5);
    records.push_back(
        ToRecord(RandomGraph(random, recipe, vertices, 2), table, header));
  }
  return records;
}

inline std::shared_ptr<const Corpus> CorpusOf(
    std::vector<GraphRecord> records,
    std::shared_ptr<const Ontology> ontology = nullptr, bool directed = true) {
  return Revise(
      *EmptyCorpus(std::move(ontology), std::make_shared<CacheStats>()),
      {.upserts = std::move(records), .directed = directed});
}

// The same graphs in another order, over two segments and with dead slots.
inline std::shared_ptr<const Corpus> PatchworkOf(
    Random& random, std::vector<GraphRecord> records,
    std::shared_ptr<const Ontology> ontology = nullptr) {
  random.Shuffle(records);
  const auto again = records.begin() + std::ssize(records) / 5;
  return Revise(*CorpusOf(records, std::move(ontology)),
                {.upserts = {records.begin(), again}});
}

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_RANDOM_CORPUS_H_
