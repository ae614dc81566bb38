#include "tests/reference/subsumption.h"

#include <algorithm>
#include <functional>
#include <vector>

// NOLINTBEGIN(misc-no-recursion): the graphs are tiny.
namespace graphkin::reference {
namespace {

class Exhaustive {
 public:
  explicit Exhaustive(const Problem& problem)
      : problem_(problem),
        relation_(problem.relation),
        is_inner_(problem.target.vertex_count()),
        edge_used_(problem.target.edge_count()) {}

  bool MapVertices() {
    if (!EdgesSoFarExist()) return false;
    const VertexId u = images_.size();
    if (u == problem_.pattern.vertex_count()) return LayEdges();
    for (VertexId v = 0; v < problem_.target.vertex_count(); ++v) {
      if (IsBarred(v) || !problem_.order.Covers(problem_.pattern.label(u),
                                                problem_.target.label(v))) {
        continue;
      }
      images_.push_back(v);
      if (MapVertices()) return true;
      images_.pop_back();
    }
    return false;
  }

 private:
  using Then = std::function<bool()>;

  bool IsBarred(VertexId v) const {
    return relation_.identity && std::ranges::count(images_, v) > 0;
  }

  bool Leaves(const Edge& edge, VertexId at, LabelId label) const {
    return problem_.order.Covers(label, edge.label) &&
           (edge.source == at ||
            (edge.target == at && !problem_.target.directed()));
  }

  // Each edge on its own, if both its ends have images.
  bool EdgesSoFarExist() {
    return std::ranges::all_of(problem_.pattern.edges(), [&](const Edge& edge) {
      return std::max(edge.source, edge.target) >= images_.size() ||
             Reaches(edge);
    });
  }

  bool Reaches(const Edge& wanted) {
    std::vector<VertexId> found = {images_[wanted.source]};
    for (size_t i = 0; i < found.size(); ++i) {
      for (const Edge& edge : problem_.target.edges()) {
        if (!Leaves(edge, found[i], wanted.label)) continue;
        const VertexId to = edge.OtherEnd(found[i]);
        if (to == images_[wanted.target]) return true;
        if (!relation_.plain() && !IsBarred(to) &&
            std::ranges::count(found, to) == 0) {
          found.push_back(to);
        }
      }
    }
    return false;
  }

  bool LayEdges(size_t from = 0) {
    if (!relation_.distinct_edges() || from == problem_.pattern.edge_count()) {
      return true;
    }
    const Edge& wanted = problem_.pattern.edges()[from];
    return Walk(wanted, images_[wanted.source],
                [&] { return LayEdges(from + 1); });
  }

  bool Walk(const Edge& wanted, VertexId at, const Then& then) {
    for (EdgeId e = 0; e < edge_used_.size(); ++e) {
      const Edge& edge = problem_.target.edges()[e];
      if (edge_used_[e] || !Leaves(edge, at, wanted.label)) continue;
      const VertexId to = edge.OtherEnd(at);
      edge_used_[e] = true;
      if (to == images_[wanted.target]) {
        if (then()) return true;
      } else if (!relation_.plain() && !IsBarred(to) && !is_inner_[to]) {
        is_inner_[to] = true;
        if (Walk(wanted, to, then)) return true;
        is_inner_[to] = false;
      }
      edge_used_[e] = false;
    }
    return false;
  }

  const Problem& problem_;
  const Relation relation_;
  std::vector<VertexId> images_;
  std::vector<bool> is_inner_;
  std::vector<bool> edge_used_;
};

}  // namespace

bool Subsumes(const Problem& problem) {
  return Exhaustive(problem).MapVertices();
}

}  // namespace graphkin::reference
// NOLINTEND(misc-no-recursion)
