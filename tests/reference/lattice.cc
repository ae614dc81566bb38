#include "tests/reference/lattice.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "core/graph/canonical.h"
#include "core/graph/components.h"
#include "core/graph/size.h"
#include "core/refinement/step.h"
#include "tests/reference/subsumption.h"

namespace graphkin::reference {
namespace {

// NOLINTBEGIN(misc-no-recursion): the graphs are tiny.

LabelOrder OrderOf(const LabelTable& labels) {
  return {labels, LabelOrder::Star::kOrdinary};
}

template <typename Accept>
std::vector<LabelId> LabelsWhere(const LabelTable& labels, Accept accept) {
  std::vector<LabelId> found;
  for (LabelId label = 0; label < labels.size(); ++label) {
    if (accept(label)) found.push_back(label);
  }
  return found;
}

std::vector<LabelId> Above(LabelId a, LabelId b, const LabelTable& labels) {
  return LabelsWhere(labels, [&](LabelId c) {
    return OrderOf(labels).Covers(c, a) && OrderOf(labels).Covers(c, b);
  });
}

std::vector<LabelId> Joins(LabelId a, LabelId b, const LabelTable& labels) {
  const LabelOrder order = OrderOf(labels);
  const auto is_below = [&](LabelId c) {
    return order.Covers(a, c) && order.Covers(b, c);
  };
  return LabelsWhere(labels, [&](LabelId c) {
    const auto is_between = [&](LabelId d) {
      return d != c && is_below(d) && order.Covers(d, c);
    };
    return is_below(c) && LabelsWhere(labels, is_between).empty();
  });
}

// Each edge in each direction that it can be taken, or each walk.
std::vector<Edge> DirectedEdges(const Graph& graph, const LabelTable& labels,
                                bool walks) {
  std::vector<Edge> edges;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (LabelId label = 0; label < labels.size(); ++label) {
      std::set<VertexId> reached;
      std::vector<VertexId> open = {source};
      while (!open.empty()) {
        const VertexId v = open.back();
        open.pop_back();
        for (const Arc& arc : graph.Arcs(v, Way::kOut)) {
          const bool is_new = OrderOf(labels).Covers(label, arc.label) &&
                              reached.insert(arc.to).second;
          if (is_new) edges.push_back({source, arc.to, label});
          if (is_new && walks) open.push_back(arc.to);
        }
      }
    }
  }
  return edges;
}

uint64_t BestPairing(std::span<const std::vector<uint64_t>> rows,
                     uint32_t taken) {
  if (rows.empty()) return 0;
  uint64_t best = BestPairing(rows.subspan(1), taken);
  for (size_t c = 0; c < rows.front().size(); ++c) {
    if ((taken >> c & 1) != 0) continue;
    best = std::max(
        best, rows.front()[c] + BestPairing(rows.subspan(1), taken | 1U << c));
  }
  return best;
}

bool IsSimple(const Graph& graph) {
  return std::ranges::all_of(graph.edges(), [&](const Edge& edge) {
    return graph.Between(edge.source, Way::kOut, edge.target).size() == 1;
  });
}

// Adds the vertices and then the edges of `b` to `a`, in every way.
struct Gluer {
  struct Draft {
    std::vector<LabelId> labels;
    std::vector<Edge> edges;
    std::vector<VertexId> places = {};
    std::set<EdgeId> merged = {};
  };

  void AddVertices(const Draft& draft) {
    const VertexId v = draft.places.size();
    if (v == b.vertex_count()) {
      if (draft.labels.size() < a.vertex_count() + v) AddEdges(draft, 0);
      return;
    }
    Draft alone = draft;
    alone.places.push_back(alone.labels.size());
    alone.labels.push_back(b.label(v));
    AddVertices(alone);
    for (VertexId w = 0; w < a.vertex_count(); ++w) {
      if (std::ranges::count(draft.places, w) != 0) continue;
      for (const LabelId join : Joins(a.label(w), b.label(v), labels)) {
        Draft glued = draft;
        glued.places.push_back(w);
        glued.labels[w] = join;
        AddVertices(glued);
      }
    }
  }

  void AddEdges(const Draft& draft, EdgeId e) {
    if (e == b.edge_count()) {
      const Graph graph(a.directed(), draft.labels, draft.edges);
      found.emplace(CanonicalKey(graph, labels), graph);
      return;
    }
    const VertexId source = draft.places[b.edges()[e].source];
    const VertexId target = draft.places[b.edges()[e].target];
    std::span<const Arc> beside;
    if (source < a.vertex_count()) {
      beside = a.Between(source, Way::kOut, target);
    }
    if (beside.empty() || !IsSimple(a) || !IsSimple(b)) {
      Draft alone = draft;
      alone.edges.push_back({source, target, b.edges()[e].label});
      AddEdges(alone, e + 1);
    }
    for (const Arc& arc : beside) {
      if (draft.merged.contains(arc.edge)) continue;
      for (const LabelId join : Joins(arc.label, b.edges()[e].label, labels)) {
        Draft merged = draft;
        merged.merged.insert(arc.edge);
        merged.edges[arc.edge].label = join;
        AddEdges(merged, e + 1);
      }
    }
  }

