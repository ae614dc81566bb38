#include "core/lattice/image_sets.h"

#include <algorithm>
#include <bit>

#include "absl/container/inlined_vector.h"

namespace graphkin {
namespace {

constexpr uint64_t kStepsPerChange = 16;

constexpr uint64_t BitOf(VertexId v) { return uint64_t{1} << (v % 64); }

bool MayMap(const Graph& graph, LabelOrder order, VertexId v, VertexId image) {
  const auto has_counterpart = [&](const Arc& loop) {
    return std::ranges::any_of(graph.Between(image, Way::kOut, image),
                               [&](const Arc& other) {
                                 return order.Covers(loop.label, other.label);
                               });
  };
  return order.Covers(graph.label(v), graph.label(image)) &&
         std::ranges::all_of(graph.Between(v, Way::kOut, v), has_counterpart);
}

}  // namespace

ImageSets::ImageSets(const Graph& graph, LabelOrder order)
    : graph_(graph),
      order_(order),
      images_(graph.vertex_count(), Bitset(graph.vertex_count())),
      removed_(graph.vertex_count()),
      is_changed_(graph.vertex_count()),
      support_(graph.vertex_count()) {
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    for (VertexId image = 0; image < graph.vertex_count(); ++image) {
      if (MayMap(graph, order, v, image)) images_[v].Add(image);
    }
    counts_.push_back(images_[v].Count());
    Enqueue(v);
  }
}

void ImageSets::Fix(VertexId v, VertexId image) {
  for (uint32_t word = 0; word < support_.words().size(); ++word) {
    Keep(v, word, word == image / 64 ? BitOf(image) : 0);
  }
}

void ImageSets::Forbid(VertexId v, VertexId image) {
  Keep(v, image / 64, ~BitOf(image));
}

void ImageSets::Remove(VertexId v) {
  removed_[v] = true;
  for (VertexId u = 0; u < graph_.vertex_count(); ++u) Forbid(u, v);
}

bool ImageSets::Propagate(Budget& budget) {
  while (!changed_.empty()) {
    const VertexId v = changed_.front();
    if (counts_[v] == 0 && !removed_[v]) return false;
    changed_.pop_front();
    is_changed_[v] = false;
    if (removed_[v]) continue;
    const size_t before = trail_.size();
    KeepImagesInPlace(v, budget);
    for (const Way way : graph_.ways()) NarrowNeighbors(v, way, budget);
    if (!budget.Spend(kStepsPerChange * (trail_.size() - before))) return false;
  }
  return true;
}

void ImageSets::UndoTo(size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    const auto [vertex, word, lost] = trail_.back();
    images_[vertex].words()[word] |= lost;
    counts_[vertex] += std::popcount(lost);
  }
  for (const VertexId v : changed_) is_changed_[v] = false;
  changed_.clear();
}

void ImageSets::Keep(VertexId v, uint32_t word, uint64_t mask) {
  uint64_t& bits = images_[v].words()[word];
  const uint64_t lost = bits & ~mask;
  if (lost == 0 || removed_[v]) return;
  bits &= mask;
  counts_[v] -= std::popcount(lost);
  trail_.push_back({v, word, lost});
  Enqueue(v);
}

// A vertex without images goes to the front, to end the propagation at once.
void ImageSets::Enqueue(VertexId v) {
  if (counts_[v] == 0) {
    changed_.push_front(v);
  } else if (!is_changed_[v]) {
    changed_.push_back(v);
  }
  is_changed_[v] = true;
}

void ImageSets::KeepImagesInPlace(VertexId v, Budget& budget) {
  if (images_[v].Has(v)) return;
  budget.Spend(graph_.vertex_count());
  for (VertexId u = 0; u < graph_.vertex_count(); ++u) Forbid(u, v);
  if (counts_[v] != 1) return;
  images_[v].ForEach([&](VertexId image) { Fix(image, image); });
}

void ImageSets::NarrowNeighbors(VertexId v, Way way, Budget& budget) {
  const auto arcs = graph_.Arcs(v, way);
  const auto support = support_.words();
  absl::InlinedVector<LabelId, 8> done;
  for (const Arc& first : arcs) {
    if (!budget.Spend(1 + done.size())) return;
    if (removed_[first.to] || std::ranges::count(done, first.label) != 0) {
      continue;
    }
    done.push_back(first.label);
    FindSupport(v, way, first.label, budget);
    for (const Arc& arc : arcs) {
      budget.Spend(arc.label == first.label ? support.size() : 1);
      if (arc.label != first.label) continue;
      for (uint32_t word = 0; word < support.size(); ++word) {
        Keep(arc.to, word, support[word]);
      }
    }
  }
}

// Where an edge that `label` covers leads from any image of `v`.
void ImageSets::FindSupport(VertexId v, Way way, LabelId label,
                            Budget& budget) {
  std::ranges::fill(support_.words(), 0);
  images_[v].ForEach([&](VertexId image) {
    const auto arcs = graph_.Arcs(image, way);
    budget.Spend(1 + arcs.size());
    for (const Arc& arc : arcs) {
      if (order_.Covers(label, arc.label)) support_.Add(arc.to);
    }
  });
}

}  // namespace graphkin
