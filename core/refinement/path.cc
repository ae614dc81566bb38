#include "core/refinement/path.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/refinement/path_builder.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

absl::Status Undecided() {
  return absl::ResourceExhaustedError(
      "the budget ran out before it was decided whether the first graph "
      "subsumes the second; raise --budget");
}

absl::Status NotSubsumed() {
  return FailedPrecondition(
      "the first graph does not subsume the second, so no refinement path "
      "leads from it to the second");
}

// Says why there is no path, when there is no witness with disjoint chains.
absl::Status ExplainChains(Problem problem, Budget& budget) {
  problem.relation.chains = Chains::kShared;
  GK_ASSIGN_OR_RETURN(const Subsumption shared, Subsumes(problem, budget));
  if (shared.verdict == Verdict::kNo) return NotSubsumed();
  if (shared.verdict == Verdict::kUnknown) {
    return FailedPrecondition(
        "the first graph does not subsume the second by disjoint chains, which "
        "a refinement path needs");
  }
  return NotFound(
      "no refinement path exists: the first graph subsumes the second only by "
      "chains that share vertices or edges, and no rule makes those");
}

// Prefers a witness with object identity, whose path ends at the target itself.
absl::StatusOr<Witness> FindWitness(const Problem& asked, Budget& budget) {
  Problem problem = asked;
  problem.relation = ForOperators({asked.relation.chains, true});
  const bool identity = asked.relation.identity;
  GK_ASSIGN_OR_RETURN(
      Subsumption found,
      budget.Lend(budget.remaining() / (identity ? 1 : 2),
                  [&](Budget& part) { return Subsumes(problem, part); }));
  if (!identity && found.verdict != Verdict::kYes) {
    problem.relation = ForOperators(asked.relation);
    GK_ASSIGN_OR_RETURN(found, Subsumes(problem, budget));
  }
  if (found.verdict == Verdict::kYes) return std::move(found.witness);
  if (found.verdict == Verdict::kUnknown) return Undecided();
  if (problem.relation.chains != Chains::kDisjoint) return NotSubsumed();
  return ExplainChains(problem, budget);
}

// The target, with room for a pattern that lies in it without object identity:
// whatever of the pattern finds its place taken is added as a copy. The copies
// fold back onto the target, so the two graphs are equivalent.
class Room {
 public:
  // Changes `witness` into one that keeps object identity and disjoint chains.
  Room(const Graph& pattern, const Graph& target, Witness& witness)
      : target_(target),
        labels_(target.labels().begin(), target.labels().end()),
        edges_(target.edges().begin(), target.edges().end()),
        originals_(target.vertex_count()),
        vertex_taken_(target.vertex_count()),
        edge_taken_(target.edge_count()) {
    std::iota(originals_.begin(), originals_.end(), 0);
    for (VertexId v = 0; v < pattern.vertex_count(); ++v) {
      witness.vertices[v] = Seat(witness.vertices[v], pattern.label(v));
    }
    for (EdgeId e = 0; e < pattern.edge_count(); ++e) {
      const auto [source, target_end, label] = pattern.edges()[e];
      const Edge edge = {witness.vertices[source], witness.vertices[target_end],
                         label};
      if (Claim(edge, witness.chains[e])) continue;
      witness.chains[e] = {static_cast<EdgeId>(edges_.size())};
      edges_.push_back(edge);
    }
  }

  Graph ToGraph() const { return {target_.directed(), labels_, edges_}; }

  // The vertex of the target that `v` is, or is a copy of.
  VertexId Original(VertexId v) const { return originals_[v]; }

  bool has_copies() const {
    return labels_.size() > target_.vertex_count() ||
           edges_.size() > target_.edge_count();
  }

 private:
  VertexId Seat(VertexId image, LabelId label) {
    if (!vertex_taken_[image]) {
      vertex_taken_[image] = true;
      return image;
    }
    labels_.push_back(label);
    originals_.push_back(image);
    return labels_.size() - 1;
  }

  // Takes `chain` for `edge` if it is free. What a failed claim has marked
  // stays marked, which at worst costs further copies.
  bool Claim(const Edge& edge, std::span<const EdgeId> chain) {
    if (std::max(edge.source, edge.target) >= target_.vertex_count()) {
      return false;
    }
    VertexId v = edge.source;
    for (size_t i = 0; i < chain.size(); ++i) {
      if (edge_taken_[chain[i]] || (i > 0 && vertex_taken_[v])) return false;
      edge_taken_[chain[i]] = true;
      vertex_taken_[v] = true;
      v = edges_[chain[i]].OtherEnd(v);
    }
    return true;
  }

  const Graph& target_;
  std::vector<LabelId> labels_;
  std::vector<Edge> edges_;
  std::vector<VertexId> originals_;
  std::vector<bool> vertex_taken_;
  std::vector<bool> edge_taken_;
};

// Turns a witness for `canonical` into one for the `graph` that it came from.
Witness InUsersOrder(Witness witness, const Graph& graph,
                     const CanonicalForm& form, const Graph& canonical) {
  Witness result = witness;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    result.vertices[form.vertices[v]] = witness.vertices[v];
  }
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const VertexId source = form.vertices[canonical.edges()[e].source];
    if (source != graph.edges()[form.edges[e]].source) {
      std::ranges::reverse(witness.chains[e]);
    }
    result.chains[form.edges[e]] = std::move(witness.chains[e]);
  }
  return result;
}

}  // namespace

absl::StatusOr<RefinementPath> FindRefinementPath(const Graph& general,
                                                  const Graph& specific,
                                                  const LabelTable& labels,
                                                  Relation relation,
                                                  Budget& budget) {
  // The witness decides the path, so the matcher must not see the numbering.
  const CanonicalForm general_form = Canonicalize(general, labels);
  const CanonicalForm specific_form = Canonicalize(specific, labels);
  if (general_form.key == specific_form.key) {
    RefinementPath path = {{}, std::vector<VertexId>(general.vertex_count())};
    for (VertexId v = 0; v < general.vertex_count(); ++v) {
      path.images[general_form.vertices[v]] = specific_form.vertices[v];
    }
    return path;
  }
  const Graph pattern = CanonicalGraph(general, general_form);
  const Graph target = CanonicalGraph(specific, specific_form);
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  GK_ASSIGN_OR_RETURN(Witness witness,
                      FindWitness({pattern, target, order, relation}, budget));

  const Room room(pattern, target, witness);
  auto path = BuildPath(
      general, room.ToGraph(),
      InUsersOrder(std::move(witness), general, general_form, pattern), labels,
      budget);
  GK_RETURN_IF_ERROR(budget.status());
  if (!path) {
    return absl::ResourceExhaustedError(
        "the first graph subsumes the second, but the path between them is too "
        "long for the budget; raise --budget");
  }
  for (VertexId& v : path->images) v = specific_form.vertices[room.Original(v)];
  path->isomorphic = !room.has_copies();
  return *std::move(path);
}

}  // namespace graphkin
