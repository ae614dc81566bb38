#ifndef GRAPHKIN_CORE_SUBSUMPTION_PLACEMENT_H_
#define GRAPHKIN_CORE_SUBSUMPTION_PLACEMENT_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/budget.h"
#include "core/subsumption/chain_finder.h"
#include "core/subsumption/culprits.h"
#include "core/subsumption/domains.h"
#include "core/subsumption/plan.h"
#include "core/subsumption/problem.h"

namespace graphkin {

// The levels of a plan that have an image so far, and where that leaves room
// for the others. Whenever a placed level rules something out, it is added to
// the caller's culprits.
class Placement {
 public:
  // How far the candidates for a level have been listed.
  struct Cursor {
    size_t start = 0;  // Lists are read round from here.
    size_t read = 0;
    size_t first_found = 0;  // The position of the latest batch.
    bool drained = false;
  };

  Placement(const Problem& problem, const Domains& domains, const Plan& plan,
            Budget& budget);

  VertexId image(uint32_t level) const { return images_[level]; }

  void Place(uint32_t level, VertexId v);
  void Remove(uint32_t level);

  // Replaces `batch` with up to `limit` further candidates for `level`: those
  // that are free and agree with its placed neighbors. Nothing may be placed or
  // removed between calls with one cursor, unless it is undone again.
  void NextCandidates(uint32_t level, size_t limit, Cursor& cursor,
                      std::vector<VertexId>& batch, Culprits& culprits);

  // A chain between two images that passes no other under object identity.
  std::optional<std::vector<EdgeId>> FindChain(VertexId from, VertexId to,
                                               LabelId label,
                                               Culprits& culprits);

 private:
  std::span<const Plan::Link> PlacedLinks(uint32_t level) const;
  bool IsFree(VertexId v, Culprits& culprits) const;
  bool EdgesFit(std::span<const Plan::Link> links, VertexId v,
                Culprits& culprits);
  void ListByEdges(uint32_t level, size_t limit, Cursor& cursor,
                   std::vector<VertexId>& batch, Culprits& culprits);
  void ListByChain(uint32_t level, size_t limit, Cursor& cursor,
                   std::vector<VertexId>& batch, Culprits& culprits);
  void KeepReachable(const Plan::Link& link, LabelId label,
                     std::vector<VertexId>& batch, Culprits& culprits);

  const Problem& problem_;
  const Domains& domains_;
  const Plan& plan_;
  Budget& budget_;
  ChainFinder finder_;
  std::vector<VertexId> images_;  // By level.
  std::vector<uint32_t> owners_;  // By target vertex, under object identity.
  std::vector<bool> sought_;      // By target vertex; all false between calls.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SUBSUMPTION_PLACEMENT_H_
