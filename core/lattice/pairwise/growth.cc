#include "core/lattice/pairwise/growth.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "core/base/hash.h"

namespace graphkin::pairwise {
namespace {

constexpr uint32_t kRounds = 4096;
constexpr uint32_t kFirstSeeds = 16;
constexpr uint32_t kRoundsPerLaterSeed = 8;
constexpr size_t kMaxOffersPerPair = 4096;
constexpr uint64_t kStepsPerOffer = 24;

// Hashes of a vertex's neighborhood at depths 0 to 3.
using Colors = std::array<uint64_t, 4>;

std::vector<uint64_t> HashKinds(std::span<const LinkGraph::Kind> kinds,
                                const LabelTable& labels) {
  std::vector<uint64_t> hashes;
  for (const LinkGraph::Kind& kind : kinds) {
    uint64_t hash = 0;
    for (size_t list = 0; list < kind.size(); ++list) {
      for (const LabelId label : kind[list]) {
        hash = HashOf(hash, list, HashText(labels.Text(label)));
      }
    }
    hashes.push_back(hash);
  }
  return hashes;
}

std::vector<Colors> Color(const LinkGraph& graph, const LabelTable& labels) {
  const std::vector vertex_hashes = HashKinds(graph.vertex_kinds(), labels);
  const std::vector link_hashes = HashKinds(graph.link_kinds(), labels);
  std::vector<Colors> colors(graph.vertex_count());
  for (size_t depth = 0; depth < Colors().size(); ++depth) {
    for (VertexId v = 0; v < graph.vertex_count(); ++v) {
      colors[v][depth] = vertex_hashes[graph.KindOf(v)];
      if (depth == 0) continue;
      for (const Link& link : graph.Links(v)) {
        colors[v][depth] +=
            HashOf(link_hashes[link.kind], colors[link.to][depth - 1]);
      }
    }
  }
  return colors;
}

class Growth {
 public:
  Growth(PairModel& model, Budget& budget)
      : model_(model),
        a_(model.a()),
        b_(model.b()),
        budget_(budget),
        colors_a_(Color(a_, model.labels())),
        colors_b_(Color(b_, model.labels())),
        partner_a_(a_.vertex_count(), kNoVertex),
        partner_b_(b_.vertex_count(), kNoVertex) {}

  void Run(CommonPart& best) {
    for (uint32_t round = 0; round < kRounds && !best.exact(); ++round) {
      Clear();
      noise_ = 1 + Random(1 + round % 4 * 16);
      if (round < kFirstSeeds || round % kRoundsPerLaterSeed == 0 ||
          best.pairs.empty()) {
        Seed(round == 0 ? a_.Hub() : Random(a_.vertex_count()));
      } else {
        KeepPieceOf(best.pairs);
      }
      Grow();
      // Moving on to an equal part lets the search cross plateaus.
      if (!pairs_.empty() && size_ >= best.size) {
        best = {pairs_, size_, best.upper_bound};
      }
      if (!model_.Spend(budget_, a_.vertex_count())) return;
    }
  }

 private:
  struct Offer {
    // A total order, so that no library's heap breaks a tie its own way.
    bool operator<(const Offer& other) const {
      return std::tie(appeal, pair.a, pair.b) <
             std::tie(other.appeal, other.pair.a, other.pair.b);
    }

    int64_t appeal;
    VertexPair pair;
  };

  // The same sequence on every run.
  uint32_t Random(uint32_t limit) { return HashOf(0, ++draws_) % limit; }

  void Clear() {
    for (const auto [x, y] : pairs_) partner_a_[x] = partner_b_[y] = kNoVertex;
    pairs_.clear();
    offers_.clear();
    size_ = 1;
  }

  bool IsOpen(VertexPair pair) {
    return partner_a_[pair.a] == kNoVertex && partner_b_[pair.b] == kNoVertex &&
           model_.VertexWorth(pair.a, pair.b) != PairModel::kNoMatch;
  }

  // What placing `pair` adds. Goes through the shorter list of links.
  int64_t Gain(VertexPair pair) {
    const bool from_a = a_.Links(pair.a).size() <= b_.Links(pair.b).size();
    const std::span links = from_a ? a_.Links(pair.a) : b_.Links(pair.b);
    int64_t gain = model_.VertexWorth(pair.a, pair.b);
    for (const Link& link : links) {
      const VertexId end = (from_a ? partner_a_ : partner_b_)[link.to];
      if (end == kNoVertex) continue;
      const Link* other = from_a ? b_.Find(pair.b, end) : a_.Find(pair.a, end);
      if (other == nullptr) continue;
      gain += from_a ? model_.LinkWorth(link, *other)
                     : model_.LinkWorth(*other, link);
    }
    model_.Spend(budget_, kStepsPerOffer + links.size());
    return gain;
  }

