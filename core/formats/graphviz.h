// What all users of Graphviz and of its DOT language share.

#ifndef GRAPHKIN_CORE_FORMATS_GRAPHVIZ_H_
#define GRAPHKIN_CORE_FORMATS_GRAPHVIZ_H_

#include <mutex>
#include <string>
#include <string_view>

namespace graphkin {

// Graphviz keeps its state in globals. Hold this during every call to it, from
// opening a graph to closing it. Whoever sets its error handler restores it.
[[nodiscard]] std::unique_lock<std::mutex> LockGraphviz();

// A DOT string, with its quotes, that Graphviz shows as `text` when it is a
// label or a tooltip of any shape but a record. `text` must have no NUL.
std::string QuoteDot(std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_GRAPHVIZ_H_
