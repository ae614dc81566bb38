#include "core/subsumption/verifier.h"

#include <span>
#include <vector>

namespace graphkin {
namespace {

class Verifier {
 public:
  Verifier(const Problem& problem, std::span<const VertexId> images)
      : problem_(problem),
        images_(images),
        vertex_taken_(problem.target.vertex_count()),
        edge_taken_(problem.target.edge_count()) {}

  bool TakeImage(VertexId u) {
    const VertexId v = images_[u];
    if (v >= vertex_taken_.size()) return false;
    if (problem_.relation.identity && vertex_taken_[v]) return false;
    vertex_taken_[v] = true;
    return problem_.order.Covers(problem_.pattern.label(u),
                                 problem_.target.label(v));
  }

  bool TakeChain(const Edge& wanted, std::span<const EdgeId> chain) {
    const Relation relation = problem_.relation;
    if (chain.empty() || (relation.plain() && chain.size() > 1)) return false;
    VertexId at = images_[wanted.source];
    for (size_t i = 0; i < chain.size(); ++i) {
      if (i > 0 && !PassThrough(at)) return false;
      if (chain[i] >= edge_taken_.size()) return false;
      if (relation.distinct_edges() && edge_taken_[chain[i]]) return false;
      edge_taken_[chain[i]] = true;
      const Edge& edge = problem_.target.edges()[chain[i]];
      const bool starts_here =
          edge.source == at ||
          (edge.target == at && !problem_.target.directed());
      if (!starts_here || !problem_.order.Covers(wanted.label, edge.label)) {
        return false;
      }
      at = edge.OtherEnd(at);
    }
    return at == images_[wanted.target];
  }

 private:
  bool PassThrough(VertexId v) {
    if (problem_.relation.identity && vertex_taken_[v]) return false;
    if (problem_.relation.chains == Chains::kDisjoint) vertex_taken_[v] = true;
    return true;
  }

  const Problem& problem_;
  std::span<const VertexId> images_;
  std::vector<bool> vertex_taken_;
  std::vector<bool> edge_taken_;
};

}  // namespace

bool Verify(const Problem& problem, const Witness& witness) {
  const Graph& pattern = problem.pattern;
  if (witness.vertices.size() != pattern.vertex_count() ||
      witness.chains.size() != pattern.edge_count()) {
    return false;
  }
  Verifier verifier(problem, witness.vertices);
  for (VertexId u = 0; u < pattern.vertex_count(); ++u) {
    if (!verifier.TakeImage(u)) return false;
  }
  for (EdgeId e = 0; e < pattern.edge_count(); ++e) {
    if (!verifier.TakeChain(pattern.edges()[e], witness.chains[e])) {
      return false;
    }
  }
  return true;
}

}  // namespace graphkin
