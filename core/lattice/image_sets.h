#ifndef GRAPHKIN_CORE_LATTICE_IMAGE_SETS_H_
#define GRAPHKIN_CORE_LATTICE_IMAGE_SETS_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

#include "core/base/bitset.h"
#include "core/base/budget.h"
#include "core/graph/graph.h"
#include "core/graph/label_table.h"

namespace graphkin {

// For each vertex, where a retraction of the graph may still take it. Takes a
// bit for each pair of vertices.
class ImageSets {
 public:
  // `graph` must outlive this.
  ImageSets(const Graph& graph, LabelOrder order);

  const Bitset& of(VertexId v) const { return images_[v]; }
  uint32_t count(VertexId v) const { return counts_[v]; }
  bool removed(VertexId v) const { return removed_[v]; }

  // These take effect on other vertices with the next Propagate.
  void Fix(VertexId v, VertexId image);
  void Forbid(VertexId v, VertexId image);
  void Remove(VertexId v);  // From the graph; this cannot be undone.

  // Drops images until each edge has a counterpart from every image of either
  // end, and only what can stay in place is an image. False if a vertex is left
  // without any, or if the budget runs out.
  bool Propagate(Budget& budget);

  // Marks are to be taken after a Propagate that succeeded.
  size_t Mark() const { return trail_.size(); }
  void UndoTo(size_t mark);

 private:
  struct Change {
    VertexId vertex;
    uint32_t word;
    uint64_t lost;
  };

  void Keep(VertexId v, uint32_t word, uint64_t mask);
  void Enqueue(VertexId v);
  void KeepImagesInPlace(VertexId v, Budget& budget);
  void NarrowNeighbors(VertexId v, Way way, Budget& budget);
  void FindSupport(VertexId v, Way way, LabelId label, Budget& budget);

  const Graph& graph_;
  const LabelOrder order_;
  std::vector<Bitset> images_;
  std::vector<uint32_t> counts_;
  std::vector<bool> removed_;
  std::vector<Change> trail_;
  std::deque<VertexId> changed_;
  std::vector<bool> is_changed_;
  Bitset support_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_IMAGE_SETS_H_