  const Graph& a;
  const Graph& b;
  const LabelTable& labels;
  GraphsByKey found = {};
};

// NOLINTEND(misc-no-recursion)

Graph DisjointUnion(const Graph& a, const Graph& b) {
  std::vector<LabelId> labels(a.labels().begin(), a.labels().end());
  labels.insert(labels.end(), b.labels().begin(), b.labels().end());
  std::vector<Edge> edges(a.edges().begin(), a.edges().end());
  for (const auto [source, target, label] : b.edges()) {
    edges.push_back(
        {source + a.vertex_count(), target + a.vertex_count(), label});
  }
  return {a.directed(), labels, edges};
}

}  // namespace

GraphsByKey AntiUnifiers(std::span<const Graph> graphs,
                         const LabelTable& labels, bool transitive) {
  const Relation relation = {transitive ? Chains::kDisjoint : Chains::kNone};
  std::vector<Graph> open = SplitComponents(graphs.front());
  if (open.empty()) open.push_back(graphs.front());
  std::set<std::string> seen;
  GraphsByKey common;
  while (!open.empty()) {
    const Graph graph = std::move(open.back());
    open.pop_back();
    const std::string key = CanonicalKey(graph, labels);
    if (!seen.insert(key).second) continue;
    const auto subsumes = [&](const Graph& other) {
      return Subsumes({graph, other, OrderOf(labels), relation});
    };
    if (std::ranges::all_of(graphs.subspan(1), subsumes)) {
      common.emplace(key, graph);
      continue;
    }
    for (const Step& step : UpwardSteps(graph, labels, transitive)) {
      open.push_back(Apply(graph, step).graph);
    }
  }
  GraphsByKey maximal = common;
  std::erase_if(maximal, [&](const auto& x) {
    return std::ranges::any_of(common, [&](const auto& y) {
      return x.first != y.first &&
             Subsumes({x.second, y.second, OrderOf(labels), relation});
    });
  });
  return maximal;
}

uint64_t PairedSize(const Graph& a, const Graph& b, const LabelTable& labels,
                    bool transitive) {
  std::vector<std::vector<uint64_t>> table;
  for (const Graph& x : SplitComponents(a)) {
    table.emplace_back();
    for (const Graph& y : SplitComponents(b)) {
      uint64_t& largest = table.back().emplace_back();
      for (const auto& [key, graph] :
           AntiUnifiers(std::vector{x, y}, labels, transitive)) {
        largest = std::max(largest, Size(graph, labels));
      }
    }
  }
  return BestPairing(table, 0);
}

Graph FullProduct(const Graph& a, const Graph& b, const LabelTable& labels,
                  bool transitive) {
  std::vector<LabelId> vertices;
  std::map<std::pair<VertexId, VertexId>, std::vector<VertexId>> of_pair;
  for (VertexId u = 0; u < a.vertex_count(); ++u) {
    for (VertexId x = 0; x < b.vertex_count(); ++x) {
      for (const LabelId label : Above(a.label(u), b.label(x), labels)) {
        of_pair[{u, x}].push_back(vertices.size());
        vertices.push_back(label);
      }
    }
  }
  std::vector<Edge> edges;
  const std::vector<Edge> of_b = DirectedEdges(b, labels, transitive);
  for (const Edge& e : DirectedEdges(a, labels, transitive)) {
    for (const Edge& f : of_b) {
      if (e.label != f.label) continue;
      for (const VertexId source : of_pair[{e.source, f.source}]) {
        for (const VertexId target : of_pair[{e.target, f.target}]) {
          edges.push_back({source, target, e.label});
        }
      }
    }
  }
  return {a.directed(), vertices, edges};
}

GraphsByKey Unifiers(const Graph& a, const Graph& b, const LabelTable& labels) {
  Gluer gluer = {a, b, labels};
  gluer.AddVertices({{a.labels().begin(), a.labels().end()},
                     {a.edges().begin(), a.edges().end()}});
  if (gluer.found.empty()) {
    const Graph both = DisjointUnion(a, b);
    return {{CanonicalKey(both, labels), both}};
  }
  GraphsByKey general = gluer.found;
  std::erase_if(general, [&](const auto& x) {
    return std::ranges::any_of(gluer.found, [&](const auto& y) {
      return x.first != y.first &&
             y.second.vertex_count() <= x.second.vertex_count() &&
             y.second.edge_count() <= x.second.edge_count() &&
             Subsumes({y.second, x.second, OrderOf(labels)});
    });
  });
  return general;
}

}  // namespace graphkin::reference
