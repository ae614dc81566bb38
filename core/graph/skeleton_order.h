#ifndef GRAPHKIN_CORE_GRAPH_SKELETON_ORDER_H_
#define GRAPHKIN_CORE_GRAPH_SKELETON_ORDER_H_

#include "core/graph/skeleton.h"

namespace graphkin {

struct SkeletonOrder {
  // The vertices that are left, in canonical order.
  SmallVector<VertexId> vertices;
  // By vertex. For those that are left, a vertex that names their orbit.
  SmallVector<VertexId> orbits;
};

SkeletonOrder OrderSkeleton(const Skeleton& skeleton);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_GRAPH_SKELETON_ORDER_H_
