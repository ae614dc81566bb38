#include "core/similarity/explanation.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/base/budget.h"
#include "core/base/status.h"
#include "core/similarity/fragment_text.h"

namespace graphkin {
namespace {

using Kind = FragmentCopy::Kind;

constexpr size_t kMaxPlaces = 8;

// All copies of one fragment in both graphs.
struct Tally {
  std::array<uint64_t, 2> copies = {};
  // Equal for fragments of one kind whose copies lie on the same vertices.
  std::array<uint64_t, 2> footprint = {};
  uint64_t detail = 0;  // Higher for the more specific.
  bool is_top = false;
};

struct Candidate {
  Weight weight;
  uint64_t detail;
  uint64_t hash;
  uint64_t footprint;
};

uint64_t Footprint(const FragmentCopy& copy) {
  uint64_t vertices = 0;
  for (size_t i = 0; i <= copy.length(); ++i) {
    vertices += HashOf(copy.vertices[i], 1U);
  }
  return HashOf(static_cast<uint64_t>(copy.kind), vertices);
}

// Deep labels and long rows say most. A neighborhood cannot be shown whole, so
// it comes after the rows, and its depth only ranks it among its like.
uint64_t Detail(const FragmentCopy& copy, const LabelTable& table) {
  if (copy.kind == Kind::kNeighborhood) return copy.depth;
  uint64_t detail = FragmentWalker::kMaxDepth;
  for (size_t i = 0; i <= 2 * copy.length(); ++i) {
    detail += 1 + table.Depth(copy.labels[i]);
  }
  return detail;
}

class Explainer {
 public:
  Explainer(const Graph& first, const Graph& second, const LabelTable& table,
            const Context& context)
      : graphs_{&first, &second},
        table_(table),
        walker_(table),
        budget_(Budget::kUnlimited, context.cancellation) {}

  absl::StatusOr<FragmentExplanation> Run(WeightOf weight, size_t limit) {
    for (const size_t side : {0, 1}) Count(side);
    GK_RETURN_IF_ERROR(budget_.status());
    FragmentExplanation result;
    result.overlap = Weigh(weight);
    Choose(shared_, limit, result.shared);
    for (const size_t side : {0, 1}) {
      Choose(only_[side], limit, result.only[side]);
    }
    for (const size_t side : {0, 1}) Locate(side);
    GK_RETURN_IF_ERROR(budget_.status());
    return result;
  }

 private:
  void Count(size_t side) {
    walker_.Walk(*graphs_[side], budget_, [&](const FragmentCopy& copy) {
      const auto [entry, is_new] = tallies_.try_emplace(copy.hash);
      Tally& tally = entry->second;
      if (is_new) {
        tally.detail = Detail(copy, table_);
        tally.is_top = table_.ordered() && copy.kind == Kind::kVertex &&
                       copy.labels[0] == kTop;
      }
      ++tally.copies[side];
      tally.footprint[side] += Footprint(copy);
    });
  }

  Overlap Weigh(WeightOf weight) {
    Overlap overlap;
    for (const auto& [hash, tally] : tallies_) {
      const auto [fewer, more] = std::ranges::minmax(tally.copies);
      const size_t side = tally.copies[0] == more ? 0 : 1;
      Weight common = 0;
      Weight surplus = 0;
      for (uint64_t k = 1; k <= more; ++k) {
        (k <= fewer ? common : surplus) += weight(AtLeast(k, hash));
      }
      overlap.shared += common;
      overlap.first += common + (side == 0 ? surplus : 0);
      overlap.second += common + (side == 1 ? surplus : 0);
      if (tally.is_top) continue;
      if (common > 0) {
        shared_.push_back({common, tally.detail, hash,
                           HashOf(tally.footprint[0], tally.footprint[1])});
      }
      if (surplus > 0) {
        only_[side].push_back(
            {surplus, tally.detail, hash, tally.footprint[side]});
      }
    }
    return overlap;
  }

  void Choose(std::vector<Candidate>& candidates, size_t limit,
              std::vector<ExplainedFragment>& list) {
    std::ranges::sort(candidates, std::greater(), [](const Candidate& c) {
      return std::tuple(c.weight, c.detail, c.hash);
    });
    absl::flat_hash_set<uint64_t> footprints;
    std::erase_if(candidates, [&](const Candidate& c) {
      return footprints.size() >= limit ||
             !footprints.insert(c.footprint).second;
    });
    list.resize(candidates.size());
    for (size_t i = 0; i < list.size(); ++i) {
      list[i].weight = candidates[i].weight;
      chosen_[candidates[i].hash].push_back(&list[i]);
    }
  }

  void Locate(size_t side) {
    const Graph& graph = *graphs_[side];
    walker_.Walk(graph, budget_, [&](const FragmentCopy& found) {
      const auto entry = chosen_.find(found.hash);
      if (entry == chosen_.end()) return;
      const FragmentCopy copy = Oriented(found, graph, table_);
      for (ExplainedFragment* fragment : entry->second) {
        if (fragment->text.empty()) {
          fragment->kind = copy.kind;
          fragment->text = FragmentText(copy, graph, table_);
        }
        ExplainedFragment::Side& own = fragment->sides[side];
        if (++own.copies > kMaxPlaces) continue;
        own.places.emplace_back(copy.vertices.begin(),
                                copy.vertices.begin() + copy.length() + 1);
      }
    });
  }

  std::array<const Graph*, 2> graphs_;
  const LabelTable& table_;
  FragmentWalker walker_;
  Budget budget_;
  absl::flat_hash_map<uint64_t, Tally> tallies_;
  std::vector<Candidate> shared_;
  std::array<std::vector<Candidate>, 2> only_;
  absl::flat_hash_map<uint64_t, std::vector<ExplainedFragment*>> chosen_;
};

}  // namespace

absl::StatusOr<FragmentExplanation> ExplainFragments(
    const Graph& first, const Graph& second, const LabelTable& table,
    WeightOf weight, size_t limit, const Context& context) {
  return Explainer(first, second, table, context).Run(weight, limit);
}

}  // namespace graphkin
