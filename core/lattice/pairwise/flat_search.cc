#include "core/lattice/pairwise/flat_search.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/lattice/census.h"
#include "core/lattice/pairwise/edge_set.h"
#include "core/lattice/pairwise/seeds.h"

namespace graphkin::pairwise {
namespace {

constexpr size_t kMaxWords = 16;
constexpr uint64_t kStepsPerNode = 16;

// Grows a part from a seed. A node picks an edge of the first graph that leaves
// the part, and pairs it with each edge that can stand for it, or with none.
// The bound counts by type the edges that are still in reach.
//
// Arrays of two are by graph.
template <size_t Words>
class FlatSearch {
 public:
  FlatSearch(const Graph& a, const Graph& b, Budget& budget, CommonPart& best)
      : sides_{Side(a), Side(b)}, budget_(budget), best_(best) {
    absl::flat_hash_map<EdgeType, uint32_t> numbers;
    for (size_t s = 0; s < 2; ++s) {
      for (const Edge& edge : sides_[s].graph.edges()) {
        const auto [entry, is_new] = numbers.try_emplace(
            TypeOf(sides_[s].graph, edge), types_.size());
        if (is_new) types_.emplace_back();
        types_[entry->second][s].Add(sides_[s].type_of.size());
        sides_[s].type_of.push_back(entry->second);
      }
    }
    // No path is longer, so references into it stay valid.
    path_.reserve(std::min(a.vertex_count(), b.vertex_count()) + 1);
  }

  void Run() {
    const Graph& a = sides_[0].graph;
    const Graph& b = sides_[1].graph;
    Node root;
    for (const Sets& type : types_) {
      if (!type[0].Any() || !type[1].Any()) continue;
      for (size_t s = 0; s < 2; ++s) root.live[s] |= type[s];
    }
    Seeds seeds(a);
    while (const std::optional<VertexId> x = seeds.Next(best_.size)) {
      if (!budget_.Spend(4 * a.edge_count() + b.vertex_count())) return;
      for (VertexId y = 0; y < b.vertex_count(); ++y) {
        if (a.label(*x) == b.label(y) && !Explore(root, {*x, y})) return;
      }
      root.live[0] -= sides_[0].at[*x];
    }
    best_.upper_bound = best_.size;
  }

 private:
  using Set = EdgeSet<Words>;
  using Sets = std::array<Set, 2>;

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
    std::vector<Set> leaving;  // By vertex; empty if undirected.
    std::vector<Set> around;   // By edge: those that share an end with it.
    Set loops;
    std::vector<uint32_t> type_of;
    // Set when the first end of an edge is placed: the other graph's edges that
    // can then stand for it, and its other end.
    std::vector<Set> partners;
    std::vector<VertexId> far;
  };

  struct Node {
    Sets live;     // The edges that may yet be paired.
    Sets touched;  // Those with a placed end.
    Set declined;  // Edges of the first graph that were left unpaired.
    uint32_t size = 1;
    VertexPair pair = {};  // The last one placed.
    uint32_t bound = 0;
    EdgeId edge = 0;  // The one that the node branches on.
    Set untried;      // Its partners.
  };

  // Searches the parts that contain `seed`. Returns whether to go on.
  bool Explore(const Node& root, VertexPair seed) {
    Enter(root, seed);
    while (!path_.empty()) {
      if (budget_.exhausted() || best_.exact()) return false;
      Node& node = path_.back();
      if (node.bound <= best_.size) {
        path_.pop_back();
      } else if (node.untried.Any()) {
        const EdgeId partner = TakePartner(node);
        Enter(node, {sides_[0].far[node.edge], sides_[1].far[partner]});
      } else {
        Decline(node);
        Prepare(node);
      }
    }
    return !budget_.exhausted() && !best_.exact();
  }

  void Enter(const Node& parent, VertexPair pair) {
    // The parts in which a declined edge has a partner have all been seen.
    bool seen = false;
    (parent.declined & sides_[0].at[pair.a]).ForEach([&](EdgeId e) {
      seen |= (sides_[0].partners[e] & sides_[1].at[pair.b]).Any();
    });
    budget_.Spend(kStepsPerNode);
    if (seen) return;
    Node& node = path_.emplace_back(parent);
    Place(node, pair);
    if (node.size > best_.size) {
      best_.size = node.size;
      best_.pairs.clear();
      for (const Node& step : path_) best_.pairs.push_back(step.pair);
    }
    Prepare(node);
  }

  void Place(Node& node, VertexPair pair) {
    node.pair = pair;
    const std::array ends = {pair.a, pair.b};
    Sets closing;
    for (size_t s = 0; s < 2; ++s) {
      Side& own = sides_[s];
      const Side& other = sides_[1 - s];
      const Set here = own.at[ends[s]] & node.live[s];
      const Set& out = other.leaving[ends[1 - s]];
      const Set in = other.at[ends[1 - s]] - out;
      (here - node.touched[s]).ForEach([&](EdgeId e) {
        own.partners[e] = types_[own.type_of[e]][1 - s] &
                          (own.leaving[ends[s]].Has(e) ? out : in);
        own.far[e] = own.graph.edges()[e].OtherEnd(ends[s]);
      });
      closing[s] = here & (node.touched[s] | own.loops);
      node.live[s] -= closing[s];
      node.touched[s] |= here;
    }
    node.size += CountPairs(closing[0], closing[1]);
  }

