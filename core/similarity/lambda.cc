#include "core/similarity/lambda.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/graph/size.h"
#include "core/lattice/anti_unification.h"
#include "core/subsumption/matcher.h"

namespace graphkin {
namespace {

double Ratio(uint64_t part, uint64_t whole) {
  if (whole == 0) return 1;
  return static_cast<double>(part) / static_cast<double>(whole);
}

// `total` is the sum of the sizes of the two graphs.
double Lambda(uint64_t shared, uint64_t total) {
  return Ratio(shared, total - shared);
}

std::vector<uint32_t> Unmarked(const std::vector<bool>& marks) {
  std::vector<uint32_t> unmarked;
  for (size_t i = 0; i < marks.size(); ++i) {
    if (!marks[i]) unmarked.push_back(i);
  }
  return unmarked;
}

LambdaExplanation::Side SideOf(const Graph& graph, std::vector<VertexId> images,
                               std::span<const EdgeId> used_edges) {
  std::vector<bool> vertices(graph.vertex_count());
  std::vector<bool> edges(graph.edge_count());
  for (const VertexId v : images) vertices[v] = true;
  for (const EdgeId e : used_edges) {
    edges[e] = true;
    vertices[graph.edges()[e].source] = true;
    vertices[graph.edges()[e].target] = true;
  }
  return {std::move(images), Unmarked(vertices), Unmarked(edges)};
}

// Only the graph and the mappings.
Generalization Unite(std::span<const Generalization> parts, bool directed) {
  Generalization whole;
  whole.mappings.resize(2);
  std::vector<LabelId> labels;
  std::vector<Edge> edges;
  for (const Generalization& part : parts) {
    const VertexId first = labels.size();
    for (const LabelId label : part.graph.labels()) labels.push_back(label);
    for (const auto [source, target, label] : part.graph.edges()) {
      edges.push_back({first + source, first + target, label});
    }
    for (size_t s = 0; s < 2; ++s) {
      for (const VertexId v : part.mappings[s]) whole.mappings[s].push_back(v);
    }
  }
  whole.graph = Graph(directed, std::move(labels), std::move(edges));
  return whole;
}

class Comparison {
 public:
  Comparison(const Graph& a, const Graph& b, const LabelTable& labels,
             const LambdaOptions& options, const Context& context)
      : graphs_{&a, &b},
        labels_(labels),
        relation_(options.relation),
        steps_(options.steps),
        context_(context) {
    if (!relation_.plain()) {
      relation_.chains =
          relation_.identity ? Chains::kDisjoint : Chains::kShared;
    }
  }

  absl::StatusOr<LambdaScore> ScoreOnly() const {
    if (!relation_.identity) return ScoreWithoutIdentity();
    Budget budget = NewBudget();
    if (relation_.plain()) {
      GK_ASSIGN_OR_RETURN(const SharedSize shared,
                          AntiUnifierSize(a(), b(), labels_, budget));
      return ScoreOf(shared.size, shared.upper_bound);
    }
    GK_ASSIGN_OR_RETURN(const AntiUnification found,
                        AntiUnify(graphs_, labels_, {relation_}, budget));
    return ScoreOf(found.graphs.front().size, found.upper_bound);
  }

  absl::StatusOr<LambdaExplanation> Explain() const {
    if (relation_.plain() && relation_.identity) return ExplainPlain();
    // Without object identity, all the components of the core count.
    Budget budget = NewBudget();
    GK_ASSIGN_OR_RETURN(
        const AntiUnification found,
        AntiUnify(graphs_, labels_, {relation_, !relation_.identity}, budget));
    GK_ASSIGN_OR_RETURN(const LambdaScore score,
                        relation_.identity ? ScoreOf(found.graphs.front().size,
                                                     found.upper_bound)
                                           : ScoreWithoutIdentity());
    Generalization common = Unite(found.graphs, a().directed());
    LambdaExplanation result = {score, std::move(common.graph), {}};
    for (size_t s = 0; s < 2; ++s) {
      GK_ASSIGN_OR_RETURN(result.sides[s], Locate(result.common, *graphs_[s],
                                                  common.mappings[s]));
    }
    return result;
  }

