#ifndef GRAPHKIN_SERVER_API_EXPLANATIONS_H_
#define GRAPHKIN_SERVER_API_EXPLANATIONS_H_

#include "core/graph/record.h"
#include "core/similarity/explanation.h"
#include "graphkin/v1/explanation.pb.h"

namespace graphkin::api {

// Puts an explanation in terms of the vertex ids of the two records.
void ToProto(const FragmentExplanation& explanation, const GraphRecord& first,
             const GraphRecord& second, Weighting weighting,
             v1::FragmentExplanation& out);

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_EXPLANATIONS_H_
