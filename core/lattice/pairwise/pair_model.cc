#include "core/lattice/pairwise/pair_model.h"

#include <optional>

namespace graphkin::pairwise {
namespace {

constexpr uint64_t kStepsPerLink = 16;
constexpr uint64_t kStepsPerWorth = 4;

}  // namespace

PairModel::PairModel(const Graph& a, const Graph& b, const LabelTable& labels)
    : labels_(labels),
      a_(a, labels),
      b_(b, labels),
      pairing_(labels),
      vertex_worths_(a_.vertex_kinds().size(), b_.vertex_kinds().size()),
      link_worths_(a_.link_kinds().size(), b_.link_kinds().size()),
      unpaid_steps_(kStepsPerLink * (a_.link_count() + b_.link_count())) {}

uint64_t PairModel::SizeOf(std::span<const VertexPair> pairs) {
  std::vector<VertexId> partners(a_.vertex_count(), kNoVertex);
  uint64_t size = 1;
  for (const auto [x, y] : pairs) {
    partners[x] = y;
    size += VertexWorth(x, y);
    for (const Link& link : a_.Links(x)) {
      const Link* other = b_.Find(y, partners[link.to]);
      if (other != nullptr) size += LinkWorth(link, *other);
    }
  }
  return size;
}

int64_t PairModel::ComputeVertexWorth(VertexId x, VertexId y) {
  unpaid_steps_ += kStepsPerWorth;
  const auto& [own_x, loops_x] = a_.vertex_kinds()[a_.KindOf(x)];
  const auto& [own_y, loops_y] = b_.vertex_kinds()[b_.KindOf(y)];
  const std::optional depth = pairing_.meets().Depth(own_x[0], own_y[0]);
  return depth ? *depth + BundleWorth(loops_x, loops_y) : kNoMatch;
}

int64_t PairModel::ComputeLinkWorth(Link x, Link y) {
  unpaid_steps_ += kStepsPerWorth;
  const auto& [out_x, in_x] = a_.link_kinds()[x.kind];
  const auto& [out_y, in_y] = b_.link_kinds()[y.kind];
  return BundleWorth(out_x, out_y) + BundleWorth(in_x, in_y);
}

int64_t PairModel::BundleWorth(EdgePairing::Labels xs, EdgePairing::Labels ys) {
  int64_t worth = 0;
  unpaid_steps_ += pairing_.Pair(xs, ys, [&](size_t i, size_t j) {
    worth += 1 + pairing_.meets().Depth(xs[i], ys[j]).value_or(0);
  });
  return worth;
}

}  // namespace graphkin::pairwise
