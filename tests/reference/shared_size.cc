#include "tests/reference/shared_size.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

#include "core/graph/components.h"

namespace graphkin::reference {
namespace {

constexpr uint32_t kUnpaired = kNoVertex;
using Map = std::vector<uint32_t>;

// The greatest value of any partial one-to-one map from `from` things to `to`.
int64_t BestOverMaps(size_t from, size_t to,
                     const std::function<int64_t(const Map&)>& value) {
  Map map;
  const std::function<int64_t()> extend = [&]() -> int64_t {
    if (map.size() == from) return value(map);
    int64_t best = 0;
    for (uint32_t image = 0; image <= to; ++image) {
      if (std::ranges::count(map, image) > 0) continue;
      map.push_back(image == to ? kUnpaired : image);
      best = std::max(best, extend());
      map.pop_back();
    }
    return best;
  };
  return extend();
}

int64_t BestSum(size_t from, size_t to,
                const std::function<int64_t(size_t, size_t)>& worth) {
  return BestOverMaps(from, to, [&](const Map& map) {
    int64_t sum = 0;
    for (size_t i = 0; i < from; ++i) {
      if (map[i] != kUnpaired) sum += worth(i, map[i]);
    }
    return sum;
  });
}

// -1 if no label covers both.
int64_t MeetDepth(const LabelTable& labels, LabelId x, LabelId y) {
  const LabelOrder order(labels, LabelOrder::Star::kOrdinary);
  int64_t depth = -1;
  for (LabelId above = 0; above < labels.size(); ++above) {
    if (order.Covers(above, x) && order.Covers(above, y)) {
      depth = std::max<int64_t>(depth, labels.Depth(above));
    }
  }
  return depth;
}

int64_t ConnectedSize(const Graph& a, const Graph& b,
                      const std::vector<std::vector<int64_t>>& depths) {
  return BestOverMaps(a.vertex_count(), b.vertex_count(), [&](const Map& map) {
    int64_t size = 1;
    std::vector<Edge> joined;
    for (VertexId v = 0; v < map.size(); ++v) {
      if (map[v] == kUnpaired) continue;
      if (depths[a.label(v)][b.label(map[v])] < 0) return int64_t{0};
      size += depths[a.label(v)][b.label(map[v])];
      for (VertexId w = a.directed() ? 0 : v; w < map.size(); ++w) {
        const auto xs = a.Between(v, Way::kOut, w);
        const auto ys = b.Between(map[v], Way::kOut, map[w]);
        const int64_t sum =
            BestSum(xs.size(), ys.size(), [&](size_t i, size_t j) {
              return 1 + depths[xs[i].label][ys[j].label];
            });
        size += sum;
        if (sum > 0) joined.push_back({v, w, kTop});
      }
    }
    const Graph common(true, std::vector<LabelId>(map.size()), joined);
    const auto paired_pieces =
        Components(common).count() - std::ranges::count(map, kUnpaired);
    return paired_pieces == 1 ? size : 0;
  });
}

}  // namespace

uint64_t SharedSize(const Graph& a, const Graph& b, const LabelTable& labels) {
  std::vector<std::vector<int64_t>> depths(labels.size());
  for (LabelId x = 0; x < labels.size(); ++x) {
    for (LabelId y = 0; y < labels.size(); ++y) {
      depths[x].push_back(MeetDepth(labels, x, y));
    }
  }
  const std::vector<Graph> xs = SplitComponents(a);
  const std::vector<Graph> ys = SplitComponents(b);
  return BestSum(xs.size(), ys.size(), [&](size_t i, size_t j) {
    return ConnectedSize(xs[i], ys[j], depths);
  });
}

}  // namespace graphkin::reference
