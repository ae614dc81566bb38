#ifndef GRAPHKIN_CORE_GRAPH_LABEL_H_
#define GRAPHKIN_CORE_GRAPH_LABEL_H_

#include <cstdint>
#include <string_view>

namespace graphkin {

// A label's number in one LabelTable. Numbers depend on the order of reading,
// so they must never decide an answer.
using LabelId = uint32_t;

// The most general label. With flat labels it is the label that is written "*".
inline constexpr LabelId kTop = 0;
inline constexpr std::string_view kTopText = "*";

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_LABEL_H_
