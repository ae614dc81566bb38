// From what Compare answers to what its picture shows.

#ifndef GRAPHKIN_SERVER_API_DRAWING_REASONS_H_
#define GRAPHKIN_SERVER_API_DRAWING_REASONS_H_

#include <array>
#include <string>

#include "core/drawing/scene.h"
#include "core/search/measure.h"
#include "graphkin/v1/query_service.pb.h"

namespace graphkin::api {

// The explain_limit of the Judge whose results ColorComparison takes.
size_t ExplainLimitForPictures(Measure measure);

absl::StatusOr<drawing::Coloring> ColorComparison(
    std::array<drawing::Subject, 2> subjects, const LabelTable& labels,
    const MeasureOptions& options, const v1::CompareResult& result,
    const Context& context);

// "Score 0.6250 by alignment".
std::string ComparisonTitle(const MeasureOptions& options,
                            const v1::CompareResult& result);

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_DRAWING_REASONS_H_
