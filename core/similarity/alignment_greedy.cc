#include "core/similarity/alignment_greedy.h"

#include <algorithm>
#include <array>
#include <compare>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/hash.h"

namespace graphkin {
namespace {

constexpr size_t kRadii = 4;

// What two neighbors of a pair must have in common to be paired in turn.
struct Likeness {
  bool paired_neighbors;
  bool edge_label;
  size_t radii;  // Of their surroundings; 1 is the label alone.
};

// Strictest first.
constexpr std::array<Likeness, 8> kLikenesses = {{{true, true, 4},
                                                  {true, true, 2},
                                                  {true, true, 1},
                                                  {false, true, 2},
                                                  {false, true, 1},
                                                  {false, true, 0},
                                                  {false, false, 1},
                                                  {false, false, 0}}};

// Labels are known by their text's hash, as their numbers must decide nothing.
struct Side {
  Side(const Graph& own, const LabelTable& table);

  uint64_t ArcHash(const Arc& arc, Way way) const {
    return edge_hashes[arc.edge] + static_cast<uint64_t>(way);
  }

  template <typename Visit>
  void ForEachArc(VertexId v, Visit visit) const {
    for (const Way way : graph.ways()) {
      for (const Arc& arc : graph.Arcs(v, way)) visit(arc, way);
    }
  }

  const Graph& graph;
  std::vector<uint64_t> edge_hashes;
  std::vector<std::array<uint64_t, kRadii>> surroundings;
  std::vector<uint64_t> paired_neighbors;  // A hash of the pairs next to each.
  Partners partners;
};

Side::Side(const Graph& own, const LabelTable& table)
    : graph(own),
      surroundings(own.vertex_count()),
      paired_neighbors(own.vertex_count()),
      partners(own.vertex_count(), kNoVertex) {
  edge_hashes.reserve(graph.edge_count());
  for (const Edge& edge : graph.edges()) {
    edge_hashes.push_back(HashText(table.Text(edge.label)));
  }
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    surroundings[v][0] = HashText(table.Text(graph.label(v)));
  }
  for (size_t radius = 1; radius < kRadii; ++radius) {
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      uint64_t sum = Mix(surroundings[v][radius - 1]);
      ForEachArc(v, [&](const Arc& arc, Way way) {
        sum += HashOf(ArcHash(arc, way), surroundings[arc.to][radius - 1]);
      });
      surroundings[v][radius] = sum;
    }
  }
}

// A vertex that may be paired with one of the same key. Low keys go first.
struct Offer {
  friend std::strong_ordering operator<=>(const Offer&, const Offer&) = default;

  std::pair<int64_t, uint64_t> key;
  VertexId vertex;
};

using Offers = std::array<std::vector<Offer>, 2>;  // By side.

class Greedy {
 public:
  Greedy(const Graph& first, const Graph& second, const LabelTable& table,
         Budget& budget)
      : table_(table),
        budget_(budget),
        sides_{Side(first, table), Side(second, table)} {}

  Partners Run() && {
    for (size_t radius = kRadii; radius-- > 0;) SeedBySurroundings(radius);
    if (table_.ordered()) SeedByAncestors();
    Seed([](const Side& side, VertexId v, std::vector<Offer>& offers) {
      side.ForEachArc(v, [&](const Arc& arc, Way way) {
        if (side.partners[arc.to] != kNoVertex) return;
        offers.push_back({{0, side.ArcHash(arc, way)}, v});
      });
    });
    return std::move(sides_[0].partners);
  }

 private:
  void SeedBySurroundings(size_t radius) {
    absl::flat_hash_map<uint64_t, int64_t> counts;
    for (const Side& side : sides_) {
      for (const auto& hashes : side.surroundings) ++counts[hashes[radius]];
    }
    Seed([&](const Side& side, VertexId v, std::vector<Offer>& offers) {
      const uint64_t hash = side.surroundings[v][radius];
      offers.push_back({{counts[hash], hash}, v});
    });
  }

