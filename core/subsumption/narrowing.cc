#include "core/subsumption/narrowing.h"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "core/base/bitset.h"
#include "core/graph/components.h"
#include "core/subsumption/bipartite.h"
#include "core/subsumption/bundles.h"
#include "core/subsumption/chain_finder.h"

namespace graphkin {
namespace {

class Narrower {
 public:
  Narrower(const Problem& problem, Budget& budget)
      : problem_(problem),
        pattern_(problem.pattern),
        target_(problem.target),
        budget_(budget),
        finder_(problem) {}

  // Returns false if the budget does not even cover listing the domains.
  bool Start(const Domains& domains) {
    const Components in_pattern(pattern_);
    const Components in_target(target_);
    for (VertexId u = 0; u < pattern_.vertex_count(); ++u) {
      // A step for every few bytes, so that the budget bounds the memory too.
      const size_t steps =
          target_.vertex_count() / 16 + domains.Candidates(u).size();
      if (!budget_.Spend(steps)) return false;
      const uint32_t room =
          problem_.relation.identity ? in_pattern.SizeAround(u) : 1;
      Bitset& allowed = allowed_.emplace_back(target_.vertex_count());
      for (const VertexId v : domains.Candidates(u)) {
        if (domains.Allows(u, v) && in_target.SizeAround(v) >= room) {
          allowed.Add(v);
        }
      }
    }
    return true;
  }

  // Returns false if a domain becomes empty.
  bool Propagate() {
    std::deque<VertexId> queue;
    std::vector<bool> queued(pattern_.vertex_count(), true);
    for (VertexId u = 0; u < queued.size(); ++u) queue.push_back(u);
    for (; !queue.empty() && !budget_.exhausted(); queue.pop_front()) {
      const VertexId u = queue.front();
      queued[u] = false;
      const size_t before = allowed_[u].Count();
      Revise(u);
      const size_t after = allowed_[u].Count();
      if (after == 0) return false;
      if (after == before) continue;
      for (const Arc& arc : pattern_.Arcs(u)) {
        if (!queued[arc.to]) queue.push_back(arc.to);
        queued[arc.to] = true;
      }
    }
    return true;
  }

  // Returns false if some vertices together have fewer images than they need.
  bool HasDistinctImages() {
    matching_.Clear();
    for (const Bitset& allowed : allowed_) {
      const size_t count = allowed.Count();
      if (count >= allowed_.size()) continue;
      if (!budget_.Spend(4 * count)) return true;
      matching_.AddGroup(1);
      allowed.ForEach([&](VertexId v) { matching_.AddOption(v); });
    }
    return matching_.Solve(budget_) || budget_.exhausted();
  }

  std::vector<Bitset> Take() { return std::move(allowed_); }

 private:
  // Nothing is dropped on the word of a test that the budget cut short.
  void Revise(VertexId u) {
    budget_.Spend(1 + target_.vertex_count() / 64);
    for (const Way way : pattern_.ways()) {
      if (problem_.relation.plain()) {
        allowed_[u].ForEach([&](VertexId v) {
          if (!EdgesHaveRoom(u, v, way) && !budget_.exhausted()) {
            allowed_[u].Remove(v);
          }
        });
      } else {
        for (const Arc& arc : pattern_.Arcs(u, way)) KeepChainEnds(u, way, arc);
      }
    }
  }

  bool EdgesHaveRoom(VertexId u, VertexId v, Way way) {
    matching_.Clear();
    bool each_has_one = true;
    const auto around = target_.Arcs(v, way);
    ForEachBundle(pattern_.Arcs(u, way), [&](std::span<const Arc> wanted) {
      each_has_one = each_has_one && budget_.Spend(1 + around.size());
      if (!each_has_one) return;
      each_has_one = false;
      matching_.AddGroup(1);
      const VertexId far = wanted[0].to;
      ForEachBundle(around, [&](std::span<const Arc> offered) {
        const VertexId w = offered[0].to;
        if ((far == u ? w == v : allowed_[far].Has(w)) &&
            BundleFits(problem_, wanted, offered, budget_)) {
          each_has_one = true;
          matching_.AddOption(w);
        }
      });
    });
    return each_has_one &&
           (!problem_.relation.identity || matching_.Solve(budget_));
  }

  void KeepChainEnds(VertexId u, Way way, const Arc& arc) {
    std::vector<VertexId> starts;
    allowed_[arc.to].ForEach([&](VertexId w) { starts.push_back(w); });
    Bitset reached(target_.vertex_count());
    budget_.Spend(starts.size() + reached.words().size());
    finder_.Spread(starts, Reverse(way), arc.label, budget_,
                   ChainFinder::AnyArc, [&](VertexId v) {
                     reached.Add(v);
                     return ChainFinder::Next::kGoThrough;
                   });
    if (!budget_.exhausted()) allowed_[u].Intersect(reached);
  }

  const Problem& problem_;
  const Graph& pattern_;
  const Graph& target_;
  Budget& budget_;
  ChainFinder finder_;
  Bipartite matching_;
  std::vector<Bitset> allowed_;
};

}  // namespace

Verdict Narrow(const Problem& problem, Domains& domains, Budget& budget) {
  Narrower narrower(problem, budget);
  if (!narrower.Start(domains)) return Verdict::kUnknown;
  if (!narrower.Propagate() ||
      (problem.relation.identity && !narrower.HasDistinctImages())) {
    return Verdict::kNo;
  }
  domains.Narrow(narrower.Take());
  return Verdict::kUnknown;
}

}  // namespace graphkin
