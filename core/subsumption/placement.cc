#include "core/subsumption/placement.h"

#include <algorithm>

#include "core/subsumption/bundles.h"

namespace graphkin {

using Next = ChainFinder::Next;

Placement::Placement(const Problem& problem, const Domains& domains,
                     const Plan& plan, Budget& budget)
    : problem_(problem),
      domains_(domains),
      plan_(plan),
      budget_(budget),
      finder_(problem),
      images_(plan.levels.size(), kNoVertex),
      owners_(problem.target.vertex_count(), Plan::kNoLevel),
      sought_(problem.target.vertex_count()) {}

void Placement::Place(uint32_t level, VertexId v) {
  images_[level] = v;
  if (problem_.relation.identity) owners_[v] = level;
}

void Placement::Remove(uint32_t level) {
  owners_[images_[level]] = Plan::kNoLevel;
  images_[level] = kNoVertex;
}

// Levels are placed in order and links are sorted, so these come first.
std::span<const Plan::Link> Placement::PlacedLinks(uint32_t level) const {
  const auto& links = plan_.levels[level].links;
  return {links.begin(),
          std::ranges::partition_point(links, [&](const Plan::Link& link) {
            return images_[link.from] != kNoVertex;
          })};
}

bool Placement::IsFree(VertexId v, Culprits& culprits) const {
  if (owners_[v] == Plan::kNoLevel) return true;
  culprits.Add(owners_[v]);
  return false;
}

void Placement::NextCandidates(uint32_t level, size_t limit, Cursor& cursor,
                               std::vector<VertexId>& batch,
                               Culprits& culprits) {
  batch.clear();
  if (problem_.relation.plain() || PlacedLinks(level).empty()) {
    ListByEdges(level, limit, cursor, batch, culprits);
  } else {
    ListByChain(level, limit, cursor, batch, culprits);
  }
}

bool Placement::EdgesFit(std::span<const Plan::Link> links, VertexId v,
                         Culprits& culprits) {
  for (const Plan::Link& link : links) {
    budget_.Spend();
    const auto offered =
        problem_.target.Between(images_[link.from], link.way, v);
    if (!BundleFits(problem_, link.arcs, offered, budget_)) {
      culprits.Add(link.from);
      return false;
    }
  }
  return true;
}

// Reads the shortest list that has all candidates: the level's own, or the arcs
// of a placed neighbor.
void Placement::ListByEdges(uint32_t level, size_t limit, Cursor& cursor,
                            std::vector<VertexId>& batch, Culprits& culprits) {
  const VertexId u = plan_.levels[level].vertex;
  const auto links = PlacedLinks(level);
  const auto list = domains_.Candidates(u);
  size_t size = list.size();
  const Plan::Link* anchor = nullptr;
  std::span<const Arc> arcs;
  for (const Plan::Link& link : links) {
    const auto around = problem_.target.Arcs(images_[link.from], link.way);
    if (around.size() >= size) continue;
    anchor = &link;
    arcs = around;
    size = arcs.size();
  }
  if (anchor != nullptr) culprits.Add(anchor->from);

  while (cursor.read < size && batch.size() < limit && budget_.Spend()) {
    const size_t i = (cursor.start + cursor.read++) % size;
    const VertexId v = anchor != nullptr ? arcs[i].to : list[i];
    const bool repeated = anchor != nullptr && i > 0 && arcs[i - 1].to == v;
    if (!repeated && domains_.Allows(u, v) && EdgesFit(links, v, culprits) &&
        IsFree(v, culprits)) {
      if (batch.empty()) cursor.first_found = i;
      batch.push_back(v);
    }
  }
  cursor.drained = cursor.read == size;
}

// Walks from the latest placed neighbor. Each call starts the walk afresh, so
// callers raise `limit` geometrically.
void Placement::ListByChain(uint32_t level, size_t limit, Cursor& cursor,
                            std::vector<VertexId>& batch, Culprits& culprits) {
  const VertexId u = plan_.levels[level].vertex;
  const auto links = PlacedLinks(level);
  const Plan::Link& anchor = links.back();
  culprits.Add(anchor.from);
  size_t seen = 0;
  finder_.Spread({&images_[anchor.from], 1}, anchor.way, anchor.arcs[0].label,
                 budget_, ChainFinder::AnyArc, [&](VertexId v) {
                   if (!IsFree(v, culprits)) return Next::kEndHere;
                   if (domains_.Allows(u, v) && ++seen > cursor.read) {
                     batch.push_back(v);
                   }
                   return batch.size() < limit ? Next::kGoThrough : Next::kStop;
                 });
  cursor.read = seen;
  cursor.drained = batch.size() < limit;
  for (const Plan::Link& link : links) {
    for (const Arc& arc : link.arcs) {
      if (&arc != anchor.arcs.data() && !batch.empty()) {
        KeepReachable(link, arc.label, batch, culprits);
      }
    }
  }
}

void Placement::KeepReachable(const Plan::Link& link, LabelId label,
                              std::vector<VertexId>& batch,
                              Culprits& culprits) {
  for (const VertexId v : batch) sought_[v] = true;
  size_t missing = batch.size();
  Culprits blockers;
  finder_.Spread({&images_[link.from], 1}, link.way, label, budget_,
                 ChainFinder::AnyArc, [&](VertexId v) {
                   if (!IsFree(v, blockers)) return Next::kEndHere;
                   if (sought_[v]) --missing;
                   sought_[v] = false;
                   return missing > 0 ? Next::kGoThrough : Next::kStop;
                 });
  if (missing == 0) return;
  culprits.Add(link.from);
  culprits.Merge(blockers, Plan::kNoLevel);
  std::erase_if(batch, [&](VertexId v) {
    const bool missed = sought_[v];
    sought_[v] = false;
    return missed;
  });
}

std::optional<std::vector<EdgeId>> Placement::FindChain(VertexId from,
                                                        VertexId to,
                                                        LabelId label,
                                                        Culprits& culprits) {
  Culprits blockers;
  auto chain = finder_.Find(from, to, label, budget_, ChainFinder::AnyArc,
                            [&](VertexId v) { return IsFree(v, blockers); });
  if (!chain) culprits.Merge(blockers, Plan::kNoLevel);
  return chain;
}

}  // namespace graphkin
