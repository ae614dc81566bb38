#include "core/lattice/piece_search.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/lattice/dominance.h"
#include "core/lattice/vertex_orders.h"

namespace graphkin {
namespace {

class PieceSearch {
 public:
  PieceSearch(const JointProblem& problem, LabelTally& tally,
              Findings& findings, Budget& budget)
      : problem_(problem),
        base_(problem.base()),
        tally_(tally),
        findings_(findings),
        budget_(budget),
        places_(base_.vertex_count(), kNoVertex),
        fates_(base_.edge_count(), Fate::kOpen),
        witnesses_(problem.graphs.size()),
        others_(problem.graphs.size() - 1) {
    std::iota(others_.begin(), others_.end(), 1);
  }

  // Every piece is met under the first root that it has.
  void Run() {
    for (const VertexId root : ByFallingDegree(base_)) {
      if (budget_.exhausted()) return;
      AddVertex(root);
      if (IsCommon()) Grow();
      PopVertex();
      for (const Arc& arc : base_.Arcs(root)) fates_[arc.edge] = Fate::kLeftOut;
    }
  }

 private:
  enum class Fate : uint8_t {
    kOpen,
    kTaken,
    kLeftOut,
    kUnfit,  // The piece is not common with it, so no larger piece is.
  };

  struct Step {
    EdgeId edge;
    bool adds_vertex;
  };

  void Grow() {
    std::vector<EdgeId> decided;
    do {
      while (const std::optional<EdgeId> edge = NextEdge()) {
        decided.push_back(*edge);
        Take(*edge);
        if (!IsCommon()) PutBack(Fate::kUnfit);
      }
      while (!decided.empty() && fates_[decided.back()] != Fate::kTaken) {
        fates_[decided.back()] = Fate::kOpen;
        decided.pop_back();
      }
      if (!decided.empty()) PutBack(Fate::kLeftOut);
    } while (!decided.empty());
  }

  // The edge to decide on, or none at the end of a branch.
  std::optional<EdgeId> NextEdge() {
    if (!budget_.Spend(tally_.steps())) return std::nullopt;
    if (!findings_.wants_all() && Bound() <= findings_.best_size()) {
      return std::nullopt;
    }
    const std::optional<EdgeId> edge =
        FindEdge([&](EdgeId e) { return fates_[e] == Fate::kOpen; });
    if (!edge && findings_.wants_all() && !CanGrow() && IsCommon()) {
      findings_.List(LayOut(problem_, piece_, witnesses_), budget_);
    }
    return edge;
  }

  template <typename Accept>
  std::optional<EdgeId> FindEdge(Accept accept) {
    // NOLINTNEXTLINE(modernize-loop-convert): `accept` may move vertices_.
    for (size_t i = 0, count = vertices_.size(); i < count; ++i) {
      for (const Arc& arc : base_.Arcs(vertices_[i])) {
        if (accept(arc.edge)) return arc.edge;
      }
    }
    return std::nullopt;
  }

  bool CanGrow() {
    const auto fits = [&](EdgeId e) {
      if (fates_[e] != Fate::kLeftOut) return false;
      Take(e);
      const bool common = IsCommon();
      PutBack(Fate::kLeftOut);
      return common;
    };
    return FindEdge(fits).has_value();
  }

  uint64_t Bound() {
    std::vector<VertexId> queue = vertices_;
    std::vector<bool> seen(base_.vertex_count());
    for (const VertexId v : queue) seen[v] = true;
    for (size_t next = 0; next < queue.size(); ++next) {
      for (const Arc& arc : base_.Arcs(queue[next])) {
        const Fate fate = fates_[arc.edge];
        if (fate != Fate::kOpen && fate != Fate::kTaken) continue;
        if (queue[next] <= arc.to) tally_.CountEdge(0, arc.edge);
        if (!seen[arc.to]) queue.push_back(arc.to);
        seen[arc.to] = true;
      }
    }
    for (const size_t other : others_) tally_.CountWhole(other);
    return 1 + tally_.Take();
  }

  // Matches the piece against the other graphs, and reports it if it is the
  // largest so far.
  bool IsCommon() {
    BuildPiece();
    for (auto other = others_.begin(); other != others_.end(); ++other) {
      Subsumption match = TrySubsumes(
          {piece_, *problem_.graphs[*other], problem_.labels.order()}, budget_);
      if (match.verdict != Verdict::kYes) {
        // The graph that refused this piece is likely to refuse the next.
        std::rotate(others_.begin(), other, other + 1);
        return false;
      }
      witnesses_[*other] = std::move(match.witness);
    }
    Witness& own = witnesses_.front();
    own.vertices = vertices_;
    own.chains.clear();
    for (const Step& step : steps_) own.chains.push_back({step.edge});
    const uint64_t size = 1 + steps_.size();
    if (!findings_.wants_all() && size > findings_.best_size()) {
      findings_.Improve(LayOut(problem_, piece_, witnesses_), size, budget_);
    }
    return true;
  }

  void BuildPiece() {
    std::vector<LabelId> labels;
    labels.reserve(vertices_.size());
    for (const VertexId v : vertices_) labels.push_back(base_.label(v));
    std::vector<Edge> edges;
    edges.reserve(steps_.size());
    for (const Step& step : steps_) {
      const auto [source, target, label] = base_.edges()[step.edge];
      edges.push_back({places_[source], places_[target], label});
    }
    piece_ = Graph(base_.directed(), std::move(labels), std::move(edges));
  }

  void Take(EdgeId e) {
    const Edge& edge = base_.edges()[e];
    const VertexId far =
        places_[edge.source] == kNoVertex ? edge.source : edge.target;
    fates_[e] = Fate::kTaken;
    steps_.push_back({e, places_[far] == kNoVertex});
    if (steps_.back().adds_vertex) AddVertex(far);
  }

  void PutBack(Fate fate) {
    fates_[steps_.back().edge] = fate;
    if (steps_.back().adds_vertex) PopVertex();
    steps_.pop_back();
  }

  void AddVertex(VertexId v) {
    places_[v] = vertices_.size();
    vertices_.push_back(v);
  }

  void PopVertex() {
    places_[vertices_.back()] = kNoVertex;
    vertices_.pop_back();
  }

  const JointProblem& problem_;
  const Graph& base_;
  LabelTally& tally_;
  Findings& findings_;
  Budget& budget_;
  std::vector<VertexId> vertices_;  // Of the base, in the piece's order.
  std::vector<VertexId> places_;    // By vertex of the base, into vertices_.
  std::vector<Step> steps_;
  std::vector<Fate> fates_;  // By edge of the base.
  // As of the last call to IsCommon.
  Graph piece_;
  std::vector<Witness> witnesses_;
  std::vector<size_t> others_;
};

}  // namespace

bool SearchPieces(const JointProblem& problem, LabelTally& tally,
                  Findings& findings, Budget& budget) {
  PieceSearch(problem, tally, findings, budget).Run();
  return !budget.exhausted();
}

}  // namespace graphkin
