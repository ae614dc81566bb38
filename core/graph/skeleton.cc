#include "core/graph/skeleton.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/hash.h"

namespace graphkin {
namespace {

// Each search for twins reads the whole graph, and a chain of triangles would
// yield two pairs at a time.
constexpr int kMaxTwinRounds = 8;

}  // namespace

Skeleton::Skeleton(const Graph& graph, std::span<const uint32_t> vertex_colors,
                   std::span<const uint32_t> edge_colors)
    : nodes_(graph.vertex_count()) {
  LinkVertices(graph, edge_colors);
  ColorVertices(vertex_colors);
  FoldTrees();
  for (int round = 0; round < kMaxTwinRounds; ++round) {
    if (nodes_.size() - folds_.size() < 2) break;
    PlanLinkedTwins();
    PlanUnlinkedTwins();
    if (!FinishRound()) break;
    FoldTrees();
  }
}

void Skeleton::LinkVertices(const Graph& graph,
                            std::span<const uint32_t> edge_colors) {
  SmallVector<std::pair<VertexId, uint32_t>> arcs;
  for (VertexId v = 0; v < vertex_count(); ++v) {
    arcs.resize(0);
    for (const Way way : graph.ways()) {
      for (const Arc& arc : graph.Arcs(v, way)) {
        arcs.emplace_back(
            arc.to, 2 * edge_colors[arc.edge] + static_cast<uint32_t>(way));
      }
    }
    std::ranges::sort(arcs);
    nodes_[v].first_link = links_.size();
    for (size_t i = 0; i < arcs.size(); ++i) {
      if (i == 0 || arcs[i].first != arcs[i - 1].first) {
        links_.push_back({arcs[i].first, 0});
        signatures_.Start();
      }
      signatures_.Add(arcs[i].second);
    }
    nodes_[v].end_link = links_.size();
  }
  signatures_.Sort();
  for (size_t i = 0; i < links_.size(); ++i) {
    links_[i].kind = signatures_.Rank(i);
  }
}

// Also turns loops into color.
void Skeleton::ColorVertices(std::span<const uint32_t> vertex_colors) {
  signatures_.Clear();
  for (VertexId v = 0; v < vertex_count(); ++v) {
    Node& node = nodes_[v];
    signatures_.Start();
    signatures_.Add(vertex_colors[v]);
    const std::span links(links_.data() + node.first_link, AllLinks(v).size());
    const auto loop = std::ranges::find(links, v, &Link::to);
    if (loop != links.end()) {
      signatures_.Add(loop->kind);
      std::shift_left(loop, links.end(), 1);
      --node.end_link;
    }
    node.last = v;
    node.degree = node.end_link - node.first_link;
    if (node.degree == 1) leaves_.push_back(v);
  }
  color_count_ = signatures_.Sort();
  for (VertexId v = 0; v < vertex_count(); ++v) {
    nodes_[v].color = signatures_.Rank(v);
  }
}

uint32_t Skeleton::Kind(VertexId from, VertexId to) const {
  return std::ranges::lower_bound(AllLinks(from), to, {}, &Link::to)->kind;
}

void Skeleton::FoldTrees() {
  do {
    for (const VertexId v : leaves_) {
      if (IsLeft(v) && nodes_[v].degree == 1) PlanLeaf(v);
    }
    leaves_.resize(0);
  } while (FinishRound());
}

void Skeleton::PlanLeaf(VertexId leaf) {
  const auto [host, kind] = Links(leaf).front();
  Role role = Role::kLeaf;
  if (nodes_[host].degree == 1) {  // Only one of the two may go.
    const std::pair mine(Color(leaf), kind);
    const std::pair other(Color(host), Kind(host, leaf));
    if (std::tie(mine, leaf) < std::tie(other, host)) return;
    if (mine == other) role = Role::kLinkedTwin;
  }
  folds_.push_back({host, role, kind, Color(leaf), leaf});
}

bool Skeleton::SameLinksElsewhere(VertexId a, VertexId b) const {
  const auto elsewhere = std::views::filter(
      [&](Link link) { return link.to != a && link.to != b; });
  return std::ranges::equal(
      Links(a) | elsewhere, Links(b) | elsewhere,
      [](Link x, Link y) { return x.to == y.to && x.kind == y.kind; });
}

void Skeleton::PlanLinkedTwins() {
  // The sums only spare comparisons.
  SmallVector<uint64_t> sums(vertex_count());
  for (VertexId v = 0; v < vertex_count(); ++v) {
    if (!IsLeft(v)) continue;
    for (const auto [to, kind] : Links(v)) sums[v] += HashOf(to, kind);
  }
  SmallVector<bool> taken(vertex_count());
  for (VertexId v = 0; v < vertex_count(); ++v) {
    if (!IsLeft(v) || taken[v]) continue;
    for (const auto [to, kind] : Links(v)) {
      if (Color(v) == Color(to) &&
          sums[v] - HashOf(to, kind) == sums[to] - HashOf(v, kind) &&
          Kind(to, v) == kind && SameLinksElsewhere(v, to)) {
        taken[to] = true;
        folds_.push_back({v, Role::kLinkedTwin, kind, Color(to), to});
      }
    }
  }
}

void Skeleton::PlanUnlinkedTwins() {
  SmallVector<VertexId> left;
  signatures_.Clear();
  for (VertexId v = 0; v < vertex_count(); ++v) {
    if (!IsLeft(v)) continue;
    left.push_back(v);
    signatures_.Start();
    signatures_.Add(Color(v));
    for (const auto [to, kind] : Links(v)) {
      signatures_.Add(to);
      signatures_.Add(kind);
    }
  }
  SmallVector<VertexId> hosts(signatures_.Sort(), kNoVertex);
  for (size_t i = 0; i < left.size(); ++i) {
    VertexId& host = hosts[signatures_.Rank(i)];
    if (host == kNoVertex) {
      host = left[i];
    } else {
      folds_.push_back({host, Role::kUnlinkedTwin, 0, Color(host), left[i]});
    }
  }
}

// Makes the planned folds all at once, so that none depends on which came
// first. Returns whether there were any.
bool Skeleton::FinishRound() {
  const std::span round = std::span(folds_).subspan(folds_done_);
  if (round.empty()) return false;
  folds_done_ = folds_.size();
  std::ranges::sort(round, {}, [](const Fold& fold) {
    return std::tie(fold.host, fold.role, fold.kind, fold.guest_color,
                    fold.guest);
  });
  RecolorHosts(round);
  for (const Fold& fold : round) {
    Node& host = nodes_[fold.host];
    nodes_[host.last].next = fold.guest;
    host.last = nodes_[fold.guest].last;
    nodes_[fold.guest].folded = true;
    for (const Link link : Links(fold.guest)) {
      if (--nodes_[link.to].degree == 1) leaves_.push_back(link.to);
    }
  }
  return true;
}

void Skeleton::RecolorHosts(std::span<Fold> round) {
  const auto is_new_host = [&](size_t i) {
    return i == 0 || round[i].host != round[i - 1].host;
  };
  signatures_.Clear();
  for (size_t i = 0; i < round.size(); ++i) {
    if (is_new_host(i)) {
      signatures_.Start();
      signatures_.Add(Color(round[i].host));
    }
    signatures_.Add(static_cast<uint32_t>(round[i].role));
    signatures_.Add(round[i].kind);
    signatures_.Add(round[i].guest_color);
  }
  const uint32_t first_color = color_count_;
  color_count_ += signatures_.Sort();
  uint32_t hosts = 0;
  for (size_t i = 0; i < round.size(); ++i) {
    if (is_new_host(i)) ++hosts;
    round[i].host_color = first_color + signatures_.Rank(hosts - 1);
    nodes_[round[i].host].color = round[i].host_color;
  }
}

void Skeleton::Unfold(VertexId v, std::vector<VertexId>& out) const {
  for (; v != kNoVertex; v = nodes_[v].next) out.push_back(v);
}

void Skeleton::UnfoldOrbits(std::span<VertexId> orbits) const {
  absl::flat_hash_map<std::tuple<VertexId, uint32_t, uint32_t, uint32_t>,
                      VertexId>
      leaves;
  for (const Fold& fold : std::views::reverse(folds_)) {
    if (fold.role == Role::kLeaf) {
      const std::tuple key(orbits[fold.host], fold.host_color, fold.kind,
                           fold.guest_color);
      orbits[fold.guest] = leaves.try_emplace(key, fold.guest).first->second;
    } else {
      orbits[fold.guest] = orbits[fold.host];
    }
  }
}

}  // namespace graphkin
