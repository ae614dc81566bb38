#include "core/refinement/embeddings.h"

#include <algorithm>

namespace graphkin {

Embeddings::Embeddings(const Graph& pattern, LabelOrder order, bool identity)
    : pattern_(pattern), order_(order), identity_(identity) {
  std::vector<bool> listed(pattern.vertex_count());
  const auto list = [&](const Level& level) {
    if (!listed[level.vertex]) levels_.push_back(level);
    listed[level.vertex] = true;
  };
  size_t next = 0;
  for (VertexId root = 0; root < pattern.vertex_count(); ++root) {
    for (list({root}); next < levels_.size(); ++next) {
      const VertexId v = levels_[next].vertex;
      for (const Way way : pattern.ways()) {
        for (const Arc& arc : pattern.Arcs(v, way)) list({arc.to, v, way});
      }
    }
  }
}

VertexId Embeddings::NextCandidate(const Graph& target, Level& level) const {
  if (level.anchor == kNoVertex) {
    return level.tried < target.vertex_count() ? level.tried++ : kNoVertex;
  }
  const auto arcs = target.Arcs(images_[level.anchor], level.way);
  if (level.tried == arcs.size()) return kNoVertex;
  const VertexId candidate = arcs[level.tried].to;
  while (level.tried < arcs.size() && arcs[level.tried].to == candidate) {
    ++level.tried;
  }
  return candidate;
}

// Whether the image of `v` agrees with those that are placed.
bool Embeddings::Fits(const Graph& target, VertexId v) const {
  const VertexId image = images_[v];
  if (taken_[image] || !order_.Covers(pattern_.label(v), target.label(image))) {
    return false;
  }
  for (const Way way : pattern_.ways()) {
    for (const Arc& arc : pattern_.Arcs(v, way)) {
      if (images_[arc.to] == kNoVertex) continue;
      const auto covered = [&](const Arc& found) {
        return order_.Covers(arc.label, found.label);
      };
      if (std::ranges::none_of(target.Between(image, way, images_[arc.to]),
                               covered)) {
        return false;
      }
    }
  }
  return true;
}

bool Embeddings::ForEach(const Graph& target, Budget& budget, Visit visit) {
  images_.assign(pattern_.vertex_count(), kNoVertex);
  taken_.assign(target.vertex_count(), false);
  size_t depth = 0;
  levels_[0].tried = 0;
  while (true) {
    const VertexId v = levels_[depth].vertex;
    if (!budget.Spend(1 + pattern_.Arcs(v).size())) return false;
    images_[v] = NextCandidate(target, levels_[depth]);
    if (images_[v] == kNoVertex) {
      if (depth == 0) return true;
      taken_[images_[levels_[--depth].vertex]] = false;
    } else if (!Fits(target, v)) {
      continue;
    } else if (depth + 1 < levels_.size()) {
      taken_[images_[v]] = identity_;
      levels_[++depth].tried = 0;
    } else if (!visit(images_)) {
      return false;
    }
  }
}

}  // namespace graphkin
