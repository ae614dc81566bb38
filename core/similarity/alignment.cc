#include "core/similarity/alignment.h"

#include <algorithm>
#include <utility>

#include "core/base/status.h"
#include "core/graph/canonical.h"
#include "core/similarity/alignment_greedy.h"
#include "core/similarity/alignment_model.h"
#include "core/similarity/alignment_search.h"
#include "core/similarity/alignment_worth.h"

namespace graphkin {
namespace {

double Fraction(uint64_t part, uint64_t whole) {
  return whole == 0 ? 1.0
                    : static_cast<double>(part) / static_cast<double>(whole);
}

std::vector<size_t> Degrees(const Graph& graph) {
  std::vector<size_t> degrees(graph.vertex_count());
  for (VertexId v = 0; v < degrees.size(); ++v) {
    degrees[v] = graph.Arcs(v).size();
  }
  std::ranges::sort(degrees);
  return degrees;
}

void ListUnpaired(uint32_t first_count, uint32_t second_count,
                  Pairing& pairing) {
  std::vector<bool> in_first(first_count);
  std::vector<bool> in_second(second_count);
  for (const Pairing::Pair& pair : pairing.pairs) {
    in_first[pair.first] = in_second[pair.second] = true;
  }
  for (uint32_t i = 0; i < first_count; ++i) {
    if (!in_first[i]) pairing.only_first.push_back(i);
  }
  for (uint32_t i = 0; i < second_count; ++i) {
    if (!in_second[i]) pairing.only_second.push_back(i);
  }
}

class Aligner {
 public:
  Aligner(const Graph& first, const Graph& second, const LabelTable& table,
          Budget& budget, double floor)
      : first_(first),
        second_(second),
        table_(table),
        budget_(budget),
        worth_(table) {
    const LabelCensus x(first, table);
    const LabelCensus y(second, table);
    best_.first_total = x.Total();
    best_.second_total = y.Total();
    best_.shared_bound = x.MostShared(y);
    // The score solved for the shared worth, and then mended for rounding.
    wanted_ = static_cast<uint64_t>(
        floor * static_cast<double>(x.Total() + y.Total()) / 2);
    if (AlignmentScore(wanted_, x.Total(), y.Total()) < floor) ++wanted_;
  }

  Alignment Run() && {
    if (Open()) Offer(AlignGreedily(first_, second_, table_, budget_));
    if (Open()) TryIsomorphism();
    if (Open()) Search();
    std::ranges::sort(best_.edges.pairs, {}, &Pairing::Pair::first);
    ListUnpaired(first_.vertex_count(), second_.vertex_count(), best_.vertices);
    ListUnpaired(first_.edge_count(), second_.edge_count(), best_.edges);
    return std::move(best_);
  }

 private:
  bool Open() const {
    return best_.shared < best_.shared_bound && budget_.status().ok();
  }

  void TryIsomorphism() {
    if (best_.score().upper_bound < 1 || Degrees(first_) != Degrees(second_)) {
      return;
    }
    const CanonicalForm x = Canonicalize(first_, table_);
    const CanonicalForm y = Canonicalize(second_, table_);
    if (x.key != y.key) return;
    Partners partners(first_.vertex_count());
    for (size_t i = 0; i < partners.size(); ++i) {
      partners[x.vertices[i]] = y.vertices[i];
    }
    Offer(partners);
  }

  void Search() {
    // Some steps are kept back to pair the parallel edges of what is found.
    const uint64_t steps = budget_.remaining() - budget_.remaining() / 16;
    const AlignmentImprovement found =
        budget_.Lend(steps, [&](Budget& part) -> AlignmentImprovement {
          auto model = AlignmentModel::Build(first_, second_, worth_, part);
          if (!model) return {std::nullopt, best_.shared_bound};
          return ImproveAlignment(*std::move(model), best_.shared,
                                  best_.shared_bound, wanted_, part);
        });
    best_.shared_bound = found.bound;
    if (found.partners) Offer(*found.partners);
  }

  void Offer(const Partners& partners) {
    std::vector<Pairing::Pair> edges = PairEdges(partners);
    std::vector<Pairing::Pair> vertices = PairVertices(partners, edges);
    uint64_t shared = 0;
    for (const Pairing::Pair& pair : edges) shared += pair.worth;
    for (const Pairing::Pair& pair : vertices) shared += pair.worth;
    if (shared <= best_.shared) return;
    best_.shared = shared;
    best_.edges.pairs = std::move(edges);
    best_.vertices.pairs = std::move(vertices);
  }

  std::vector<Pairing::Pair> PairEdges(const Partners& partners) {
    std::vector<Pairing::Pair> pairs;
    const auto add = [&](const Arc& x, const Arc& y) {
      if (const uint32_t worth = worth_.Of(x.label, y.label); worth > 0) {
        pairs.push_back(
            {x.edge, y.edge, worth_.Common(x.label, y.label), worth});
      }
    };
    for (VertexId v = 0; v < partners.size(); ++v) {
      if (partners[v] == kNoVertex) continue;
      ForEachBundle(first_.Arcs(v, Way::kOut), [&](std::span<const Arc> own) {
        const VertexId to = own[0].to;
        if (partners[to] == kNoVertex || (!first_.directed() && to < v)) return;
        worth_.Pair(own, second_.Between(partners[v], Way::kOut, partners[to]),
                    budget_, add);
      });
    }
    return pairs;
  }

  std::vector<Pairing::Pair> PairVertices(
      const Partners& partners, std::span<const Pairing::Pair> edges) {
    std::vector<bool> is_end(partners.size());
    for (const Pairing::Pair& pair : edges) {
      const Edge& edge = first_.edges()[pair.first];
      is_end[edge.source] = is_end[edge.target] = true;
    }
    std::vector<Pairing::Pair> pairs;
    for (VertexId v = 0; v < partners.size(); ++v) {
      if (partners[v] == kNoVertex) continue;
      const LabelId x = first_.label(v);
      const LabelId y = second_.label(partners[v]);
      if (const uint32_t worth = worth_.Of(x, y); worth > 0 || is_end[v]) {
        pairs.push_back({v, partners[v], worth_.Common(x, y), worth});
      }
    }
    return pairs;
  }

  const Graph& first_;
  const Graph& second_;
  const LabelTable& table_;
  Budget& budget_;
  AlignmentWorth worth_;
  Alignment best_;
  uint64_t wanted_;  // The least worth that reaches the floor.
};

}  // namespace

Score Alignment::score() const {
  return {AlignmentScore(shared, first_total, second_total),
          AlignmentScore(shared_bound, first_total, second_total),
          shared == shared_bound};
}

double Alignment::precision() const { return Fraction(shared, first_total); }

double Alignment::recall() const { return Fraction(shared, second_total); }

absl::StatusOr<Alignment> Align(const Graph& first, const Graph& second,
                                const LabelTable& table, Budget& budget,
                                double floor) {
  Alignment alignment = Aligner(first, second, table, budget, floor).Run();
  GK_RETURN_IF_ERROR(budget.status());
  return alignment;
}

double AlignmentScore(uint64_t shared, uint64_t first_total,
                      uint64_t second_total) {
  return Fraction(2 * shared, first_total + second_total);
}

}  // namespace graphkin
