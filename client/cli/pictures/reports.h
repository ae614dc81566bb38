// What --report writes.

#ifndef GRAPHKIN_CLIENT_CLI_PICTURES_REPORTS_H_
#define GRAPHKIN_CLIENT_CLI_PICTURES_REPORTS_H_

#include <span>
#include <string>

#include "client/cli/queries.h"

namespace graphkin::cli {

// Call it before any work. Passes without the flag.
absl::Status CheckReportFlag(const Options& options);

// The measure and the weights that `similarity` comes to on `dataset`.
absl::StatusOr<v1::Similarity> WithDefaults(Session& session,
                                            const std::string& dataset,
                                            v1::Similarity similarity);

// "fragments, weighted by gain", as markup.
std::string SimilarityHtml(const v1::Similarity& similarity);

// `results` are what `request` answered for each of `queries`.
absl::Status WriteSearchReport(Session& session,
                               const v1::SearchRequest& request,
                               const Operands& queries,
                               std::span<const v1::SearchResult> results);

absl::Status WriteEvaluationReport(Session& session,
                                   const v1::EvaluateRequest& request,
                                   const v1::EvaluateResponse& found);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_PICTURES_REPORTS_H_
