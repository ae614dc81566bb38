#include "core/formats/graph_reader.h"

#include <utility>

#include "core/formats/node_link.h"

namespace graphkin {

std::unique_ptr<GraphReader> ReadGraphs(TextInput input,
                                        const ReadOptions& options) {
  return ReadNodeLink(std::move(input), options);
}

}  // namespace graphkin
