#include "core/search/fragment_search.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/search/tile_scan.h"

namespace graphkin {
namespace {

// Below this, waking another thread costs about as much as it saves.
constexpr size_t kMinGraphsToShare = 2 * Segment::kMaxSize;

struct WeightedQuery {
  std::span<const Feature> features;
  std::vector<Weight> weights;  // Empty if all are 1.
  Weight total;
};

// The best score of a graph with a total in `range` that shares at most
// `shared` with the query.
double Bound(Weight query, SlotTotals::Range range, Weight shared) {
  shared = std::min(shared, range.most);
  return Overlap{shared, query, std::max(shared, range.least)}.Score();
}

// Searches one part of a corpus for one query.
class PartScan {
 public:
  PartScan(const FeatureIndex& index, const SlotTotals& totals,
           const WeightedQuery& query)
      : index_(index),
        totals_(totals),
        query_(query),
        rare_(Scratch(totals.by_slot.size())),
        most_rare_(index.tiles()) {
    lists_.reserve(query.features.size());
    rows_.reserve(query.features.size());
    row_weights_.reserve(query.weights.size());
  }

  PartScan(const PartScan&) = delete;
  PartScan& operator=(const PartScan&) = delete;

  ~PartScan() {
    for (const auto list : lists_) {
      for (const size_t slot : list) rare_[slot] = 0;
    }
  }

  void Run(const Segment& segment, const Bitset& chosen, Ranking& ranking) {
    for (size_t i = 0; i < query_.features.size(); ++i) AddFeature(i);
    const CoarseRows coarse(rows_, row_weights_, query_.total);
    TileResult result;
    for (const auto& [bound, rare, tile] : TilesByPromise()) {
      if (bound < ranking.floor()) continue;
      const size_t first = tile * kTileSize;
      const auto wanted = chosen.words().subspan(
          first / 64, std::min(kTileWords, chosen.words().size() - first / 64));
      if (std::ranges::all_of(wanted, std::logical_not())) continue;
      const Tile graphs{index_.Rows(tile), &totals_.by_slot[first],
                        &rare_[first], totals_.by_tile[tile].least, rare};
      ScanTile(graphs, coarse, query_.total, ranking.floor(), result);
      const auto offer = [&](size_t i) {
        Overlap overlap{result.shared[i], query_.total, graphs.totals[i]};
        if (!row_weights_.empty()) {
          overlap.shared = std::min(overlap.shared, overlap.second);
          if (overlap.Score() < ranking.floor()) return;
          overlap.shared = SharedExactly(graphs, i);
        }
        ranking.Offer({&segment.graph(first + i), overlap.Score()});
      };
      for (size_t w = 0; w < wanted.size(); ++w) {
        ForEachBit(result.promising.words[w] & wanted[w], 64 * w, offer);
      }
    }
  }

 private:
  // All zero between scans. Clearing a fresh one would take longer than a scan.
  static std::span<Weight> Scratch(size_t size) {
    thread_local std::vector<Weight> scratch;
    if (scratch.size() < size) scratch.resize(size);
    return scratch;
  }

  // A rare feature is added up at once, a common one tile by tile.
  void AddFeature(size_t i) {
    const FeatureIndex::Entry* entry = index_.Find(query_.features[i]);
    if (entry == nullptr) return;
    const Weight weight = query_.weights.empty() ? 1 : query_.weights[i];
    if (index_.IsDense(*entry)) {
      rows_.push_back(entry->at);
      if (!query_.weights.empty()) row_weights_.push_back(weight);
      in_rows_ += weight;
      return;
    }
    for (const size_t slot : lists_.emplace_back(index_.List(*entry))) {
      Weight& most = most_rare_[slot / kTileSize];
      rare_[slot] += weight;
      most = std::max(most, rare_[slot]);
    }
  }

  Weight SharedExactly(const Tile& tile, size_t graph) const {
    Weight shared = tile.elsewhere[graph];
    for (size_t i = 0; i < rows_.size(); ++i) {
      const uint64_t word = tile.rows[rows_[i]].words[graph / 64];
      shared += (word >> (graph % 64)) % 2 * row_weights_[i];
    }
    return shared;
  }

  // Where rare features meet are the query's kin, and finding those first
  // raises the floor for all other tiles.
  std::vector<std::tuple<double, Weight, size_t>> TilesByPromise() const {
    std::vector<std::tuple<double, Weight, size_t>> tiles;
    tiles.reserve(index_.tiles());
    for (size_t tile = 0; tile < index_.tiles(); ++tile) {
      tiles.emplace_back(Bound(query_.total, totals_.by_tile[tile],
                               in_rows_ + most_rare_[tile]),
                         most_rare_[tile], tile);
    }
    std::ranges::sort(tiles, std::greater());
    return tiles;
  }

  const FeatureIndex& index_;
  const SlotTotals& totals_;
  const WeightedQuery& query_;
  std::span<Weight> rare_;         // By slot: shared through rare features.
  std::vector<Weight> most_rare_;  // By tile.
  std::vector<std::span<const FeatureIndex::Slot>> lists_;
  std::vector<uint32_t> rows_;
  std::vector<Weight> row_weights_;
  Weight in_rows_ = 0;
};

WeightedQuery Weigh(std::span<const Feature> features,
                    const CorpusWeights& weights) {
  WeightedQuery query{features, {}, features.size()};
  if (weights.uniform()) return query;
  for (const Feature feature : features) {
    query.weights.push_back(weights.Of(feature));
  }
  query.total = std::reduce(query.weights.begin(), query.weights.end());
  return query;
}

}  // namespace

absl::StatusOr<FragmentSearch> FragmentSearch::Create(const Corpus& corpus,
                                                      Weighting weighting,
                                                      const Filter& filter,
                                                      const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto* weights, corpus.Weights(weighting, context));
  return Create(corpus, *weights, filter, context);
}

absl::StatusOr<FragmentSearch> FragmentSearch::Create(
    const Corpus& corpus, const CorpusWeights& weights, const Filter& filter,
    const Context& context) {
  GK_ASSIGN_OR_RETURN(auto chosen, corpus.Select(filter, context));
  return FragmentSearch(corpus, weights, std::move(chosen));
}

absl::StatusOr<std::vector<Hit>> FragmentSearch::TopK(
    std::span<const Feature> features, const RankingOptions& options,
    const Context& context) const {
  const WeightedQuery query = Weigh(features, *weights_);
  std::vector<std::pair<double, size_t>> parts;
  parts.reserve(chosen_.size());
  for (size_t part = 0; part < chosen_.size(); ++part) {
    parts.emplace_back(
        Bound(query.total, weights_->Totals(part).overall, query.total), part);
  }
  std::ranges::stable_sort(parts, std::greater(),
                           &std::pair<double, size_t>::first);

  Ranking ranking(options);
  const Context scope{
      corpus_->size() >= kMinGraphsToShare ? context.pool : nullptr,
      context.cancellation};
  GK_RETURN_IF_ERROR(scope.ForEach(parts.size(), [&](size_t i) {
    const auto [bound, part] = parts[i];
    if (bound >= ranking.floor()) {
      PartScan(weights_->Index(part), weights_->Totals(part), query)
          .Run(*corpus_->parts()[part].segment, chosen_[part], ranking);
    }
    return absl::OkStatus();
  }));
  return std::move(ranking).Finish();
}

}  // namespace graphkin