  // What a pair gains now, with a guess at what it leads to.
  Offer Appraise(VertexPair pair) {
    int64_t appeal = 2 * Gain(pair) +
                     std::min(a_.Links(pair.a).size(), b_.Links(pair.b).size());
    for (size_t depth = 1; depth < Colors().size(); ++depth) {
      if (colors_a_[pair.a][depth] == colors_b_[pair.b][depth]) ++appeal;
    }
    return {8 * appeal + Random(noise_), pair};
  }

  void Place(VertexPair pair) {
    size_ += Gain(pair);
    partner_a_[pair.a] = pair.b;
    partner_b_[pair.b] = pair.a;
    pairs_.push_back(pair);
  }

  void Seed(VertexId x) {
    Offer choice = {-1, {}};
    for (VertexId y = 0; y < b_.vertex_count(); ++y) {
      if (IsOpen({x, y})) choice = std::max(choice, Appraise({x, y}));
      if (!model_.Spend(budget_, 1) && choice.appeal >= 0) break;
    }
    if (choice.appeal >= 0) Place(choice.pair);
  }

  // Drops some of `old` at random, and keeps one connected piece of the rest.
  void KeepPieceOf(std::span<const VertexPair> old) {
    const uint32_t one_in = 2 << Random(6);
    std::vector<VertexId> kept(a_.vertex_count(), kNoVertex);
    for (const auto [x, y] : old) {
      if (Random(one_in) != 0) kept[x] = y;
    }
    Place(old[Random(old.size())]);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (size_t next = 0; next < pairs_.size(); ++next) {
      const VertexPair from = pairs_[next];
      for (const Link& link : a_.Links(from.a)) {
        const VertexPair to = {link.to, kept[link.to]};
        if (to.b == kNoVertex || !IsOpen(to)) continue;
        const Link* other = b_.Find(from.b, to.b);
        if (other != nullptr && model_.LinkWorth(link, *other) > 0) Place(to);
      }
    }
  }

  // Between two hubs, each link sees only a window of the other's links.
  void OfferNeighbors(VertexPair from) {
    const std::span<const Link> xs = a_.Links(from.a);
    const std::span<const Link> ys = b_.Links(from.b);
    if (xs.empty() || ys.empty()) return;
    const size_t window =
        std::clamp<size_t>(kMaxOffersPerPair / xs.size(), 1, ys.size());
    for (size_t i = 0; i < xs.size(); ++i) {
      if (partner_a_[xs[i].to] != kNoVertex) continue;
      if (!model_.Spend(budget_, window)) return;
      const size_t first = i * ys.size() / xs.size();
      for (size_t j = first; j < first + window; ++j) {
        const Link& y = ys[j < ys.size() ? j : j - ys.size()];
        const VertexPair to = {xs[i].to, y.to};
        if (!IsOpen(to) || model_.LinkWorth(xs[i], y) == 0) continue;
        offers_.push_back(Appraise(to));
        std::ranges::push_heap(offers_, std::less());
      }
    }
  }

  void Grow() {
    for (const VertexPair pair : pairs_) OfferNeighbors(pair);
    while (!offers_.empty() && !budget_.exhausted()) {
      std::ranges::pop_heap(offers_, std::less());
      const VertexPair pair = offers_.back().pair;
      offers_.pop_back();
      if (!IsOpen(pair)) continue;
      Place(pair);
      OfferNeighbors(pair);
    }
  }

  PairModel& model_;
  const LinkGraph& a_;
  const LinkGraph& b_;
  Budget& budget_;
  const std::vector<Colors> colors_a_;
  const std::vector<Colors> colors_b_;
  uint64_t draws_ = 0;
  uint32_t noise_ = 1;

  std::vector<VertexPair> pairs_;
  uint64_t size_ = 1;
  std::vector<VertexId> partner_a_;
  std::vector<VertexId> partner_b_;
  std::vector<Offer> offers_;  // A heap.
};

}  // namespace

void ImproveByGrowth(PairModel& model, Budget& budget, CommonPart& best) {
  Growth(model, budget).Run(best);
}

}  // namespace graphkin::pairwise