  void SeedByAncestors() {
    std::vector<LabelId> lineage;
    Seed([&](const Side& side, VertexId v, std::vector<Offer>& offers) {
      lineage.assign(1, side.graph.label(v));
      table_.AppendAncestors(lineage[0], lineage);
      for (const LabelId label : lineage) {
        offers.push_back(
            {{-int64_t{table_.Depth(label)}, HashText(table_.Text(label))}, v});
      }
    });
  }

  // `offer` adds the offers of one unpaired vertex.
  template <typename MakeOffers>
  void Seed(MakeOffers offer) {
    Offers offers;
    for (size_t s = 0; s < 2; ++s) {
      for (VertexId v = 0; v < sides_[s].graph.vertex_count(); ++v) {
        if (sides_[s].partners[v] == kNoVertex) offer(sides_[s], v, offers[s]);
      }
    }
    Match(offers, [&] { Spread(); });
  }

  // Each pair tries each likeness once, and a looser one waits until no pair
  // has a stricter one left to try.
  void Spread() {
    const size_t usable = kLikenesses.size() - (table_.ordered() ? 0 : 1);
    for (size_t i = 0; i < usable;) {
      if (tried_[i] == paired_.size()) {
        ++i;
        continue;
      }
      const VertexId v = paired_[tried_[i]++];
      OfferNeighbors(0, v, kLikenesses[i]);
      OfferNeighbors(1, sides_[0].partners[v], kLikenesses[i]);
      Match(neighbors_, [] {});
      i = 0;
    }
  }

  void OfferNeighbors(size_t s, VertexId v, const Likeness& likeness) {
    const Side& side = sides_[s];
    neighbors_[s].clear();
    side.ForEachArc(v, [&](const Arc& arc, Way way) {
      if (side.partners[arc.to] != kNoVertex) return;
      const uint64_t hash = HashOf(
          likeness.paired_neighbors ? side.paired_neighbors[arc.to] : 0,
          likeness.edge_label ? side.edge_hashes[arc.edge] : 0,
          likeness.radii > 0 ? side.surroundings[arc.to][likeness.radii - 1]
                             : 0);
      neighbors_[s].push_back({{static_cast<int64_t>(way), hash}, arc.to});
    });
  }

  template <typename AfterEach>
  void Match(Offers& offers, AfterEach after_each) {
    if (offers[0].empty() || offers[1].empty()) return;
    budget_.Spend(offers[0].size() + offers[1].size());
    for (std::vector<Offer>& own : offers) std::ranges::sort(own);
    auto x = offers[0].begin();
    auto y = offers[1].begin();
    while (x != offers[0].end() && y != offers[1].end() &&
           budget_.status().ok()) {
      if (sides_[0].partners[x->vertex] != kNoVertex || x->key < y->key) {
        ++x;
      } else if (sides_[1].partners[y->vertex] != kNoVertex ||
                 y->key < x->key) {
        ++y;
      } else {
        Pair({x->vertex, y->vertex});
        after_each();
      }
    }
  }

  void Pair(std::array<VertexId, 2> pair) {
    paired_.push_back(pair[0]);
    const uint64_t hash = Mix(paired_.size());
    for (size_t s = 0; s < 2; ++s) {
      sides_[s].partners[pair[s]] = pair[1 - s];
      for (const Arc& arc : sides_[s].graph.Arcs(pair[s])) {
        sides_[s].paired_neighbors[arc.to] += hash;
      }
    }
  }

  const LabelTable& table_;
  Budget& budget_;
  std::array<Side, 2> sides_;
  std::vector<VertexId> paired_;  // Of the first graph, oldest first.
  std::array<size_t, kLikenesses.size()> tried_ = {};  // Into paired_.
  Offers neighbors_;
};

}  // namespace

Partners AlignGreedily(const Graph& first, const Graph& second,
                       const LabelTable& table, Budget& budget) {
  return Greedy(first, second, table, budget).Run();
}

}  // namespace graphkin
