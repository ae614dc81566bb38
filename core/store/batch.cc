#include "core/store/batch.h"

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {

absl::Status Batch::Add(GraphRecord graph, std::string_view origin) {
  if (graph.id().empty()) {
    return At(origin, InvalidArgument("graph {} of the upload has no id",
                                      graphs_.size() + 1));
  }
  GK_RETURN_IF_ERROR(direction_.Agree(
      graph.directed(), [&] { return DescribeGraph(graph.id(), origin); }));
  if (!ids_.insert(graph.id()).second) {
    return At(origin,
              InvalidArgument("graph id {} is repeated", Quote(graph.id())));
  }
  graphs_.push_back(std::move(graph));
  return absl::OkStatus();
}

}  // namespace graphkin
