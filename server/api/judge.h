#ifndef GRAPHKIN_SERVER_API_JUDGE_H_
#define GRAPHKIN_SERVER_API_JUDGE_H_

#include <memory>
#include <span>

#include "core/search/measure.h"
#include "core/search/property_weights.h"
#include "core/search/top_k.h"
#include "graphkin/v1/query_service.pb.h"
#include "server/api/defaults.h"
#include "server/api/scope.h"

namespace graphkin::api {

// What `similarity` asks for, with the dataset's defaults where it does not
// say.
absl::StatusOr<MeasureOptions> ReadMeasure(const v1::Similarity& similarity,
                                           const Catalog& catalog,
                                           Scope& scope);

// For a request with the field `min_score`.
template <typename Request>
absl::StatusOr<RankingOptions> ReadRanking(const Request& request, size_t k) {
  const double least = request.min_score();
  if (least >= 0 && least <= 1) return RankingOptions{k, least};
  return InvalidArgument("min_score must be from 0 to 1, not {}", least);
}

// The entries in each list of an explanation, or 0 if none is wanted.
template <typename Request>
size_t ExplainLimit(const Request& request) {
  if (!request.explain()) return 0;
  return OrDefault(request.explain_limit(), kDefaultExplainLimit);
}

// Scores and explains pairs of graphs for one request. Thread-safe.
class Judge {
 public:
  // `scope` must outlive the judge, and `options` come from ReadMeasure.
  static absl::StatusOr<Judge> Create(MeasureOptions options,
                                      size_t explain_limit, const Scope& scope,
                                      const Context& context);

  // Fills in all but the ids.
  absl::Status Compare(Operand first, Operand second, v1::CompareResult& result,
                       const Context& context) const;

  // Adds the hits of a search to `out`, each explained if that was asked for.
  absl::Status PutHits(Operand query, std::span<const Neighbor> hits,
                       google::protobuf::RepeatedPtrField<v1::Hit>& out,
                       const Context& context) const;

 private:
  Judge(MeasureOptions options, size_t explain_limit, const LabelTable& labels)
      : options_(std::move(options)),
        explain_limit_(explain_limit),
        labels_(&labels) {}

  // Each fills in what its measure has besides the score.
  absl::StatusOr<Score> ByFragments(Operand first, Operand second,
                                    v1::CompareResult& result,
                                    const Context& context) const;
  absl::StatusOr<Score> ByProperties(Operand first, Operand second,
                                     v1::CompareResult& result,
                                     const Context& context) const;
  absl::StatusOr<Score> ByAntiUnification(Operand first, Operand second,
                                          v1::CompareResult& result,
                                          const Context& context) const;
  absl::StatusOr<Score> ByAlignment(Operand first, Operand second,
                                    v1::CompareResult& result,
                                    const Context& context) const;

  MeasureOptions options_;
  size_t explain_limit_;
  const LabelTable* labels_;
  // Null where all weigh 1.
  const CorpusWeights* fragment_weights_ = nullptr;
  std::shared_ptr<const PropertyWeigher> property_weights_;
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_JUDGE_H_
