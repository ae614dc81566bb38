#ifndef GRAPHKIN_CORE_SUBSUMPTION_CHAIN_FINDER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_CHAIN_FINDER_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Follows chains of edges through a target, breadth first. A walk costs only
// what it visits.
class ChainFinder {
 public:
  // What to do at a vertex that a chain has reached.
  enum class Next : uint8_t { kGoThrough, kEndHere, kStop };

  explicit ChainFinder(const Problem& problem) : problem_(problem) {}

  // Calls `reach(v)`, which returns a Next, once for each vertex at the end of
  // a chain of one or more edges from `starts`, nearest first. The edges go
  // `way`, have labels that `label` covers, and pass `usable(from, arc)`.
  template <typename Usable, typename Reach>
  void Spread(std::span<const VertexId> starts, Way way, LabelId label,
              Budget& budget, Usable usable, Reach reach) {
    arrivals_.resize(problem_.target.vertex_count());
    ++walk_;
    queue_.assign(starts.begin(), starts.end());
    for (size_t head = 0; head < queue_.size(); ++head) {
      const VertexId from = queue_[head];
      for (const Arc& arc : problem_.target.Arcs(from, way)) {
        if (!budget.Spend()) return;
        if (arrivals_[arc.to].walk == walk_ ||
            !problem_.order.Covers(label, arc.label) || !usable(from, arc)) {
          continue;
        }
        arrivals_[arc.to] = {walk_, arc.edge};
        const Next next = reach(arc.to);
        if (next == Next::kStop) return;
        if (next == Next::kGoThrough) queue_.push_back(arc.to);
      }
    }
  }

  static bool AnyArc(VertexId /*from*/, const Arc& /*arc*/) { return true; }

  // A shortest chain from `from` to `to` whose inner vertices pass `open(v)`.
  template <typename Usable, typename Open>
  std::optional<std::vector<EdgeId>> Find(VertexId from, VertexId to,
                                          LabelId label, Budget& budget,
                                          Usable usable, Open open) {
    bool found = false;
    Spread({&from, 1}, Way::kOut, label, budget, usable, [&](VertexId v) {
      found = v == to;
      if (found) return Next::kStop;
      return open(v) ? Next::kGoThrough : Next::kEndHere;
    });
    if (!found) return std::nullopt;
    std::vector<EdgeId> chain;
    do {
      chain.push_back(arrivals_[to].edge);
      to = problem_.target.edges()[chain.back()].OtherEnd(to);
    } while (to != from);
    std::ranges::reverse(chain);
    return chain;
  }

 private:
  struct Arrival {
    uint64_t walk = 0;
    EdgeId edge = 0;
  };

  const Problem& problem_;
  uint64_t walk_ = 0;
  std::vector<Arrival> arrivals_;
  std::vector<VertexId> queue_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_CHAIN_FINDER_H_
