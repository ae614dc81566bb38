#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_MODEL_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_MODEL_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/graph/graph.h"
#include "core/lattice/census.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/edge_set.h"

namespace graphkin::pairwise {

// Two graphs with flat labels as sets of edges, and a connected part that grows
// in both. An edge is touched once one of its ends is placed; the live touched
// edges are the part's rim. Arrays of two are by graph.
//
// What is known of a touched edge is kept here and not in each State, so states
// must be extended depth first.
template <size_t Words>
class FlatModel {
 public:
  using Set = EdgeSet<Words>;
  using Sets = std::array<Set, 2>;

  struct State {
    Set Rim(size_t s) const { return live[s] & touched[s]; }

    Sets live;  // The edges that may yet be paired.
    Sets touched;
    uint32_t size = 1;
  };

  struct Outlook {
    uint32_t bound = 0;  // On the edges that can still be paired.
    Set narrowest;       // The first graph's rim in the smallest region.
    uint64_t steps = 0;
  };

  // Both graphs must outlive this.
  FlatModel(const Graph& a, const Graph& b) : sides_{Side(a), Side(b)} {
    absl::flat_hash_map<EdgeType, uint32_t> numbers;
    for (size_t s = 0; s < 2; ++s) {
      Side& side = sides_[s];
      for (const Edge& edge : side.graph.edges()) {
        const auto [entry, is_new] =
            numbers.try_emplace(TypeOf(side.graph, edge), types_.size());
        if (is_new) types_.emplace_back();
        types_[entry->second][s].Add(side.type_of.size());
        side.type_of.push_back(entry->second);
      }
    }
    for (const Sets& type : types_) {
      if (type[0].Any() && type[1].Any()) shared_types_.push_back(type);
    }
  }

  // The state in which nothing is placed.
  State Start() const {
    State state;
    for (const Sets& type : shared_types_) {
      for (size_t s = 0; s < 2; ++s) state.live[s] |= type[s];
    }
    return state;
  }

  const Set& At(size_t s, VertexId v) const { return sides_[s].at[v]; }

  // Of a touched edge: the other graph's edges that can stand for it, and the
  // end that was not placed first. Two edges have the same partners or none in
  // common.
  const Set& Partners(size_t s, EdgeId e) const {
    return sides_[s].partners[e];
  }
  VertexId FarEnd(size_t s, EdgeId e) const { return sides_[s].far[e]; }

  // Whether an edge of the rim leads to a vertex without another live edge.
  bool IsDeadEnd(const State& state, size_t s, EdgeId e) const {
    Set others = At(s, FarEnd(s, e)) & state.live[s];
    others.Remove(e);
    return !others.Any();
  }

  // Adds two vertices of one label, and all the edges that they complete.
  void Place(State& state, VertexPair pair) {
    const std::array ends = {pair.a, pair.b};
    Sets complete;
    for (size_t s = 0; s < 2; ++s) {
      Side& own = sides_[s];
      const Side& other = sides_[1 - s];
      const Set here = own.at[ends[s]] & state.live[s];
      const Set out = other.leaving[ends[1 - s]];
      const Set in = other.at[ends[1 - s]] - out;
      (here - state.touched[s]).ForEach([&](EdgeId e) {
        own.partners[e] = types_[own.type_of[e]][1 - s] &
                          (own.leaving[ends[s]].Has(e) ? out : in);
        own.far[e] = own.graph.edges()[e].OtherEnd(ends[s]);
      });
      complete[s] = here & (state.touched[s] | own.loops);
      state.live[s] -= complete[s];
      state.touched[s] |= here;
    }
    state.size += CountPairs(complete[0], complete[1]);
  }

