#ifndef GRAPHKIN_CORE_SUBSUMPTION_ROUTER_H_
#define GRAPHKIN_CORE_SUBSUMPTION_ROUTER_H_

#include <optional>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/subsumption/chain_finder.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// Lays disjoint chains between vertices that have been placed. Tries each
// chain's paths shortest first, and takes edges back one at a time.
class Router {
 public:
  explicit Router(const Problem& problem)
      : problem_(problem), finder_(problem) {}

  // Fills in `witness.chains` for `witness.vertices`. False if there are no
  // such chains or the budget runs out.
  bool Route(Witness& witness, Budget& budget);

 private:
  // The open end of a chain, and the edges from it that have led nowhere.
  struct Tip {
    size_t chain;  // Into pending_.
    VertexId at;
    std::vector<EdgeId> tried = {};
  };

  bool Search(Budget& budget);
  Tip StartOf(size_t chain) const;
  VertexId EndOf(size_t chain) const;
  std::optional<std::vector<EdgeId>> PathFrom(const Tip& tip, Budget& budget);
  bool LaterChainsHavePaths(size_t chain, Budget& budget);
  Tip Extend(Tip tip, std::span<const EdgeId> path);
  Tip Retract();

  const Problem& problem_;
  ChainFinder finder_;
  std::span<const VertexId> images_;
  std::vector<EdgeId> pending_;  // The pattern's edges that need a search.
  std::vector<Tip> moves_;       // Each took the last of its `tried`.
  std::vector<bool> vertex_taken_;
  std::vector<bool> edge_taken_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_ROUTER_H_
