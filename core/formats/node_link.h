#ifndef GRAPHKIN_CORE_FORMATS_NODE_LINK_H_
#define GRAPHKIN_CORE_FORMATS_NODE_LINK_H_

#include <memory>

#include "core/formats/graph_reader.h"

namespace graphkin {

// NetworkX's node-link JSON: one graph, an array of them, or one after another.
std::unique_ptr<GraphReader> ReadNodeLink(TextInput input,
                                          const ReadOptions& options);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_NODE_LINK_H_
