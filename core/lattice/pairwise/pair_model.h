#ifndef GRAPHKIN_CORE_LATTICE_PAIRWISE_PAIR_MODEL_H_
#define GRAPHKIN_CORE_LATTICE_PAIRWISE_PAIR_MODEL_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/budget.h"
#include "core/lattice/pairwise/common_part.h"
#include "core/lattice/pairwise/edge_pairing.h"
#include "core/lattice/pairwise/link_graph.h"

namespace graphkin::pairwise {

// Two connected graphs, and what each pair of their vertices or links adds to
// the size of an anti-unifier. That size is 1, plus the worth of its vertex
// pairs, plus the worth of the links between them. Not thread-safe.
class PairModel {
 public:
  static constexpr int64_t kNoMatch = -1;

  // `labels` must outlive this.
  PairModel(const Graph& a, const Graph& b, const LabelTable& labels);

  const LinkGraph& a() const { return a_; }
  const LinkGraph& b() const { return b_; }
  const LabelTable& labels() const { return labels_; }

  // With their loops. kNoMatch if their labels have nothing in common.
  int64_t VertexWorth(VertexId x, VertexId y) {
    return vertex_worths_.Get(a_.KindOf(x), b_.KindOf(y),
                              [&] { return ComputeVertexWorth(x, y); });
  }

  // Zero if no two of their edges can be paired.
  int64_t LinkWorth(Link x, Link y) {
    return link_worths_.Get(x.kind, y.kind,
                            [&] { return ComputeLinkWorth(x, y); });
  }

  // The size of the anti-unifier on `pairs`, which must be connected.
  uint64_t SizeOf(std::span<const VertexPair> pairs);

  // Spends `steps`, and those that computing worths took since the last call.
  bool Spend(Budget& budget, uint64_t steps) {
    return budget.Spend(steps + std::exchange(unpaid_steps_, 0));
  }

  // Whether some worth was too low, so that no bound on this model is sound.
  bool approximate() const { return pairing_.approximate(); }

 private:
  // Worths by kinds. Remembers nothing if there are too many of those.
  class Memo {
   public:
    Memo(size_t rows, size_t columns)
        : columns_(columns),
          cells_(rows * columns <= kMaxCells ? rows * columns : 0, kUnknown) {}

    template <typename Compute>
    int64_t Get(size_t row, size_t column, Compute compute) {
      if (cells_.empty()) return compute();
      int64_t& cell = cells_[row * columns_ + column];
      if (cell == kUnknown) cell = compute();
      return cell;
    }

   private:
    static constexpr size_t kMaxCells = 1 << 20;
    static constexpr int64_t kUnknown = -2;

    size_t columns_;
    std::vector<int64_t> cells_;
  };

  int64_t ComputeVertexWorth(VertexId x, VertexId y);
  int64_t ComputeLinkWorth(Link x, Link y);
  int64_t BundleWorth(EdgePairing::Labels xs, EdgePairing::Labels ys);

  const LabelTable& labels_;
  LinkGraph a_;
  LinkGraph b_;
  EdgePairing pairing_;
  Memo vertex_worths_;
  Memo link_worths_;
  uint64_t unpaid_steps_;
};

}  // namespace graphkin::pairwise

#endif  // GRAPHKIN_CORE_LATTICE_PAIRWISE_PAIR_MODEL_H_
