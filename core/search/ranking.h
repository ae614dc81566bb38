#ifndef GRAPHKIN_CORE_SEARCH_RANKING_H_
#define GRAPHKIN_CORE_SEARCH_RANKING_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <mutex>
#include <utility>
#include <vector>

#include "core/graph/record.h"

namespace graphkin {

struct Hit {
  const GraphRecord* graph;
  double score;
};

inline bool Outranks(const Hit& a, const Hit& b) {
  if (a.score != b.score) return a.score > b.score;
  return a.graph->id() < b.graph->id();
}

struct RankingOptions {
  size_t k = 10;  // At least 1.
  double min_score = 0;
  const GraphRecord* excluded = nullptr;
};

// Keeps the k best hits: by score, and by id where scores are equal. The result
// does not depend on the order of offers. Thread-safe.
class Ranking {
 public:
  explicit Ranking(const RankingOptions& options)
      : options_(options), floor_(options.min_score) {}

  // No hit with a lower score can enter.
  double floor() const { return floor_.load(std::memory_order_relaxed); }

  // Whether `hit` would enter now. If not, it never will.
  bool Admits(const Hit& hit) {
    if (hit.score < floor() || hit.graph == options_.excluded) return false;
    const std::lock_guard lock(mutex_);
    return heap_.size() < options_.k || Outranks(hit, heap_.front());
  }

  void Offer(const Hit& hit) {
    if (hit.score < floor() || hit.graph == options_.excluded) return;
    const std::lock_guard lock(mutex_);
    if (heap_.size() == options_.k) {
      if (!Outranks(hit, heap_.front())) return;
      std::ranges::pop_heap(heap_, Outranks);
      heap_.pop_back();
    }
    heap_.push_back(hit);
    std::ranges::push_heap(heap_, Outranks);
    if (heap_.size() == options_.k) {
      floor_.store(heap_.front().score, std::memory_order_relaxed);
    }
  }

  // Best first.
  std::vector<Hit> Finish() && {
    std::ranges::sort_heap(heap_, Outranks);
    return std::move(heap_);
  }

 private:
  const RankingOptions options_;
  std::atomic<double> floor_;
  std::mutex mutex_;
  std::vector<Hit> heap_;  // The worst is in front.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_RANKING_H_
