#include "core/subsumption/router.h"

#include <algorithm>
#include <utility>

#include "core/subsumption/bundles.h"

namespace graphkin {

bool Router::Route(Witness& witness, Budget& budget) {
  vertex_taken_.resize(problem_.target.vertex_count());
  edge_taken_.resize(problem_.target.edge_count());
  images_ = witness.vertices;
  // An edge between two images is of no use to a chain with other ends, so a
  // bundle that such edges can carry whole never needs anything else.
  PairDirectEdges(problem_, witness, budget);
  pending_.clear();
  for (EdgeId e = 0; e < witness.chains.size(); ++e) {
    if (witness.chains[e].empty()) pending_.push_back(e);
  }
  for (const VertexId v : images_) vertex_taken_[v] = true;
  const bool routed = Search(budget);
  for (const Tip& move : moves_) {
    witness.chains[pending_[move.chain]].push_back(move.tried.back());
  }
  while (!moves_.empty()) Retract();
  for (const VertexId v : images_) vertex_taken_[v] = false;
  return routed;
}

bool Router::Search(Budget& budget) {
  // Looking ahead costs a walk for each chain, which is wasted unless the
  // shortest paths turn out to be in each other's way.
  bool look_ahead = false;
  for (Tip tip = StartOf(0); tip.chain < pending_.size();) {
    const auto path = PathFrom(tip, budget);
    if (path && (!look_ahead || LaterChainsHavePaths(tip.chain, budget))) {
      tip = Extend(std::move(tip), *path);
    } else if (moves_.empty() || budget.exhausted()) {
      return false;
    } else {
      look_ahead = true;
      tip = Retract();
    }
  }
  return true;
}

Router::Tip Router::StartOf(size_t chain) const {
  if (chain == pending_.size()) return {chain, kNoVertex};
  return {chain, images_[problem_.pattern.edges()[pending_[chain]].source]};
}

VertexId Router::EndOf(size_t chain) const {
  return images_[problem_.pattern.edges()[pending_[chain]].target];
}

std::optional<std::vector<EdgeId>> Router::PathFrom(const Tip& tip,
                                                    Budget& budget) {
  const auto usable = [&](VertexId from, const Arc& arc) {
    return !edge_taken_[arc.edge] &&
           (from != tip.at || !budget.Spend(tip.tried.size()) ||
            std::ranges::find(tip.tried, arc.edge) == tip.tried.end());
  };
  return finder_.Find(tip.at, EndOf(tip.chain),
                      problem_.pattern.edges()[pending_[tip.chain]].label,
                      budget, usable,
                      [&](VertexId v) { return !vertex_taken_[v]; });
}

bool Router::LaterChainsHavePaths(size_t chain, Budget& budget) {
  while (++chain < pending_.size()) {
    if (!PathFrom(StartOf(chain), budget)) return false;
  }
  return true;
}

Router::Tip Router::Extend(Tip tip, std::span<const EdgeId> path) {
  for (const EdgeId edge : path) {
    // The walk for an undirected loop may come back the way it went.
    if (edge_taken_[edge]) break;
    edge_taken_[edge] = true;
    const size_t chain = tip.chain;
    const VertexId next = problem_.target.edges()[edge].OtherEnd(tip.at);
    tip.tried.push_back(edge);
    moves_.push_back(std::move(tip));
    if (next == EndOf(chain)) return StartOf(chain + 1);
    vertex_taken_[next] = true;
    tip = {chain, next};
  }
  return tip;
}

Router::Tip Router::Retract() {
  Tip tip = std::move(moves_.back());
  moves_.pop_back();
  const EdgeId edge = tip.tried.back();
  edge_taken_[edge] = false;
  const VertexId next = problem_.target.edges()[edge].OtherEnd(tip.at);
  if (next != EndOf(tip.chain)) vertex_taken_[next] = false;
  return tip;
}

}  // namespace graphkin
