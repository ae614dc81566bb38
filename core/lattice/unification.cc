#include "core/lattice/unification.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "core/base/hash.h"
#include "core/base/status.h"
#include "core/graph/direction.h"
#include "core/graph/size.h"
#include "core/lattice/anti_unifier.h"
#include "core/lattice/dominance.h"
#include "core/lattice/overlap_search.h"
#include "core/lattice/subgraph.h"
#include "core/lattice/vertex_orders.h"

namespace graphkin {
namespace {

// A repair unglues two patches of the best overlap and decides them anew.
constexpr uint32_t kLargestPatch = 12;
constexpr uint64_t kRepairStepsPerElement = 2000;
constexpr uint64_t kUnifierRepairsPerVertex = 32;

// A graph subsumes only those of a later rank, and itself.
using Rank = std::tuple<uint64_t, uint32_t, std::string>;

Rank RankOf(const CanonicalSubgraph& ordered, const LabelTable& labels) {
  return {Size(ordered.graph, labels), ordered.graph.edge_count(), ordered.key};
}

std::vector<VertexId> Inverse(std::span<const VertexId> permutation) {
  std::vector<VertexId> inverse(permutation.size());
  for (VertexId v = 0; v < permutation.size(); ++v) inverse[permutation[v]] = v;
  return inverse;
}

// Returns whether the search ran to its end.
bool Improve(OverlapGains& gains, std::span<const VertexId> pinned,
             uint64_t steps, BestOverlap& best, Budget& budget) {
  return budget.Lend(steps, [&](Budget& part) {
    ImproveOverlap(gains, pinned, best, part);
    return !part.exhausted();
  });
}

// Glues the graphs along their largest anti-unifier, as far as labels allow.
void Seed(OverlapGains& gains, BestOverlap& best, Budget& budget) {
  const absl::StatusOr<PairAntiUnifier> common =
      budget.Lend(budget.remaining() / 4, [&](Budget& part) {
        return AntiUnifyPair(gains.guest(), gains.host(), gains.joins().table(),
                             part);
      });
  if (!common.ok()) return;
  std::vector<VertexId> pinned(gains.guest().vertex_count(), kNoVertex);
  for (VertexId v = 0; v < common->graph.vertex_count(); ++v) {
    pinned[common->images[0].vertices[v]] = common->images[1].vertices[v];
  }
  Improve(gains, pinned, budget.remaining() / 8, best, budget);
}

// The patches are spread by a hash of the round, so they repeat.
void Repair(OverlapGains& gains, BestOverlap& best, Budget& budget) {
  const Graph& guest = gains.guest();
  const uint64_t elements = ElementCount(guest) + ElementCount(gains.host());
  uint64_t failures = 0;
  for (uint64_t round = 0;
       failures < kUnifierRepairsPerVertex * guest.vertex_count() &&
       budget.Spend(16 * elements);
       ++round) {
    std::vector<VertexId> pinned;
    pinned.reserve(guest.vertex_count());
    for (const Glue& glue : best.overlap.vertices) {
      pinned.push_back(glue.alone() ? kNoVertex : glue.partner);
    }
    for (const uint32_t patch : {0, 1}) {
      const VertexId center = HashOf(round, patch, 0U) % guest.vertex_count();
      const uint32_t count = HashOf(round, patch, 1U) % (kLargestPatch + 1);
      for (const VertexId v : Nearest(guest, center, count)) {
        pinned[v] = kNoVertex;
      }
    }
    const int64_t before = best.gain;
    Improve(gains, pinned, kRepairStepsPerElement * elements, best, budget);
    failures = best.gain > before ? 0 : failures + 1;
  }
}

// Returns whether `best` is then known to be the smallest overlap. Small graphs
// are settled at once; larger ones first get a good overlap to prune with.
bool FindSmallest(OverlapGains& gains, BestOverlap& best, Budget& budget) {
  if (Improve(gains, {}, budget.remaining() / 64, best, budget)) return true;
  Seed(gains, best, budget);
  budget.Lend(budget.remaining() / 2, [&](Budget& part) {
    Repair(gains, best, part);
    return true;
  });
  return Improve(gains, {}, budget.remaining(), best, budget);
}

// Unsorted, and with `all` among repeats and less general ones.
Unification ListOverlaps(const Graph& guest, const Graph& host,
                         const LabelTable& labels, bool all, Budget& budget) {
  OverlapGains gains(guest, host, labels, budget);
  BestOverlap best = {GraphOverlap(guest)};
  Unification result;
  // The smallest goes first, so that it is there even if the list is cut short.
  result.exact = budget.Lend(
      budget.remaining() / (all ? 2 : 1),
      [&](Budget& part) { return FindSmallest(gains, best, part); });
  if (all) {
    // The rest is for telling which of them are most general.
    result.exact = budget.Lend(budget.remaining() / 3 * 2, [&](Budget& part) {
      ForEachOverlap(gains, part, [&](const GraphOverlap& overlap) {
        result.graphs.push_back(UnifierOf(guest, host, overlap, labels));
        part.Spend(StepsToList(result.graphs.back().graph));
      });
      return !part.exhausted();
    });
  }
  // If nothing is glued this is the disjoint union, which is a last resort.
  if (result.graphs.empty() ||
      !std::ranges::all_of(best.overlap.vertices, &Glue::alone)) {
    result.graphs.push_back(UnifierOf(guest, host, best.overlap, labels));
  }
  return result;
}

// If the guest subsumes the host, the host subsumes every other overlap.
std::optional<Unifier> HostAlone(const CanonicalSubgraph& guest,
                                 const CanonicalSubgraph& host,
                                 const LabelTable& labels, Budget& budget) {
  std::vector<VertexId> places = AllVertices(guest.graph);
  if (guest.key != host.key && !places.empty()) {
    const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
    Subsumption match = budget.Lend(budget.remaining() / 8, [&](Budget& part) {
      return TrySubsumes({guest.graph, host.graph, order}, part);
    });
    if (match.verdict != Verdict::kYes) return std::nullopt;
    places = std::move(match.witness.vertices);
  }
  return Unifier{host.graph,
                 Size(host.graph, labels),
                 {std::move(places), AllVertices(host.graph)}};
}

// Puts each graph in canonical order and the list by rank, without repeats.
void Normalize(std::vector<Unifier>& graphs, const LabelTable& labels) {
  std::map<Rank, Unifier> sorted;
  for (Unifier& found : graphs) {
    CanonicalSubgraph ordered = InCanonicalOrder(found.graph, labels);
    const std::vector<VertexId> places = Inverse(ordered.vertices);
    for (std::vector<VertexId>& mapping : found.mappings) {
      mapping = Compose(mapping, places);
    }
    Rank rank = RankOf(ordered, labels);
    found.graph = std::move(ordered.graph);
    sorted.try_emplace(std::move(rank), std::move(found));
  }
  graphs.clear();
  for (auto& [rank, found] : sorted) graphs.push_back(std::move(found));
}

bool KeepMostGeneral(std::vector<Unifier>& sorted, const LabelTable& labels,
                     Budget& budget) {
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  return DropDominated(
      sorted, [&](const Unifier& earlier, const Unifier& later) {
        if (!budget.Spend()) return Verdict::kUnknown;
        if (earlier.graph.vertex_count() > later.graph.vertex_count() ||
            earlier.graph.edge_count() > later.graph.edge_count()) {
          return Verdict::kNo;
        }
        return TrySubsumes({earlier.graph, later.graph, order}, budget).verdict;
      });
}

}  // namespace

absl::StatusOr<Unification> Unify(const Graph& first, const Graph& second,
                                  const LabelTable& labels,
                                  const UnificationOptions& options,
                                  Budget& budget) {
  if (!options.relation.plain() || !options.relation.identity) {
    return InvalidArgument(
        "unification is defined only for plain subsumption with object "
        "identity, not {}",
        options.relation.plain() ? "without object identity"
                                 : "for transitive subsumption");
  }
  CommonDirection direction;
  GK_RETURN_IF_ERROR(
      direction.Agree(first.directed(), [] { return "the first graph"; }));
  GK_RETURN_IF_ERROR(
      direction.Agree(second.directed(), [] { return "the second graph"; }));

  CanonicalSubgraph guest = InCanonicalOrder(first, labels);
  CanonicalSubgraph host = InCanonicalOrder(second, labels);
  const bool swapped = RankOf(host, labels) < RankOf(guest, labels);
  if (swapped) std::swap(guest, host);
  Unification result;
  if (std::optional<Unifier> whole = HostAlone(guest, host, labels, budget)) {
    result.graphs.push_back(*std::move(whole));
  } else {
    result = ListOverlaps(guest.graph, host.graph, labels, options.all, budget);
  }
  GK_RETURN_IF_ERROR(budget.status());
  Normalize(result.graphs, labels);
  result.exact &= KeepMostGeneral(result.graphs, labels, budget);
  GK_RETURN_IF_ERROR(budget.status());
  const std::array places = {Inverse(guest.vertices), Inverse(host.vertices)};
  for (auto& [graph, size, mappings] : result.graphs) {
    mappings = {Compose(places[0], mappings[0]),
                Compose(places[1], mappings[1])};
    if (swapped) std::swap(mappings[0], mappings[1]);
  }
  return result;
}

}  // namespace graphkin