 private:
  const Graph& a() const { return *graphs_[0]; }
  const Graph& b() const { return *graphs_[1]; }
  Budget NewBudget() const { return Budget(steps_, context_.cancellation); }

  LambdaScore ScoreOf(uint64_t shared, uint64_t most) const {
    const uint64_t size_a = Size(a(), labels_);
    const uint64_t size_b = Size(b(), labels_);
    most = std::min({most, size_a, size_b});
    return {{Lambda(shared, size_a + size_b), Lambda(most, size_a + size_b),
             shared == most},
            shared};
  }

  absl::StatusOr<LambdaScore> ScoreWithoutIdentity() const {
    Budget budget = NewBudget();
    GK_ASSIGN_OR_RETURN(
        const CoreDistances terms,
        DistancesWithoutIdentity(a(), b(), labels_, relation_.chains, budget));
    LambdaScore result = {.score = {}, .shared = terms.shared};
    if (terms.exact) {
      result.score = Score::Exactly(
          Ratio(terms.shared, terms.shared + terms.first + terms.second));
    } else if (CanonicalKey(a(), labels_) == CanonicalKey(b(), labels_)) {
      result.score = Score::Exactly(1);
    }
    return result;
  }

  absl::StatusOr<LambdaExplanation> ExplainPlain() const {
    Budget budget = NewBudget();
    GK_ASSIGN_OR_RETURN(PairAntiUnifier found,
                        AntiUnifyPair(a(), b(), labels_, budget));
    LambdaExplanation result = {
        ScoreOf(found.size, found.upper_bound), std::move(found.graph), {}};
    for (size_t s = 0; s < 2; ++s) {
      PairAntiUnifier::Image& image = found.images[s];
      result.sides[s] =
          SideOf(*graphs_[s], std::move(image.vertices), image.edges);
    }
    return result;
  }

  // A mapping does not say which edges it uses, so this looks for a witness.
  absl::StatusOr<LambdaExplanation::Side> Locate(
      const Graph& common, const Graph& graph,
      const std::vector<VertexId>& mapping) const {
    const LabelOrder order(labels_, LabelOrder::Star::kOrdinary);
    Budget budget = NewBudget();
    GK_ASSIGN_OR_RETURN(const Subsumption found,
                        Subsumes({common, graph, order, relation_}, budget));
    std::vector<EdgeId> used;
    if (found.verdict == Verdict::kYes) {
      for (const std::vector<EdgeId>& chain : found.witness.chains) {
        used.insert(used.end(), chain.begin(), chain.end());
      }
      return SideOf(graph, found.witness.vertices, used);
    }
    for (const auto [source, target, label] : common.edges()) {
      for (const Arc& arc :
           graph.Between(mapping[source], Way::kOut, mapping[target])) {
        if (order.Covers(label, arc.label)) used.push_back(arc.edge);
      }
    }
    return SideOf(graph, mapping, used);
  }

  std::array<const Graph*, 2> graphs_;
  const LabelTable& labels_;
  Relation relation_;
  uint64_t steps_;
  const Context& context_;
};

}  // namespace

absl::StatusOr<LambdaScore> ScoreLambda(const Graph& a, const Graph& b,
                                        const LabelTable& labels,
                                        const LambdaOptions& options,
                                        const Context& context) {
  GK_RETURN_IF_ERROR(context.Check());
  return Comparison(a, b, labels, options, context).ScoreOnly();
}

absl::StatusOr<LambdaExplanation> ExplainLambda(const Graph& a, const Graph& b,
                                                const LabelTable& labels,
                                                const LambdaOptions& options,
                                                const Context& context) {
  GK_RETURN_IF_ERROR(context.Check());
  return Comparison(a, b, labels, options, context).Explain();
}

double BoundLambda(const Census& a, const Census& b, Relation relation) {
  if (!relation.identity) return 1;
  return Lambda(relation.plain() ? a.BoundPlain(b) : a.BoundWithChains(b),
                a.size() + b.size());
}

}  // namespace graphkin
