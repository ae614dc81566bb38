// StreamMatrix and ListProperties, which look at a whole dataset.

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "core/search/listing.h"
#include "core/search/matrix.h"
#include "server/api/convert.h"
#include "server/api/judge.h"
#include "server/api/method.h"
#include "server/api/paging.h"
#include "server/api/result_graphs.h"
#include "server/api/shards/counts.h"

namespace graphkin::api {
namespace {

class StreamMatrix
    : public TypedCall<v1::StreamMatrixRequest, v1::StreamMatrixResponse> {
 public:
  explicit StreamMatrix(Catalog& catalog) : catalog_(catalog) {}

 private:
  absl::Status Take(const Request& request, const Context& context) override {
    GK_ASSIGN_OR_RETURN(const Filter filter, FromProto(request.filter()));
    GK_ASSIGN_OR_RETURN(
        scope_, Scope::Open(catalog_, request, Scope::Dataset::kRequired));
    GK_ASSIGN_OR_RETURN(const auto measure,
                        ReadShardMeasure(request, catalog_, scope_));
    GK_ASSIGN_OR_RETURN(const auto queries,
                        scope_.Read("queries", request.queries(), context));
    std::vector<GraphRecord> rows;
    for (const Input& query : queries) {
      GK_RETURN_IF_ERROR(scope_.Directed(std::array{&query}).status());
      rows.push_back(query.record);
    }
    matrix_ = scope_.OnDataset(ScoreMatrix::Create(*scope_.dataset()->corpus,
                                                   measure, filter, context));
    if (matrix_.ok()) matrix_->SetRows(std::move(rows));
    return matrix_.status();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    scope_.Sign(response);
    if (std::exchange(has_spoken_, true)) response.clear_warnings();
    const size_t size = matrix_->size();
    if (next_id_ == size) {
      GK_RETURN_IF_ERROR(AddRows(response, context));
    }
    for (size_t bytes = 0; next_id_ < size && bytes < kStreamMessageBytes;) {
      bytes +=
          response.add_ids()->assign(matrix_->graph(next_id_++).id()).size() +
          4;
    }
    return next_row_ < matrix_->row_count();
  }

  absl::Status AddRows(Response& response, const Context& context) {
    GK_ASSIGN_OR_RETURN(const auto rows, matrix_->Rows(next_row_, 0, context));
    next_row_ += rows.size();
    for (const std::vector<Score>& row : rows) {
      Response::Row& out = *response.add_rows();
      for (const Score& score : row) {
        if (!score.exact)
          (*out.mutable_upper_bounds())[out.scores_size()] = score.upper_bound;
        out.add_scores(score.value);
      }
    }
    return absl::OkStatus();
  }

  Catalog& catalog_;
  Scope scope_;
  absl::StatusOr<ScoreMatrix> matrix_;
  size_t next_id_ = 0;
  size_t next_row_ = 0;
  bool has_spoken_ = false;
};

absl::StatusOr<Listing> List(const Corpus& corpus,
                             const MeasureOptions& measure, const Page& page,
                             const Context& context) {
  const ListingOptions options{measure.weighting, page.offset(), page.size()};
  if (measure.measure == Measure::kFragments)
    return ListFragments(corpus, options, context);
  if (measure.measure != Measure::kProperties) {
    return InvalidArgument("only properties and fragments can be listed");
  }
  return ListProperties(corpus, options, {measure.relation, measure.budget},
                        *measure.property_cache, context);
}

absl::Status AnswerListProperties(Catalog& catalog,
                                  const v1::ListPropertiesRequest& request,
                                  v1::ListPropertiesResponse& response,
                                  const Context& context) {
  GK_ASSIGN_OR_RETURN(Scope scope,
                      Scope::Open(catalog, request, Scope::Dataset::kRequired));
  const StoredDataset& dataset = *scope.dataset();
  v1::Similarity similarity = request.similarity();
  if (similarity.measure() == v1::MEASURE_UNSPECIFIED)
    similarity.set_measure(v1::MEASURE_PROPERTIES);
  GK_ASSIGN_OR_RETURN(const auto measure,
                      ReadMeasure(similarity, catalog, scope));
  GK_ASSIGN_OR_RETURN(const Page page, Page::Read(request, dataset.revision));
  GK_ASSIGN_OR_RETURN(
      const Listing listing,
      scope.OnDataset(List(*dataset.corpus, measure, page, context)));
  scope.Sign(response);
  response.set_total_size(listing.total);
  response.set_exact(listing.exact);
  if (page.end() < listing.total)
    response.set_next_page_token(page.NextToken());
  for (const ListedFeature& feature : listing.features) {
    v1::ListedProperty& out = *response.add_properties();
    out.set_text(feature.text);
    if (feature.graph) ToProto(*feature.graph, *out.mutable_graph());
    out.set_copies(feature.copies);
    out.set_weight(RealWeight(feature.weight.least, measure.weighting));
    PutSupport(feature.support, feature.support_by_class,
               *out.mutable_support());
    out.set_undecided_count(feature.undecided);
  }
  return absl::OkStatus();
}

}  // namespace

Methods SurveyMethods() {
  return {StreamingMethod<StreamMatrix>(), UnaryMethod(AnswerListProperties)};
}

}  // namespace graphkin::api
