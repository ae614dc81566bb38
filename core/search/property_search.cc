#include "core/search/property_search.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/base/status.h"

namespace graphkin {

// There are far fewer distinct properties than graphs times properties, so it
// tests each against the query once. The query's own go through the match
// index. Together that bounds a score without a test for any one pair, and
// without the weights of the many properties that the query lacks.
class PropertySearch::QueryScorer final : public Scorer {
 public:
  QueryScorer(const PropertySearch& search, const Graph& query,
              const LabelTable& labels)
      : search_(search), query_(query), labels_(labels) {}

  absl::Status Prepare(const Context& context) {
    GK_ASSIGN_OR_RETURN(set_, search_.cache_->Properties(
                                  query_, labels_, search_.options_, context));
    GK_RETURN_IF_ERROR(PrepareOwn(context));
    return PrepareOthers(context);
  }

  double UpperBound(const Member& graph) const override {
    const Entry& entry = search_.entries_[graph.part][graph.slot];
    const WeightRange kept = kept_[graph.part][graph.slot];
    PropertyTally tally;
    tally.Add(Verdict::kYes, kept);
    tally.Add(Verdict::kNo,
              {total_.least - kept.least, total_.most - kept.most});
    for (const uint32_t number : entry.numbers) {
      const Other& other = others_[number];
      if (!other.is_own) tally.Add(other.verdict, other.weight);
    }
    tally.AddUnknown(set_->unknown + entry.set->unknown, weights().most());
    return tally.Result().upper_bound;
  }

  absl::StatusOr<Score> ScoreOf(const Member& graph, double /*floor*/,
                                const Context& context) const override {
    const Entry& entry = search_.entries_[graph.part][graph.slot];
    const Graph target = graph.record->ToGraph(labels_, query_.directed());
    PropertyTester tester(target, labels_, search_.options_, context);
    const auto add = [&](PropertyPositions positions,
                         PropertyTally& tally) -> absl::Status {
      const auto [i, j] = positions;
      if (i == kAbsent) {
        GK_ASSIGN_OR_RETURN(const WeightRange weight,
                            weights().Weigh(entry.set->properties[j], context));
        tally.Add(others_[entry.numbers[j]].verdict, weight);
        return absl::OkStatus();
      }
      GK_ASSIGN_OR_RETURN(
          const Verdict verdict,
          j == kAbsent ? tester.Test(own_[i].pattern) : Verdict::kYes);
      tally.Add(verdict, own_[i].weight);
      return absl::OkStatus();
    };
    GK_RETURN_IF_ERROR(context.Check());
    return TallyUnion(*set_, *entry.set, weights().most(), add);
  }

 private:
  // A property of the query.
  struct Own {
    Graph pattern;
    WeightRange weight;
    std::vector<std::shared_ptr<const SegmentSupport>> supports;  // By part.
  };

  // A property of the corpus.
  struct Other {
    bool is_own = false;
    Verdict verdict = Verdict::kYes;  // Whether it subsumes the query.
    WeightRange weight;               // Left at the least possible if not.
  };

  static constexpr size_t kRun = 256;

  const PropertyWeigher& weights() const { return *search_.weigher_; }

  absl::Status PrepareOwn(const Context& context) {
    const Corpus& corpus = *search_.corpus_;
    own_.resize(set_->properties.size());
    GK_RETURN_IF_ERROR(
        context.ForEach(own_.size(), [&](size_t i) -> absl::Status {
          const Property& property = set_->properties[i];
          own_[i].pattern = property.graph.ToGraph(labels_, query_.directed());
          for (size_t part = 0; part < corpus.parts().size(); ++part) {
            GK_ASSIGN_OR_RETURN(
                own_[i].supports.emplace_back(),
                search_.cache_->Support(property, corpus, part,
                                        search_.options_, context));
          }
          GK_ASSIGN_OR_RETURN(own_[i].weight,
                              weights().Weigh(property, context));
          return absl::OkStatus();
        }));
    SumKept();
    return absl::OkStatus();
  }

