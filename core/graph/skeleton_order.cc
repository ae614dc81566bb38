#include "core/graph/skeleton_order.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "core/base/hash.h"
#include "core/graph/labeling.h"

namespace graphkin {
namespace {

constexpr int kMaxShadings = 8;

// Orders each component alone, as nauty is slow on many that are alike.
class Orderer {
 public:
  explicit Orderer(const Skeleton& skeleton)
      : skeleton_(skeleton),
        places_(skeleton.vertex_count(), kNoVertex),
        shades_(skeleton.vertex_count()) {
    result_.orbits.resize(skeleton.vertex_count());
    std::iota(result_.orbits.begin(), result_.orbits.end(), 0);
  }

  SkeletonOrder Run() && {
    for (VertexId v = 0; v < skeleton_.vertex_count(); ++v) {
      if (skeleton_.IsLeft(v) && places_[v] == kNoVertex) Order(Collect(v));
    }
    if (starts_.size() > 2) SortComponents();
    return std::move(result_);
  }

 private:
  std::span<VertexId> Component(size_t i) {
    return std::span(result_.vertices)
        .subspan(starts_[i], starts_[i + 1] - starts_[i]);
  }

  std::span<VertexId> Collect(VertexId root) {
    SmallVector<VertexId>& found = result_.vertices;
    places_[root] = 0;
    found.push_back(root);
    for (size_t i = starts_.back(); i < found.size(); ++i) {
      for (const auto link : skeleton_.Links(found[i])) {
        if (places_[link.to] != kNoVertex) continue;
        places_[link.to] = 0;
        found.push_back(link.to);
      }
    }
    starts_.push_back(found.size());
    return Component(starts_.size() - 2);
  }

  void Place(std::span<const VertexId> component) {
    for (size_t i = 0; i < component.size(); ++i) places_[component[i]] = i;
  }

  // Sorts by color and then by shade, and returns how many classes they make.
  size_t SortByClass(std::span<VertexId> component) const {
    std::ranges::sort(component, {}, [&](VertexId v) { return ClassOf(v); });
    size_t classes = 1;
    for (size_t i = 1; i < component.size(); ++i) {
      if (ClassOf(component[i - 1]) != ClassOf(component[i])) ++classes;
    }
    return classes;
  }

  std::pair<uint32_t, uint64_t> ClassOf(VertexId v) const {
    return {skeleton_.Color(v), shades_[v]};
  }

  void ShadeByNeighbors(std::span<const VertexId> component) {
    SmallVector<uint64_t> next;
    for (const VertexId v : component) {
      next.push_back(Mix(shades_[v]));
      for (const auto [to, kind] : skeleton_.Links(v)) {
        next.back() += HashOf(kind, skeleton_.Color(to), shades_[to]);
      }
    }
    for (size_t i = 0; i < next.size(); ++i) shades_[component[i]] = next[i];
  }

  // In most graphs neighborhoods tell all vertices apart, which spares nauty,
  // whose own refinement is quadratic. Hashes that collide only leave it more.
  void Order(std::span<VertexId> component) {
    size_t classes = SortByClass(component);
    for (int round = 0; round < kMaxShadings && classes < component.size();
         ++round) {
      ShadeByNeighbors(component);
      const size_t before = std::exchange(classes, SortByClass(component));
      if (classes == before) break;
    }
    Place(component);
    if (classes < component.size()) Search(component);
  }

  void Search(std::span<VertexId> component) {
    const Labeling labeling = CanonicalLabeling(Encode(component));
    const SmallVector<VertexId> given(component.begin(), component.end());
    for (size_t i = 0; i < given.size(); ++i) {
      component[i] = given[labeling.order[i]];
      result_.orbits[given[i]] = given[labeling.orbits[i]];
    }
    Place(component);
  }

  // nauty has no edge labels, so a link becomes a vertex of a higher color than
  // any real one, or two if its ends see it differently. Links of the lowest
  // kind can stay edges.
  ColoredGraph Encode(std::span<const VertexId> component) const {
    constexpr uint64_t kLinkColors = uint64_t{1} << 32;
    ColoredGraph graph;
    uint32_t lowest_kind = std::numeric_limits<uint32_t>::max();
    uint64_t color = 0;
    for (const VertexId v : component) {
      if (ClassOf(v) != ClassOf(component[color])) color = places_[v];
      graph.colors.push_back(color);
      for (const auto link : skeleton_.Links(v)) {
        lowest_kind = std::min(lowest_kind, link.kind);
      }
    }
    const auto extend = [&](int from, uint32_t kind) {
      graph.edges.emplace_back(from, graph.colors.size());
      graph.colors.push_back(kLinkColors + kind);
      return graph.edges.back().second;
    };
    for (const VertexId v : component) {
      for (const auto [to, kind] : skeleton_.Links(v)) {
        if (to < v) continue;
        const uint32_t back = skeleton_.Kind(to, v);
        int end = static_cast<int>(places_[v]);
        if (kind != back || kind != lowest_kind) end = extend(end, kind);
        if (kind != back) end = extend(end, back);
        graph.edges.emplace_back(end, places_[to]);
      }
    }
    return graph;
  }

  void Describe(std::span<const VertexId> component, Signatures& out) const {
    out.Start();
    SmallVector<std::pair<VertexId, uint32_t>> links;
    for (const VertexId v : component) {
      links.resize(0);
      for (const auto [to, kind] : skeleton_.Links(v)) {
        links.emplace_back(places_[to], kind);
      }
      std::ranges::sort(links);
      out.Add(skeleton_.Color(v));
      out.Add(links.size());
      for (const auto& [place, kind] : links) {
        out.Add(place);
        out.Add(kind);
      }
    }
  }

  void SortComponents() {
    Signatures signatures;
    for (size_t i = 0; i + 1 < starts_.size(); ++i) {
      Describe(Component(i), signatures);
    }
    signatures.Sort();
    const auto sorted = signatures.sorted();
    SmallVector<VertexId> vertices;
    for (size_t i = 0; i < sorted.size(); ++i) {
      const bool repeats =
          i > 0 && signatures.Rank(sorted[i]) == signatures.Rank(sorted[i - 1]);
      for (const VertexId v : Component(sorted[i])) {
        vertices.push_back(v);
        if (!repeats) continue;
        result_.orbits[v] =
            result_.orbits[Component(sorted[i - 1])[places_[v]]];
      }
    }
    result_.vertices = std::move(vertices);
  }

  const Skeleton& skeleton_;
  SmallVector<VertexId> places_;        // Within the vertex's component.
  SmallVector<uint64_t> shades_;        // Hashes of neighborhoods.
  SmallVector<uint32_t> starts_ = {0};  // Of components, in result_.vertices.
  SkeletonOrder result_;
};

}  // namespace

SkeletonOrder OrderSkeleton(const Skeleton& skeleton) {
  return Orderer(skeleton).Run();
}

}  // namespace graphkin
