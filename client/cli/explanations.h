#ifndef GRAPHKIN_CLIENT_CLI_EXPLANATIONS_H_
#define GRAPHKIN_CLIENT_CLI_EXPLANATIONS_H_

#include <string>

#include "client/cli/graph_text.h"
#include "client/cli/json.h"
#include "graphkin/v1/explanation.pb.h"

namespace graphkin::cli {

// `answer`, with the key "label_names" if there are any.
Json WithNames(Json answer, const LabelNames& names);

Json ExplanationJson(const v1::Explanation& explanation);

// Indented lines for people. `first` and `second` are short words for the two
// graphs, such as "query" and "hit".
std::string ExplanationText(const v1::Explanation& explanation,
                            const std::string& first,
                            const std::string& second);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_EXPLANATIONS_H_
