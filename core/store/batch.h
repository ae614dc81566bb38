#ifndef GRAPHKIN_CORE_STORE_BATCH_H_
#define GRAPHKIN_CORE_STORE_BATCH_H_

#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "core/graph/direction.h"
#include "core/graph/record.h"

namespace graphkin {

// Graphs on their way into a dataset: each has an id of its own, and all agree
// on being directed or not.
class Batch {
 public:
  // `origin` says where the graph came from, for errors; it may be empty.
  absl::Status Add(GraphRecord graph, std::string_view origin = {});

  const std::vector<GraphRecord>& graphs() const { return graphs_; }
  const CommonDirection& direction() const { return direction_; }

  std::vector<GraphRecord> TakeGraphs() && { return std::move(graphs_); }

 private:
  std::vector<GraphRecord> graphs_;
  absl::flat_hash_set<std::string_view> ids_;
  CommonDirection direction_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_STORE_BATCH_H_