  void SumKept() {
    for (const auto& entries : search_.entries_) {
      kept_.emplace_back(entries.size(), WeightRange{0, 0});
    }
    for (Own& own : own_) {
      const auto add_to = [&](WeightRange& sum) {
        sum.least += own.weight.least;
        sum.most += own.weight.most;
      };
      add_to(total_);
      for (size_t part = 0; part < kept_.size(); ++part) {
        const SegmentSupport& support = *own.supports[part];
        for (const size_t slot : support.subsumed) add_to(kept_[part][slot]);
        for (const size_t slot : support.undecided) add_to(kept_[part][slot]);
      }
      own.supports.clear();
    }
  }

  absl::Status PrepareOthers(const Context& context) {
    absl::flat_hash_set<std::string_view> own_keys;
    for (const Property& own : set_->properties) own_keys.insert(own.key);
    others_.resize(search_.properties_.size());
    return context.ForEachRun(
        others_.size(), kRun, [&](size_t begin, size_t end) -> absl::Status {
          PropertyTester tester(query_, labels_, search_.options_, context);
          for (size_t i = begin; i < end; ++i) {
            const Property& property = *search_.properties_[i];
            Other& other = others_[i];
            other.is_own = own_keys.contains(property.key);
            if (other.is_own) continue;
            GK_ASSIGN_OR_RETURN(other.verdict,
                                tester.Test(search_.patterns_[i]));
            if (other.verdict == Verdict::kNo) continue;
            GK_ASSIGN_OR_RETURN(other.weight,
                                weights().Weigh(property, context));
          }
          return absl::OkStatus();
        });
  }

  const PropertySearch& search_;
  const Graph& query_;
  const LabelTable& labels_;
  std::shared_ptr<const PropertySet> set_;
  std::vector<Own> own_;
  std::vector<Other> others_;
  WeightRange total_ = {0, 0};  // Of own_.
  // By part and slot, the weight of those of own_ that may subsume that graph.
  std::vector<std::vector<WeightRange>> kept_;
};

absl::StatusOr<PropertySearch> PropertySearch::Create(
    const Corpus& corpus, const Filter& filter, Weighting weighting,
    const PropertyOptions& options, PropertyCache& cache,
    const Context& context) {
  PropertySearch search(corpus, options, cache);
  GK_ASSIGN_OR_RETURN(search.weights_, PropertyWeights::Create(
                                           corpus, weighting, options, cache));
  search.WeighBy(*search.weights_);
  GK_RETURN_IF_ERROR(search.Disintegrate(filter, context));
  search.NumberProperties();
  return search;
}

absl::Status PropertySearch::Disintegrate(const Filter& filter,
                                          const Context& context) {
  GK_ASSIGN_OR_RETURN(const auto chosen, corpus_->Select(filter, context));
  std::vector<Member> members;
  for (size_t part = 0; part < chosen.size(); ++part) {
    const Segment& segment = *corpus_->parts()[part].segment;
    entries_.emplace_back(segment.size());
    chosen[part].ForEach([&](size_t slot) {
      members.push_back({&segment.graph(slot), part, slot});
    });
  }
  return context.ForEach(members.size(), [&](size_t i) -> absl::Status {
    const auto [record, part, slot] = members[i];
    GK_ASSIGN_OR_RETURN(
        entries_[part][slot].set,
        cache_->Properties(*record, corpus_->directed(), corpus_->labels(),
                           options_, context));
    return absl::OkStatus();
  });
}

void PropertySearch::NumberProperties() {
  absl::flat_hash_map<std::string_view, uint32_t> numbers;
  for (std::vector<Entry>& entries : entries_) {
    for (Entry& entry : entries) {
      if (entry.set == nullptr) continue;
      if (entry.set->unknown > 0) ++inexact_graphs_;
      entry.numbers.reserve(entry.set->properties.size());
      for (const Property& property : entry.set->properties) {
        const auto [found, is_new] =
            numbers.try_emplace(property.key, properties_.size());
        entry.numbers.push_back(found->second);
        if (!is_new) continue;
        properties_.push_back(&property);
        patterns_.push_back(
            property.graph.ToGraph(corpus_->labels(), corpus_->directed()));
      }
    }
  }
}

absl::StatusOr<std::unique_ptr<Scorer>> PropertySearch::ScorerFor(
    const Graph& query, const LabelTable& labels,
    const Context& context) const {
  auto scorer = std::make_unique<QueryScorer>(*this, query, labels);
  GK_RETURN_IF_ERROR(scorer->Prepare(context));
  return scorer;
}

}  // namespace graphkin
