#include "core/lattice/pairwise/flat_search.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/hash.h"
#include "core/lattice/pairwise/flat_model.h"
#include "core/lattice/pairwise/seeds.h"

namespace graphkin::pairwise {
namespace {

constexpr size_t kMaxWords = 16;
constexpr size_t kMaxMemoBytes = 1 << 20;
constexpr uint64_t kStepsPerNode = 16;

// Grows a part from a seed. A node picks an edge of the first graph's rim, and
// pairs it with each edge that can stand for it, or with none.
//
// Once a node is done, no way to extend it by its live edges beats the best
// part. Every shortcut below leaves out only what such a node has covered.
template <size_t Words>
class FlatSearch {
 public:
  FlatSearch(const Graph& a, const Graph& b, Budget& budget, CommonPart& best)
      : a_(a),
        b_(b),
        model_(a, b),
        budget_(budget),
        best_(best),
        touched_at_(a.edge_count()) {
    // No path is longer, so references into it stay valid.
    path_.reserve(std::min(a.vertex_count(), b.vertex_count()));
  }

  void Run() {
    Node root = {model_.Start()};
    Seeds seeds(a_, b_);
    while (const std::optional<VertexId> x = seeds.Next(best_.size)) {
      if (!budget_.Spend(4 * a_.edge_count() + b_.vertex_count())) return;
      for (VertexId y = 0; y < b_.vertex_count(); ++y) {
        if (a_.label(*x) == b_.label(y) && !Explore(root, {*x, y})) return;
      }
      root.live[0] -= model_.At(0, *x);
    }
    best_.upper_bound = best_.size;
  }

 private:
  using Model = FlatModel<Words>;
  using Set = typename Model::Set;

  struct Node : Model::State {
    Set declined = {};     // Edges of the first graph that were left unpaired.
    VertexPair pair = {};  // The last one placed.
    uint32_t bound = 0;
    EdgeId edge = 0;   // The one that the node branches on.
    Set untried = {};  // Its partners.
  };

  // All that a node's future depends on: its live edges, and a hash of the
  // pairs that its rim starts from.
  using Prospect = std::pair<typename Model::Sets, uint64_t>;

  // Searches the parts that contain `seed`. Returns whether to go on.
  bool Explore(const Node& root, VertexPair seed) {
    Enter(root, seed);
    while (!budget_.exhausted() && !best_.exact()) {
      if (path_.empty()) return true;
      Node& node = path_.back();
      if (node.bound <= best_.size) {
        path_.pop_back();
      } else if (node.untried.Any()) {
        const VertexId y = TakePartner(node);
        Enter(node, {model_.FarEnd(0, node.edge), y});
      } else {
        Decline(node);
        Prepare(node);
      }
    }
    return false;
  }

  void Enter(const Node& parent, VertexPair pair) {
    // The parts in which a declined edge has a partner have all been seen.
    bool seen = false;
    (parent.declined & model_.At(0, pair.a)).ForEach([&](EdgeId e) {
      seen |= (model_.Partners(0, e) & model_.At(1, pair.b)).Any();
    });
    if (seen) return;
    (model_.At(0, pair.a) - parent.touched[0]).ForEach([&](EdgeId e) {
      touched_at_[e] = path_.size();
    });
    Node& node = path_.emplace_back(parent);
    node.pair = pair;
    model_.Place(node, pair);
    if (node.size > best_.size) {
      best_.size = node.size;
      best_.pairs.clear();
      for (const Node& step : path_) best_.pairs.push_back(step.pair);
    }
    Prepare(node);
  }

  // Returns the far end of an untried partner. Dead ends are all alike, so only
  // one of them is tried, and last.
  VertexId TakePartner(Node& node) const {
    for (Set rest = node.untried; rest.Any(); rest.Remove(rest.First())) {
      if (model_.IsDeadEnd(node, 1, rest.First())) continue;
      const VertexId y = model_.FarEnd(1, rest.First());
      node.untried -= model_.At(1, y);
      return y;
    }
    return model_.FarEnd(1, std::exchange(node.untried, {}).First());
  }

  // A dead end takes those along that could have stood in for it.
  void Decline(Node& node) const {
    Set edges;
    edges.Add(node.edge);
    if (model_.IsDeadEnd(node, 0, node.edge)) {
      const Set options = model_.Partners(0, node.edge) & node.live[1];
      const Set alike = model_.Partners(1, options.First()) & node.live[0];
      alike.ForEach([&](EdgeId e) {
        if (model_.IsDeadEnd(node, 0, e)) edges.Add(e);
      });
    }
    node.live[0] -= edges;
    node.declined |= edges;
  }

  // Bounds a node, and chooses its edge unless that settles it.
  void Prepare(Node& node) {
    const typename Model::Outlook outlook = model_.Survey(node);
    budget_.Spend((kStepsPerNode + outlook.steps) * (1 + Words / 4));
    node.bound = node.size + outlook.bound;
    if (node.bound <= best_.size) return;
    if (IsRepeat(node)) {
      node.bound = 0;
    } else {
      // All the ways to finish one region lead to repeats.
      ChooseEdge(node, outlook.narrowest);
    }
  }

  // Whether a node that was at least as large had the same prospect.
  bool IsRepeat(const Node& node) {
    uint64_t hash = 0;
    node.Rim(0).ForEach([&](EdgeId e) {
      const VertexPair from = path_[touched_at_[e]].pair;
      hash += HashOf(uint64_t{from.a} << 32 | from.b, e);
    });
    if (largest_.size() * sizeof(Prospect) > kMaxMemoBytes) largest_.clear();
    uint32_t& largest = largest_[{node.live, hash}];
    if (largest >= node.size) return true;
    largest = node.size;
    return false;
  }

  // The fewest partners first, then the oldest; but dead ends last.
  void ChooseEdge(Node& node, const Set& rim) const {
    uint64_t least = std::numeric_limits<uint64_t>::max();
    rim.ForEach([&](EdgeId e) {
      const Set options = model_.Partners(0, e) & node.live[1];
      const uint64_t count =
          model_.IsDeadEnd(node, 0, e) ? 64 * Words + 1 : options.Count();
      const uint64_t cost = count << 32 | touched_at_[e];
      if (cost >= least) return;
      least = cost;
      node.edge = e;
      node.untried = options;
    });
  }

  const Graph& a_;
  const Graph& b_;
  Model model_;
  Budget& budget_;
  CommonPart& best_;
  std::vector<Node> path_;
  std::vector<uint32_t> touched_at_;  // By edge of a, into path_.
  absl::flat_hash_map<Prospect, uint32_t> largest_;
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