  // How many touched edges of `xs` can each have a partner of its own in `ys`.
  // Two edges have the same partners or none in common, so greed is enough.
  uint32_t CountPairs(const Set& xs, Set ys) const {
    uint32_t count = 0;
    xs.ForEach([&](EdgeId e) {
      const Set options = sides_[0].partners[e] & ys;
      if (!options.Any()) return;
      ys.Remove(options.First());
      ++count;
    });
    return count;
  }

  // Whether a touched edge leads to a vertex without another live edge.
  bool IsDeadEnd(const Node& node, size_t s, EdgeId e) const {
    Set others = sides_[s].at[sides_[s].far[e]] & node.live[s];
    others.Remove(e);
    return !others.Any();
  }

  // Dead ends are all alike, so one of them is tried, and last.
  EdgeId TakePartner(Node& node) const {
    EdgeId choice = node.untried.First();
    bool leads_on = false;
    node.untried.ForEach([&](EdgeId f) {
      if (leads_on || IsDeadEnd(node, 1, f)) return;
      leads_on = true;
      choice = f;
    });
    node.untried -= leads_on ? sides_[1].at[sides_[1].far[choice]]
                             : Set(node.untried);
    return choice;
  }

  void Decline(Node& node) const {
    Set edges;
    edges.Add(node.edge);
    const Set options = sides_[0].partners[node.edge] & node.live[1];
    if (IsDeadEnd(node, 0, node.edge)) {
      (sides_[1].partners[options.First()] & node.live[0])
          .ForEach([&](EdgeId e) {
            if (IsDeadEnd(node, 0, e)) edges.Add(e);
          });
    }
    node.live[0] -= edges;
    node.declined |= edges;
  }

  // Bounds a node, and chooses its edge unless that settles it.
  void Prepare(Node& node) {
    node.bound = node.size + Bound(node);
    if (node.bound <= best_.size) return;
    uint32_t least = std::numeric_limits<uint32_t>::max();
    (node.live[0] & node.touched[0]).ForEach([&](EdgeId e) {
      const Set options = sides_[0].partners[e] & node.live[1];
      const uint32_t cost =
          IsDeadEnd(node, 0, e) ? 64 * Words + 1 : options.Count();
      if (cost >= least) return;
      least = cost;
      node.edge = e;
      node.untried = options;
    });
  }

  // Drops the edges that are out of reach, and returns how many of the others
  // can be paired at most. Regions that cannot meet are counted apart.
  uint32_t Bound(Node& node) {
    Sets rim;
    Sets open;
    for (size_t s = 0; s < 2; ++s) {
      open[s] = node.live[s] - node.touched[s];
      (node.live[s] & node.touched[s]).ForEach([&](EdgeId e) {
        rim[1 - s] |= sides_[s].partners[e] & node.live[1 - s];
      });
    }
    uint32_t bound = 0;
    uint64_t steps = 0;
    node.live = {};
    while (rim[0].Any()) {
      const Sets region = TakeRegion(rim, open, steps);
      bound += CountPairs(region[0] & node.touched[0], region[1]);
      const Sets inner = {region[0] - node.touched[0],
                          region[1] - node.touched[1]};
      for (size_t s = 0; s < 2; ++s) node.live[s] |= region[s];
      if (!inner[0].Any() || !inner[1].Any()) continue;
      for (const Sets& type : types_) {
        bound += std::min((inner[0] & type[0]).Count(),
                          (inner[1] & type[1]).Count());
      }
      steps += types_.size();
    }
    budget_.Spend(steps * (1 + Words / 4));
    return bound;
  }

  // Takes the first edge of the rim out, with all that is tied to it: by a path
  // in either graph, or by being partners.
  Sets TakeRegion(Sets& rim, Sets& open, uint64_t& steps) const {
    Sets region;
    Sets fresh;
    fresh[0].Add(rim[0].First());
    while (fresh[0].Any() || fresh[1].Any()) {
      Sets next;
      for (size_t s = 0; s < 2; ++s) {
        const Side& side = sides_[s];
        (fresh[s] & rim[s]).ForEach([&](EdgeId e) {
          next[s] |= side.at[side.far[e]];
          next[1 - s] |= side.partners[e];
          ++steps;
        });
        (fresh[s] & open[s]).ForEach([&](EdgeId e) {
          next[s] |= side.around[e];
          ++steps;
        });
        region[s] |= fresh[s];
        rim[s] -= fresh[s];
        open[s] -= fresh[s];
      }
      for (size_t s = 0; s < 2; ++s) fresh[s] = next[s] & (rim[s] | open[s]);
    }
    return region;
  }

  std::array<Side, 2> sides_;
  std::vector<Sets> types_;  // The edges of each type.
  Budget& budget_;
  CommonPart& best_;
  std::vector<Node> path_;
};

size_t WordsFor(const Graph& a, const Graph& b) {
  return (size_t{std::max(a.edge_count(), b.edge_count())} + 63) / 64;
}

}  // namespace

bool FitsFlatSearch(const Graph& a, const Graph& b) {
  return WordsFor(a, b) <= kMaxWords;
}

void SearchFlat(const Graph& a, const Graph& b, Budget& budget,
                CommonPart& best) {
  const size_t words = WordsFor(a, b);
  if (words <= 1) {
    FlatSearch<1>(a, b, budget, best).Run();
  } else if (words <= 2) {
    FlatSearch<2>(a, b, budget, best).Run();
  } else if (words <= 4) {
    FlatSearch<4>(a, b, budget, best).Run();
  } else {
    FlatSearch<kMaxWords>(a, b, budget, best).Run();
  }
}

}  // namespace graphkin::pairwise
