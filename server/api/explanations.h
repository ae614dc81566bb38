#ifndef GRAPHKIN_SERVER_API_EXPLANATIONS_H_
#define GRAPHKIN_SERVER_API_EXPLANATIONS_H_

#include "core/graph/record.h"
#include "core/similarity/alignment.h"
#include "core/similarity/explanation.h"
#include "core/similarity/lambda.h"
#include "core/similarity/properties.h"
#include "graphkin/v1/explanation.pb.h"

namespace graphkin::api {

// These put an explanation in terms of the vertex ids of the two records.
void ToProto(const FragmentExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::FragmentExplanation& out);
void ToProto(const PropertyExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::PropertyExplanation& out);
void ToProto(const LambdaExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, const LabelTable& labels,
             v1::Correspondence& out);
void ToProto(const Alignment& alignment, const GraphRecord& first,
             const GraphRecord& second, const LabelTable& labels, bool directed,
             v1::Correspondence& out);

// Fills in the `label_names` of an explanation that is otherwise complete.
void NameLabels(const GraphRecord& first, const GraphRecord& second,
                const LabelTable& labels, v1::Explanation& explanation);

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_EXPLANATIONS_H_