  // Drops the edges that are out of reach, and counts the others by type.
  // Regions that cannot meet are counted apart.
  Outlook Survey(State& state) const {
    Sets rim;
    state.Rim(0).ForEach([&](EdgeId e) {
      const Set options = Partners(0, e) & state.live[1];
      rim[1] |= options;
      if (options.Any()) rim[0].Add(e);
    });
    Sets open = {state.live[0] - state.touched[0],
                 state.live[1] - state.touched[1]};
    state.live = {};
    Outlook outlook;
    uint32_t fewest = std::numeric_limits<uint32_t>::max();
    while (rim[0].Any()) {
      const Sets all_rim = rim;
      const Sets all_open = open;
      const uint32_t edges = TakeRegion(rim, open);
      const Sets outer = {all_rim[0] - rim[0], all_rim[1] - rim[1]};
      const Sets inner = {all_open[0] - open[0], all_open[1] - open[1]};
      for (size_t s = 0; s < 2; ++s) state.live[s] |= outer[s] | inner[s];
      outlook.bound += CountPairs(outer[0], outer[1]) + CountByType(inner);
      outlook.steps += edges + shared_types_.size();
      if (edges < fewest) {
        fewest = edges;
        outlook.narrowest = outer[0];
      }
    }
    return outlook;
  }

 private:
  struct Side {
    explicit Side(const Graph& g)
        : graph(g),
          at(g.vertex_count()),
          leaving(g.vertex_count()),
          partners(g.edge_count()),
          far(g.edge_count()) {
      for (EdgeId e = 0; e < g.edge_count(); ++e) {
        const Edge& edge = g.edges()[e];
        at[edge.source].Add(e);
        at[edge.target].Add(e);
        if (g.directed()) leaving[edge.source].Add(e);
        if (edge.source == edge.target) loops.Add(e);
      }
      for (const Edge& edge : g.edges()) {
        around.push_back(at[edge.source] | at[edge.target]);
      }
    }

    const Graph& graph;
    std::vector<Set> at;       // By vertex.
    std::vector<Set> leaving;  // By vertex; all empty if undirected.
    Set loops;
    // By edge.
    std::vector<Set> around;  // Those that share an end with it.
    std::vector<uint32_t> type_of;
    std::vector<Set> partners;
    std::vector<VertexId> far;
  };

  // How many touched edges of `xs` can each have a partner of its own in `ys`.
  uint32_t CountPairs(const Set& xs, Set ys) const {
    uint32_t count = 0;
    xs.ForEach([&](EdgeId e) {
      const Set options = Partners(0, e) & ys;
      if (!options.Any()) return;
      ys.Remove(options.First());
      ++count;
    });
    return count;
  }

  uint32_t CountByType(const Sets& edges) const {
    uint32_t count = 0;
    if (!edges[0].Any() || !edges[1].Any()) return count;
    for (const Sets& type : shared_types_) {
      count +=
          std::min((edges[0] & type[0]).Count(), (edges[1] & type[1]).Count());
    }
    return count;
  }

  // Removes the first edge of the rim and all that are tied to it, by a path in
  // either graph or by being partners. Returns how many that is.
  uint32_t TakeRegion(Sets& rim, Sets& open) const {
    uint32_t edges = 0;
    Sets reached;
    reached[0].Add(rim[0].First());
    for (size_t s = 0; (reached[s] & rim[s]).Any(); s = 1 - s) {
      const Side& side = sides_[s];
      Set own_rim = rim[s];
      Set own_open = open[s];
      Set near = reached[s];
      for (Set fresh = near & own_rim; fresh.Any(); fresh = near & own_rim) {
        own_rim -= fresh;
        fresh.ForEach([&](EdgeId e) {
          near |= side.at[side.far[e]];
          reached[1 - s] |= side.partners[e];
          ++edges;
        });
        for (fresh = near & own_open; fresh.Any(); fresh = near & own_open) {
          own_open -= fresh;
          fresh.ForEach([&](EdgeId e) {
            near |= side.around[e];
            ++edges;
          });
        }
      }
      rim[s] = own_rim;
      open[s] = own_open;
    }
    return edges;
  }

  std::array<Side, 2> sides_;
  std::vector<Sets> types_;         // The edges of each type.
  std::vector<Sets> shared_types_;  // Those that both graphs have.
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_FLAT_MODEL_H_
