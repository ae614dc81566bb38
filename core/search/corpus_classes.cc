#include "core/search/corpus_classes.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/base/status.h"

namespace graphkin {

CorpusClasses::CorpusClasses(const Corpus& corpus) {
  std::map<std::string_view, uint32_t> numbers;
  for (const GraphRecord* record : corpus.Graphs()) {
    if (!record->class_name().empty()) ++numbers[record->class_name()];
  }
  for (auto& [name, number] : numbers) {
    names.push_back(name);
    sizes.push_back(std::exchange(number, sizes.size()));
  }
  for (const Corpus::Part& part : corpus.parts()) {
    auto& own = by_slot.emplace_back(part.segment->size(), kNone);
    part.live->ForEach([&](size_t slot) {
      const auto found = numbers.find(part.segment->graph(slot).class_name());
      if (found != numbers.end()) own[slot] = found->second;
    });
  }
}

absl::Status CheckEnoughClasses(std::span<const uint64_t> sizes,
                                Weighting weighting) {
  if (!NeedsClasses(weighting) || !sizes.empty()) return absl::OkStatus();
  return FailedPrecondition(
      "gain weights need graphs that have a class, and none has one; rarity "
      "weights need no classes");
}

void GraphCount::Add(const Corpus& corpus, const CorpusClasses& classes,
                     size_t part, size_t slot) {
  if (!corpus.parts()[part].live->Has(slot)) return;
  ++graphs;
  const uint32_t number = classes.by_slot[part][slot];
  if (number == CorpusClasses::kNone) return;
  auto count = std::ranges::lower_bound(by_class, number, {},
                                        &Weigher::ClassCount::class_number);
  if (count == by_class.end() || count->class_number != number) {
    count = by_class.insert(count, {number, 0});
  }
  ++count->graphs;
}

}  // namespace graphkin
