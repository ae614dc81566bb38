#ifndef GRAPHKIN_CORE_SEARCH_CORPUS_CLASSES_H_
#define GRAPHKIN_CORE_SEARCH_CORPUS_CLASSES_H_

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "core/search/corpus.h"
#include "core/similarity/weights.h"

namespace graphkin {

// The classes of a corpus, numbered by name. The corpus must outlive them.
struct CorpusClasses {
  static constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

  CorpusClasses() = default;
  explicit CorpusClasses(const Corpus& corpus);

  std::vector<std::string_view> names;
  std::vector<uint64_t> sizes;
  std::vector<std::vector<uint32_t>> by_slot;  // By part; kNone if not live.
};

// Fails if the weighting needs classes and there are none.
absl::Status CheckEnoughClasses(std::span<const uint64_t> sizes,
                                Weighting weighting);

// The live graphs of a corpus that have a feature or a property.
struct GraphCount {
  // Does nothing if that graph is not live.
  void Add(const Corpus& corpus, const CorpusClasses& classes, size_t part,
           size_t slot);

  uint64_t graphs = 0;
  // Those that have a class, by rising class number and without zeros.
  std::vector<Weigher::ClassCount> by_class;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_CORPUS_CLASSES_H_
