#include "client/cli/pictures/reports.h"

#include "client/cli/pictures/pictures.h"

namespace graphkin::cli {

absl::Status CheckReportFlag(const Options& options) {
  if (options.report.empty()) return absl::OkStatus();
  return CheckTarget(options, "--report", options.report);
}

absl::StatusOr<v1::Similarity> WithDefaults(Session& session,
                                            const std::string& dataset,
                                            v1::Similarity similarity) {
  v1::GetDatasetRequest request;
  request.set_name(dataset);
  GK_ASSIGN_OR_RETURN(const auto response,
                      session.client().GetDataset(request, session.call()));
  const v1::DatasetDefaults& defaults = response.dataset().defaults();
  if (similarity.measure() == v1::MEASURE_UNSPECIFIED)
    similarity.set_measure(defaults.measure());
  if (similarity.weights() == v1::WEIGHTS_UNSPECIFIED) {
    similarity.set_weights(similarity.measure() == defaults.measure()
                               ? defaults.weights()
                               : v1::WEIGHTS_NONE);
  }
  return similarity;
}

std::string SimilarityHtml(const v1::Similarity& similarity) {
  std::string html = "<strong>" + WordFor(similarity.measure()) + "</strong>";
  if (similarity.weights() == v1::WEIGHTS_NONE) return html;
  return html + ", weighted by " + WordFor(similarity.weights());
}

}  // namespace graphkin::cli
