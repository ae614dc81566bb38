#include "core/lattice/pruning.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/base/disjoint_sets.h"

namespace graphkin {
namespace {

// A removal that failed once would fail on any smaller graph too, so nothing
// that is kKept is tried again. A kept edge may still go with a leaf.
enum class Fate : uint8_t { kOpen, kKept, kGone };

// A vertex with its edge if it has one, or an edge alone.
struct Removal {
  VertexId vertex = kNoVertex;
  EdgeId edge = kNoEdge;
};

// What is left of a draft, and how far the passes over it have come.
class Rest {
 public:
  explicit Rest(const Draft& whole)
      : whole_(&whole),
        vertices_(whole.labels.size()),
        edges_(whole.edges.size()),
        ahead_(whole.edges.size()) {
    VertexId found = 0;
    for (EdgeId e = 0; e < edges_.size(); ++e) {
      const auto [source, target, label] = whole.edges[e];
      ++vertices_[source].degree;
      ++vertices_[target].degree;
      edges_[e].closes_cycle = std::max(source, target) <= found;
      found = std::max({found, source, target});
    }
  }

  // The next removal to try, if there is one.
  std::optional<Removal> Next(Budget& budget) {
    while (ahead_ > 0 || StartPass()) {
      if (const auto removal = RemovalOf(ahead_ - 1, budget)) return removal;
      --ahead_;
    }
    for (VertexId v = vertices_.size(); v-- > 0;) {
      if (CanGo(v, 0)) return Removal{.vertex = v};
    }
    return std::nullopt;
  }

  void Remove(Removal removal) {
    if (removal.vertex != kNoVertex) {
      vertices_[removal.vertex].fate = Fate::kGone;
    }
    if (removal.edge == kNoEdge) return;
    edges_[removal.edge].fate = Fate::kGone;
    --vertices_[whole_->edges[removal.edge].source].degree;
    --vertices_[whole_->edges[removal.edge].target].degree;
    changed_ = true;
  }

  void Forbid(Removal removal) {
    (removal.vertex != kNoVertex ? vertices_[removal.vertex].fate
                                 : edges_[removal.edge].fate) = Fate::kKept;
  }

  void CopyTo(Draft& draft) {
    draft.labels.clear();
    draft.edges.clear();
    draft.origins.clear();
    for (VertexId v = 0; v < vertices_.size(); ++v) {
      if (vertices_[v].fate == Fate::kGone) continue;
      vertices_[v].kept_as = draft.labels.size();
      draft.labels.push_back(whole_->labels[v]);
      draft.origins.push_back(whole_->origins[v]);
    }
    for (EdgeId e = 0; e < edges_.size(); ++e) {
      if (edges_[e].fate == Fate::kGone) continue;
      const auto [source, target, label] = whole_->edges[e];
      draft.edges.push_back(
          {vertices_[source].kept_as, vertices_[target].kept_as, label});
    }
  }

 private:
  struct VertexState {
    Fate fate = Fate::kOpen;
    uint32_t degree = 0;
    VertexId kept_as = 0;
  };

  struct EdgeState {
    Fate fate = Fate::kOpen;
    bool closes_cycle = false;  // Of earlier edges.
  };

  // A removal can make a leaf of a vertex that the pass has left behind.
  bool StartPass() {
    if (!std::exchange(changed_, false)) return false;
    ahead_ = edges_.size();
    return true;
  }

  bool CanGo(VertexId v, uint32_t degree) const {
    return vertices_[v].fate == Fate::kOpen && vertices_[v].degree == degree;
  }

  std::optional<Removal> RemovalOf(EdgeId e, Budget& budget) {
    if (edges_[e].fate == Fate::kGone) return std::nullopt;
    const Edge& edge = whole_->edges[e];
    const auto [near, far] = std::minmax(edge.source, edge.target);
    if (CanGo(far, 1)) return Removal{far, e};
    if (CanGo(near, 1)) return Removal{near, e};
    if (edges_[e].fate == Fate::kKept) return std::nullopt;
    // An open edge is seen for the first time, so all earlier ones are there.
    if (edges_[e].closes_cycle || !IsBridge(e, budget)) {
      return Removal{.edge = e};
    }
    edges_[e].fate = Fate::kKept;
    return std::nullopt;
  }

  bool IsBridge(EdgeId e, Budget& budget) const {
    budget.Spend(edges_.size() / 4);
    DisjointSets parts(vertices_.size());
    for (EdgeId other = 0; other < edges_.size(); ++other) {
      if (other == e || edges_[other].fate == Fate::kGone) continue;
      parts.Join(whole_->edges[other].source, whole_->edges[other].target);
    }
    const Edge& edge = whole_->edges[e];
    return parts.Leader(edge.source) != parts.Leader(edge.target);
  }

  const Draft* whole_;
  std::vector<VertexState> vertices_;
  std::vector<EdgeState> edges_;
  EdgeId ahead_;          // How many edges this pass has yet to see.
  bool changed_ = false;  // In this pass.
};

}  // namespace

// Removals are tried in runs that grow while they succeed. A run succeeds just
// if each of its removals would, so that only saves tests.
void Prune(Draft& draft, absl::FunctionRef<bool(const Draft&)> keeps,
           Budget& budget) {
  const Draft whole = draft;
  Rest rest(whole);
  Rest trial = rest;
  size_t run = 1;
  while (budget.Spend(whole.edges.size() / 4)) {
    const std::optional<Removal> first = rest.Next(budget);
    if (!first) break;
    trial = rest;
    trial.Remove(*first);
    size_t removed = 1;
    for (; removed < run; ++removed) {
      const std::optional<Removal> next = trial.Next(budget);
      if (!next) break;
      trial.Remove(*next);
    }
    trial.CopyTo(draft);
    if (keeps(draft)) {
      std::swap(rest, trial);
      run = 2 * removed;
    } else {
      if (removed == 1) rest.Forbid(*first);
      run = std::max<size_t>(1, removed / 2);
    }
  }
  rest.CopyTo(draft);
}

}  // namespace graphkin
