#include "core/lattice/joint.h"

#include <algorithm>
#include <utility>

#include "core/graph/size.h"
#include "core/lattice/subgraph.h"

namespace graphkin {
namespace {

Joint::Link LayLink(const JointProblem& problem, const Graph& graph, EdgeId e,
                    std::span<const Witness> witnesses) {
  const Edge& edge = graph.edges()[e];
  const EdgeId first = witnesses.front().chains[e].front();
  Joint::Link link = {
      edge.source, edge.target, problem.base().edges()[first].label, {}};
  for (size_t i = 0; i < witnesses.size(); ++i) {
    Chain& chain = link.chains.emplace_back();
    VertexId at = witnesses[i].vertices[edge.source];
    for (const EdgeId id : witnesses[i].chains[e]) {
      const Edge& step = problem.graphs[i]->edges()[id];
      at = step.OtherEnd(at);
      chain.push_back({at, step.label, id});
      link.label = problem.labels.Meet(link.label, step.label);
    }
  }
  return link;
}

}  // namespace

Joint LayOut(const JointProblem& problem, const Graph& graph,
             std::span<const Witness> witnesses) {
  Joint joint;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    Joint::Vertex& vertex = joint.vertices.emplace_back();
    vertex.label = problem.base().label(witnesses.front().vertices[v]);
    for (size_t i = 0; i < witnesses.size(); ++i) {
      const VertexId image = witnesses[i].vertices[v];
      vertex.images.push_back(image);
      vertex.label =
          problem.labels.Meet(vertex.label, problem.graphs[i]->label(image));
    }
  }
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    joint.links.push_back(LayLink(problem, graph, e, witnesses));
  }
  return joint;
}

Graph GraphOf(const JointProblem& problem, const Joint& joint) {
  std::vector<LabelId> labels;
  labels.reserve(joint.vertices.size());
  for (const Joint::Vertex& vertex : joint.vertices) {
    labels.push_back(problem.labels.Deepest(vertex.label));
  }
  std::vector<Edge> edges;
  edges.reserve(joint.links.size());
  for (const Joint::Link& link : joint.links) {
    edges.push_back(
        {link.source, link.target, problem.labels.Deepest(link.label)});
  }
  return {problem.base().directed(), std::move(labels), std::move(edges)};
}

Joint LargestPart(const JointProblem& problem, const Joint& joint,
                  const std::vector<bool>& keep) {
  const std::vector<Subgraph> parts = ComponentsOf(Restrict(
      WholeGraph(GraphOf(problem, joint)), [&](VertexId v) { return keep[v]; },
      [](EdgeId) { return true; }));
  Joint part;
  const Subgraph* largest = nullptr;
  uint64_t largest_size = 0;
  for (const Subgraph& candidate : parts) {
    const uint64_t size = Size(candidate.graph, problem.labels.table());
    if (size <= largest_size) continue;
    largest = &candidate;
    largest_size = size;
  }
  if (largest == nullptr) return part;
  std::vector<VertexId> renumbered(joint.vertices.size(), kNoVertex);
  for (const VertexId v : largest->vertices) {
    renumbered[v] = part.vertices.size();
    part.vertices.push_back(joint.vertices[v]);
  }
  for (const auto& [source, target, label, chains] : joint.links) {
    if (renumbered[source] != kNoVertex && renumbered[target] != kNoVertex) {
      part.links.push_back(
          {renumbered[source], renumbered[target], label, chains});
    }
  }
  return part;
}

JointState::JointState(const JointProblem& problem, const Joint& start)
    : problem_(problem) {
  for (const Graph* graph : problem.graphs) {
    owners_.emplace_back(graph->vertex_count(), kFree);
    taken_.emplace_back(graph->edge_count());
  }
  for (const Joint::Vertex& vertex : start.vertices) Push(vertex);
  for (const Joint::Link& link : start.links) Push(link);
}

void JointState::Push(Joint::Vertex vertex) {
  for (size_t i = 0; i < owners_.size(); ++i) {
    owners_[i][vertex.images[i]] = joint_.vertices.size();
  }
  weight_ += problem_.labels.Depth(vertex.label);
  joint_.vertices.push_back(std::move(vertex));
}

void JointState::Push(Joint::Link link) {
  Mark(link, true);
  weight_ += 1 + problem_.labels.Depth(link.label);
  joint_.links.push_back(std::move(link));
}

void JointState::PopVertex() {
  const Joint::Vertex& vertex = joint_.vertices.back();
  for (size_t i = 0; i < owners_.size(); ++i) {
    owners_[i][vertex.images[i]] = kFree;
  }
  weight_ -= problem_.labels.Depth(vertex.label);
  joint_.vertices.pop_back();
}

void JointState::PopLink() {
  Mark(joint_.links.back(), false);
  weight_ -= 1 + problem_.labels.Depth(joint_.links.back().label);
  joint_.links.pop_back();
}

void JointState::Mark(const Joint::Link& link, bool taken) {
  for (size_t i = 0; i < owners_.size(); ++i) {
    for (const Arc& arc : link.chains[i]) {
      taken_[i][arc.edge] = taken;
      if (&arc != &link.chains[i].back()) {
        owners_[i][arc.to] = taken ? kInner : kFree;
      }
    }
  }
}

}  // namespace graphkin
