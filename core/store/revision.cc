#include "core/store/revision.h"

#include <algorithm>
#include <functional>
#include <string_view>
#include <utility>

namespace graphkin {
namespace {

using Part = Corpus::Part;

// The parts of a corpus while graphs are struck from them.
class Survivors {
 public:
  explicit Survivors(std::span<const Part> parts)
      : parts_(parts.begin(), parts.end()), copies_(parts.size()) {}

  void Strike(std::string_view id) {
    for (size_t i = 0; i < parts_.size(); ++i) {
      Part& part = parts_[i];
      const auto slot = part.segment->Find(id);
      if (!slot || !part.live->Has(*slot)) continue;
      if (copies_[i] == nullptr) {
        part.live = copies_[i] = std::make_shared<Bitset>(*part.live);
      }
      copies_[i]->Remove(*slot);
      --part.live_count;
      return;
    }
  }

  std::vector<Part> Finish() && { return std::move(parts_); }

 private:
  std::vector<Part> parts_;
  std::vector<std::shared_ptr<Bitset>> copies_;
};

// Moves to `loose` the graphs of parts that are mostly dead, and of those that
// are not much larger than `loose` itself.
void Dissolve(std::vector<Part>& parts, std::vector<GraphRecord>& loose) {
  const auto take = [&](const Part& part) {
    part.live->ForEach(
        [&](size_t slot) { loose.push_back(part.segment->graph(slot)); });
  };
  std::erase_if(parts, [&](const Part& part) {
    const bool mostly_dead = 2 * part.live_count < part.segment->size();
    if (mostly_dead) take(part);
    return mostly_dead;
  });
  std::ranges::stable_sort(parts, std::greater(), &Part::live_count);
  while (!parts.empty() && parts.back().live_count < 2 * loose.size() &&
         parts.back().live_count + loose.size() <= Segment::kMaxSize) {
    take(parts.back());
    parts.pop_back();
  }
}

void AppendSegments(std::vector<GraphRecord> graphs, std::vector<Part>& parts) {
  std::vector<std::pair<uint64_t, size_t>> by_size;
  by_size.reserve(graphs.size());
  for (const GraphRecord& graph : graphs) {
    by_size.emplace_back(uint64_t{graph.vertex_count()} + graph.edge_count(),
                         by_size.size());
  }
  std::ranges::sort(by_size);
  const size_t count =
      (graphs.size() + Segment::kMaxSize - 1) / Segment::kMaxSize;
  for (size_t i = 0, next = 0; i < count; ++i) {
    std::vector<GraphRecord> own;
    const size_t size = graphs.size() * (i + 1) / count - next;
    own.reserve(size);
    while (own.size() < size) {
      own.push_back(std::move(graphs[by_size[next++].second]));
    }
    parts.push_back({std::make_shared<const Segment>(std::move(own)),
                     std::make_shared<const Bitset>(size, true), size});
  }
}

}  // namespace

std::shared_ptr<const Corpus> EmptyCorpus(
    std::shared_ptr<const Ontology> ontology,
    std::shared_ptr<CacheStats> stats) {
  return std::make_shared<const Corpus>(LabelTable(std::move(ontology)), true,
                                        std::vector<Part>(), std::move(stats));
}

std::shared_ptr<const Corpus> Revise(const Corpus& before, Change change) {
  Survivors survivors(before.parts());
  LabelTable labels = before.labels().Fork();
  for (const std::string& id : change.removals) survivors.Strike(id);
  for (const GraphRecord& graph : change.upserts) {
    survivors.Strike(graph.id());
    graph.ForEachLabel(
        [&](std::string_view text, uint32_t) { labels.Intern(text); });
  }
  labels.Compact();
  std::vector<Part> parts = std::move(survivors).Finish();
  Dissolve(parts, change.upserts);
  AppendSegments(std::move(change.upserts), parts);
  return std::make_shared<const Corpus>(std::move(labels), change.directed,
                                        std::move(parts), before.stats());
}

}  // namespace graphkin
